/* Parts a group's timber among several landings. */
#ifndef HG_LOCATE_SHARES_H
#define HG_LOCATE_SHARES_H

#include "locate/groups.h"
#include "locate/model/locate.h"

/* One landing's share of a group. */
typedef struct {
    hg_catchment catchment;
    const hg_shape *outline; /* NULL for point loads */
} hg_share;

/* Gives each of `count` spots the timber that is nearest to it. */
bool hg_shares_divide(const hg_member_group *group, hg_metric metric, const hg_spot *spots,
                      hg_share *shares, size_t count, hg_bench *bench, hg_pool *pool,
                      hg_error *error);

#endif
