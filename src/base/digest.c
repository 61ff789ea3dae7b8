#include "base/digest.h"

#include <math.h>
#include <string.h>

/* Each step can be undone, so a change in a single word always shows. */
static uint64_t mix(uint64_t state, uint64_t word) {
    state = (state ^ word) * 0x9E3779B97F4A7C15U + 1;
    state = (state ^ state >> 32) * 0x9E3779B97F4A7C15U;
    return state ^ state >> 29;
}

void hg_digest_bytes(hg_digest *digest, const void *bytes, size_t size) {
    uint64_t state = mix(*digest, size), word;
    const char *at = bytes;
    for (; size >= sizeof word; size -= sizeof word, at += sizeof word) {
        memcpy(&word, at, sizeof word);
        state = mix(state, word);
    }
    word = 0;
    if (size > 0) memcpy(&word, at, size);
    *digest = mix(state, word);
}

void hg_digest_number(hg_digest *digest, double number) {
    hg_digest_bytes(digest, &number, isnan(number) ? 0 : sizeof number); /* NaN has many forms */
}

void hg_digest_text(hg_digest *digest, const char *text) {
    hg_digest_bytes(digest, text, text ? strlen(text) + 1 : 0);
}
