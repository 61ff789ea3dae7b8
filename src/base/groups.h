/* Collections of indexes: lists by key, sets and a queue by cost. */
#ifndef HG_BASE_GROUPS_H
#define HG_BASE_GROUPS_H

#include "base/hash.h"

#include <string.h>

typedef HG_LIST(uint32_t) hg_indexes;

/* For each of a range of keys, a list of indexes. */
typedef struct {
    size_t *starts;
    uint32_t *items;
} hg_groups;

typedef struct {
    const uint32_t *items;
    size_t count;
} hg_group;

typedef struct {
    uint32_t key, item;
} hg_link;

typedef HG_LIST(hg_link) hg_links;

/* Sorts the links by key, keeping their order, and empties the list. */
bool hg_groups_make(hg_groups *groups, hg_links *links, size_t key_count, hg_pool *pool,
                    hg_error *error);

static inline hg_group hg_groups_get(const hg_groups *groups, size_t key) {
    return (hg_group){groups->items + groups->starts[key],
                      groups->starts[key + 1] - groups->starts[key]};
}

/* The place of an index in a group that is in ascending order, or HG_NONE. */
uint32_t hg_group_find(hg_group group, size_t index);

/* A set of indexes below a fixed limit, listed in an order that depends only on its history. */
typedef struct {
    uint32_t *items;
    uint32_t *slots; /* by index: 1 more than its place in `items`, or 0 */
    size_t count;
} hg_set;

bool hg_set_start(hg_set *set, size_t limit, hg_pool *pool, hg_error *error);

static inline bool hg_set_has(const hg_set *set, uint32_t index) {
    return set->slots[index] != 0;
}

static inline void hg_set_add(hg_set *set, uint32_t index) {
    if (!hg_set_has(set, index)) {
        set->items[set->count++] = index;
        set->slots[index] = (uint32_t)set->count;
    }
}

/* The last item takes its place. */
static inline void hg_set_remove(hg_set *set, uint32_t index) {
    if (hg_set_has(set, index)) {
        uint32_t last = set->items[--set->count];
        set->items[set->slots[index] - 1] = last;
        set->slots[last] = set->slots[index];
        set->slots[index] = 0;
    }
}

static inline void hg_set_clear(hg_set *set) {
    while (set->count > 0)
        set->slots[set->items[--set->count]] = 0;
}

/* A binary heap of nodes with the least cost, and then the lowest node, at the top.
 * An item is a cost's bits and then the node: floats that are not negative sort as their bits do,
 * and integers compare without a branch. */
typedef HG_LIST(uint64_t) hg_queue;

static inline bool hg_queue_push(hg_queue *queue, uint32_t node, float cost, hg_error *error) {
    if (!HG_RESERVE(queue, 1, error)) return false;
    uint32_t bits;
    memcpy(&bits, &cost, sizeof bits);
    uint64_t *items = queue->items, item = (uint64_t)bits << 32 | node;
    size_t at = queue->count++;
    for (; at > 0 && item < items[(at - 1) / 2]; at = (at - 1) / 2)
        items[at] = items[(at - 1) / 2];
    items[at] = item;
    return true;
}

/* The cost at the top. */
static inline float hg_queue_least(const hg_queue *queue) {
    uint32_t bits = (uint32_t)(queue->items[0] >> 32);
    float cost;
    memcpy(&cost, &bits, sizeof cost);
    return cost;
}

static inline uint32_t hg_queue_pop(hg_queue *queue) {
    size_t count = --queue->count, at = 0;
    uint64_t *items = queue->items, top = items[0], last = items[count];
    for (size_t child; (child = 2 * at + 1) < count; at = child) {
        child += items[child + 1] < items[child]; /* past the end lies `last` */
        if (items[child] >= last) break;
        items[at] = items[child];
    }
    items[at] = last;
    return (uint32_t)top;
}

#endif
