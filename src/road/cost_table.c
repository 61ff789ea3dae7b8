#include "road/cost_table.h"

#include <math.h>

/* The classes of one square lie near each other, which spares the cache. */
static struct hg_cost_entry *find(const hg_cost_table *table, uint32_t square, int32_t rank) {
    size_t at = (size_t)((square * 0x9E3779B97F4A7C15U) >> 32) + (uint32_t)rank % 61;
    for (size_t step = 1;; at += 61 * step++) {
        struct hg_cost_entry *entry = &table->entries[at & (table->capacity - 1)];
        if (entry->cost == 0 || (entry->square == square && entry->rank == rank)) return entry;
    }
}

float hg_cost_table_least(const hg_cost_table *table, uint32_t square, int32_t rank) {
    float cost = table->capacity > 0 ? find(table, square, rank)->cost : 0;
    return cost > 0 ? cost : INFINITY;
}

static bool grow(hg_cost_table *table, hg_error *error) {
    hg_cost_table grown = {.count = table->count,
                           .capacity = table->capacity ? 2 * table->capacity : 1U << 16};
    grown.entries = calloc(grown.capacity, sizeof *grown.entries);
    if (!grown.entries) return HG_NO_MEMORY(error);
    for (size_t i = 0; i < table->capacity; i++)
        if (table->entries[i].cost > 0)
            *find(&grown, table->entries[i].square, table->entries[i].rank) = table->entries[i];
    free(table->entries);
    *table = grown;
    return true;
}

bool hg_cost_table_set(hg_cost_table *table, uint32_t square, int32_t rank, float cost,
                       hg_error *error) {
    if (2 * table->count >= table->capacity && !grow(table, error)) return false;
    struct hg_cost_entry *entry = find(table, square, rank);
    table->count += entry->cost == 0;
    *entry = (struct hg_cost_entry){square, rank, cost};
    return true;
}
