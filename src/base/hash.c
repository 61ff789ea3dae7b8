#include "base/hash.h"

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

struct hg_name {
    const char *name;
    uint32_t index;
};

/* The slot that holds the name, or the empty one where it belongs. The hash is FNV-1a. */
static struct hg_name *slot_of(const hg_names *names, const char *name) {
    uint32_t hash = 2166136261U;
    for (const char *c = name; *c; c++)
        hash = (hash ^ (unsigned char)*c) * 16777619U;
    size_t at = hash & (names->capacity - 1);
    while (names->slots[at].name && strcmp(names->slots[at].name, name) != 0)
        at = (at + 1) & (names->capacity - 1);
    return &names->slots[at];
}

uint32_t hg_names_find(const hg_names *names, const char *name) {
    if (names->count == 0) return HG_NONE;
    const struct hg_name *slot = slot_of(names, name);
    return slot->name ? slot->index : HG_NONE;
}

bool hg_names_add(hg_names *names, const char *name, uint32_t index, hg_error *error) {
    if (2 * names->count >= names->capacity) {
        hg_names grown = {NULL, names->count, names->capacity ? 2 * names->capacity : 64};
        grown.slots = calloc(grown.capacity, sizeof *grown.slots);
        if (!grown.slots) return HG_NO_MEMORY(error);
        for (size_t i = 0; i < names->capacity; i++)
            if (names->slots[i].name) *slot_of(&grown, names->slots[i].name) = names->slots[i];
        free(names->slots);
        *names = grown;
    }
    *slot_of(names, name) = (struct hg_name){name, index};
    names->count++;
    return true;
}

void hg_names_free(hg_names *names) {
    free(names->slots);
    *names = (hg_names){0};
}
