/* A 64-bit digest that tells accidental changes. It is no defence against intended ones.
 * Plans and shards store it, so its arithmetic must never change. */
#ifndef HG_BASE_DIGEST_H
#define HG_BASE_DIGEST_H

#include <stddef.h>
#include <stdint.h>

/* Starts as 0. The result depends on how the input is divided among the calls. */
typedef uint64_t hg_digest;

void hg_digest_bytes(hg_digest *digest, const void *bytes, size_t size);
void hg_digest_number(hg_digest *digest, double number);

/* NULL differs from every text. */
void hg_digest_text(hg_digest *digest, const char *text);

#endif
