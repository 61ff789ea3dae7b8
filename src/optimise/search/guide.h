/* What the relaxation tells the search: what a parcel should fetch, and which settings to try. */
#ifndef HG_OPTIMISE_SEARCH_GUIDE_H
#define HG_OPTIMISE_SEARCH_GUIDE_H

#include "optimise/bound/relax.h"

/* Starts zeroed. */
typedef struct {
    hg_tile *prices, *depths; /* by tile; a depth is the fixed cost that a parcel bears */
    float *openings;          /* by node */
    float *merits;            /* by setting: how often to try it */
    hg_indexes settings;      /* those with a cableway, the most promising first */
    double *merit_sums;       /* over `settings`, up to and with each */
    double fan_cost;          /* the mean fixed cost of an open setting, with its lines */
    hg_pool pool;
} hg_guide;

/* Needs a proof at the present prices. */
bool hg_guide_make(hg_guide *guide, const hg_relax *relax, hg_error *error);
void hg_guide_free(hg_guide *guide);

/* Draw a setting by its merit: any, or one of a group, which must not be empty. */
uint32_t hg_guide_draw(const hg_guide *guide, uint64_t *random);
uint32_t hg_guide_draw_from(const hg_guide *guide, hg_group settings, uint64_t *random);

#endif
