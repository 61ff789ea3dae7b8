/* Steps through the connected patches of some of the parcels. */
#ifndef HG_OPTIMISE_RULES_PATCH_WALK_H
#define HG_OPTIMISE_RULES_PATCH_WALK_H

#include "optimise/rules/geometry.h"

typedef struct {
    const hg_rule_geometry *geometry;
    size_t parcel_count;
    hg_set seen;    /* clear it to start again */
    hg_group patch; /* the one at hand */
    double area_m2;
} hg_patch_walk;

bool hg_patch_walk_start(hg_patch_walk *walk, const hg_rule_geometry *geometry, size_t parcel_count,
                         hg_pool *pool, hg_error *error);

/* False after the last. */
bool hg_patch_walk_next(hg_patch_walk *walk, const bool *is_member);

#endif
