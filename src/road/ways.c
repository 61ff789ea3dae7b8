#include "road/ways.h"

#include <math.h>

/* The classes of one square lie near each other, which spares the cache. */
static struct hg_way_class *find(const hg_ways *ways, uint32_t square, int32_t rank) {
    size_t at = (size_t)((square * 0x9E3779B97F4A7C15U) >> 32) + (uint32_t)rank % 61;
    for (size_t step = 1;; at += 61 * step++) {
        struct hg_way_class *entry = &ways->entries[at & (ways->capacity - 1)];
        if (entry->cost == 0 || (entry->square == square && entry->rank == rank)) return entry;
    }
}

float hg_ways_least(const hg_ways *ways, uint32_t square, int32_t rank) {
    float cost = ways->capacity > 0 ? find(ways, square, rank)->cost : 0;
    return cost > 0 ? cost : INFINITY;
}

static bool grow(hg_ways *ways, hg_error *error) {
    hg_ways grown = {.count = ways->count,
                     .capacity = ways->capacity ? 2 * ways->capacity : 1U << 16};
    grown.entries = calloc(grown.capacity, sizeof *grown.entries);
    if (!grown.entries) return HG_NO_MEMORY(error);
    for (size_t i = 0; i < ways->capacity; i++)
        if (ways->entries[i].cost > 0)
            *find(&grown, ways->entries[i].square, ways->entries[i].rank) = ways->entries[i];
    free(ways->entries);
    *ways = grown;
    return true;
}

bool hg_ways_set(hg_ways *ways, uint32_t square, int32_t rank, float cost, hg_error *error) {
    if (2 * ways->count >= ways->capacity && !grow(ways, error)) return false;
    struct hg_way_class *entry = find(ways, square, rank);
    ways->count += entry->cost == 0;
    *entry = (struct hg_way_class){square, rank, cost};
    return true;
}
