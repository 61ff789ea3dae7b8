/* Random numbers that are the same on every system (SplitMix64). Any state will do as a seed. */
#ifndef HG_BASE_RANDOM_H
#define HG_BASE_RANDOM_H

#include <stddef.h>
#include <stdint.h>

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
