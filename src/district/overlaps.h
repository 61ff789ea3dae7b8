/* Finds where the landings, spurs and cableways of units that are planned apart run into each
 * other. */
#ifndef HG_DISTRICT_OVERLAPS_H
#define HG_DISTRICT_OVERLAPS_H

#include "plan/plan.h"

/* Starts zeroed. */
typedef struct {
    HG_LIST(struct hg_footprint) units;
    hg_pool pool;
} hg_footprints;

/* Adds a warning for each earlier unit that this one runs into, and keeps what later ones need. */
bool hg_footprints_add(hg_footprints *footprints, const hg_plan *plan, hg_notes *warnings,
                       hg_error *error);
void hg_footprints_free(hg_footprints *footprints);

#endif
