/* One of the parts that a run's units are dealt into, in turn like cards, so that each part gets
 * ground of every kind. */
#ifndef HG_DISTRICT_SHARD_H
#define HG_DISTRICT_SHARD_H

#include "base/error.h"

typedef struct {
    size_t index, count; /* from 0; a whole run is 0 of 1 */
} hg_shard;

/* Reads I/N, with I from 1; NULL is the whole run. */
bool hg_shard_parse(const char *text, hg_shard *shard, hg_error *error);

/* How many of all the units it has. */
static inline size_t hg_shard_size(hg_shard shard, size_t unit_count) {
    return (unit_count + shard.count - 1 - shard.index) / shard.count;
}

/* The place among all the units of one of its own. */
static inline size_t hg_shard_unit(hg_shard shard, size_t own) {
    return shard.index + own * shard.count;
}

#endif
