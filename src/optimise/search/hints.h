/* What the relaxation tells the search: what a parcel should fetch, and which settings to try. */
#ifndef HG_OPTIMISE_SEARCH_HINTS_H
#define HG_OPTIMISE_SEARCH_HINTS_H

#include "optimise/bound/relax.h"

/* Starts zeroed. */
typedef struct {
    hg_tile *prices, *surplus; /* by tile; see relax.h */
    float *openings;           /* by node */
    float *weights;            /* by setting: how often to try it */
    hg_indexes settings;       /* those with a cableway, the most promising first */
    double *weight_sums;       /* over `settings`, up to and with each */
    double fan_cost;           /* the mean fixed cost of an open setting, with its lines */
    hg_pool pool;
} hg_hints;

/* Replaces the hints. Needs a proof at the present prices. */
bool hg_hints_make(hg_hints *hints, const hg_relax *relax, hg_error *error);
void hg_hints_free(hg_hints *hints);

/* Draw a setting by its weight: any, or one of a group, which must not be empty. */
uint32_t hg_hints_draw(const hg_hints *hints, uint64_t *random);
uint32_t hg_hints_draw_from(const hg_hints *hints, hg_group settings, uint64_t *random);

#endif
