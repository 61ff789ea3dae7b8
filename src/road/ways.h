/* The least cost found so far for each class of ways, in a hash table. Starts zeroed. */
#ifndef HG_ROAD_WAYS_H
#define HG_ROAD_WAYS_H

#include "base/memory.h"

#include <stdint.h>

typedef struct {
    struct hg_way_class {
        uint32_t square;
        int32_t rank; /* of heading and height */
        float cost;   /* 0 in an empty entry */
    } * entries;
    size_t count, capacity;
} hg_ways;

/* Infinite for a class without a way. */
float hg_ways_least(const hg_ways *ways, uint32_t square, int32_t rank);

/* `cost` is above 0. */
bool hg_ways_set(hg_ways *ways, uint32_t square, int32_t rank, float cost, hg_error *error);

#endif
