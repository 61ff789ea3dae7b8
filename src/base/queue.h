/* A binary heap of nodes with the least cost, and then the lowest node, at the top. */
#ifndef HG_BASE_QUEUE_H
#define HG_BASE_QUEUE_H

#include "base/memory.h"

#include <string.h>

/* An item is a cost's bits and then the node: floats that are not negative sort as their bits do,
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
