/* Hashing: digests, tables of names, and random numbers. */
#ifndef HG_BASE_HASH_H
#define HG_BASE_HASH_H

#include "base/memory.h"

#include <stddef.h>
#include <stdint.h>

/* A 64-bit digest that tells accidental changes. It is no defence against intended ones.
 * Plans and shards store it, so its arithmetic must never change.
 * Starts as 0. The result depends on how the input is divided among the calls. */
typedef uint64_t hg_digest;

void hg_digest_bytes(hg_digest *digest, const void *bytes, size_t size);
void hg_digest_number(hg_digest *digest, double number);

/* NULL differs from every text. */
void hg_digest_text(hg_digest *digest, const char *text);

/* A hash table from names to indexes. Starts zeroed, and borrows the names.
 * A problem file needs two lookups a line, for which CPLHashSet takes nearly twice as long. */
#define HG_NONE UINT32_MAX

typedef struct {
    struct hg_name *slots;
    size_t count, capacity;
} hg_names;

/* HG_NONE for a name that is not there. */
uint32_t hg_names_find(const hg_names *names, const char *name);

/* The name must be new. */
bool hg_names_add(hg_names *names, const char *name, uint32_t index, hg_error *error);
void hg_names_free(hg_names *names);

/* Random numbers that are the same on every system (SplitMix64). Any state will do as a seed. */
static inline uint64_t hg_random_bits(uint64_t *state) {
    uint64_t bits = *state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

/* In [0, 1). */
static inline double hg_random_share(uint64_t *state) {
    return (double)(hg_random_bits(state) >> 11) / 9007199254740992.0;
}

static inline size_t hg_random_index(uint64_t *state, size_t count) {
    return (size_t)(hg_random_share(state) * (double)count);
}

#endif
