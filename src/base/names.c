#include "base/names.h"

#include <string.h>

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
