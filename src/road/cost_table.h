/* The router's least cost so far for each square and class of heading and height, in a hash table. */
#ifndef HG_ROAD_COST_TABLE_H
#define HG_ROAD_COST_TABLE_H

#include "base/memory.h"

#include <stdint.h>

/* Starts zeroed. */
typedef struct {
    struct hg_cost_entry {
        uint32_t square;
        int32_t rank; /* the number of the class */
        float cost;   /* 0 in an empty entry */
    } * entries;
    size_t count, capacity;
} hg_cost_table;

/* Infinite if none is set. */
float hg_cost_table_least(const hg_cost_table *table, uint32_t square, int32_t rank);

/* `cost` is above 0. */
bool hg_cost_table_set(hg_cost_table *table, uint32_t square, int32_t rank, float cost,
                       hg_error *error);

#endif
