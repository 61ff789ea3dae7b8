/* A run's units are dealt to its shards in turn, so that each shard gets ground of every kind. */
#ifndef HG_DISTRICT_SHARD_H
#define HG_DISTRICT_SHARD_H

#include "config/settings.h"

/* How many of all the units it has. */
static inline size_t hg_shard_size(hg_shard_setting shard, size_t unit_count) {
    return (unit_count + shard.count - 1 - shard.index) / shard.count;
}

/* The place among all the units of one of its own. */
static inline size_t hg_shard_unit(hg_shard_setting shard, size_t own) {
    return shard.index + own * shard.count;
}

#endif
