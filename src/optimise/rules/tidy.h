/* The rules that give a finished layout compact shapes; see docs/borders.md. */
#ifndef HG_OPTIMISE_RULES_TIDY_H
#define HG_OPTIMISE_RULES_TIDY_H

#include "optimise/rules/patches.h"

static inline hg_point hg_rule_centre(const hg_rule_geometry *geometry, uint32_t parcel) {
    return (hg_point){HG_LANE(geometry->x, parcel), HG_LANE(geometry->y, parcel)};
}

/* Moves single parcels while that gains, counting `charge_m` for each metre of border. A border's
 * length is measured by the pairs of parcels within `radius_m` that it parts. */
bool hg_borders_smooth(hg_patches *patches, double charge_m, double radius_m, double cell_m,
                       hg_arena *arena);

/* Hands each patch under `least_m2` to its neighbours, or else enlarges it. If `may_leave`, timber
 * is left standing where nothing else helps. */
bool hg_specks_clear(hg_patches *patches, double least_m2, bool may_leave, hg_arena *arena);

/* Gives each parcel of up to `most_m2` to the neighbours that it shares the longest edges with.
 * `boxes` is by parcel. */
void hg_scraps_attach(hg_patches *patches, const hg_box *boxes, double most_m2, bool may_leave);

#endif
