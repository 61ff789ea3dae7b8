/* The guylines of a tower. It has a place for an anchor in each of eight directions where the
 * ground allows, and every line is held by those within 60 degrees of its back. */
#ifndef HG_MACHINE_CABLE_GUYLINES_H
#define HG_MACHINE_CABLE_GUYLINES_H

#include "machine/holding.h"

typedef struct {
    int rank;       /* HG_RANK_NONE if there is no place */
    hg_point place; /* from the spar */
    hg_footing footing;
    hg_tug tug; /* with the greatest share that a guyline may have */
} hg_guy;

typedef struct {
    const hg_machine *machine;
    hg_guy spokes[HG_GUY_SPOKES]; /* clockwise from north */
} hg_guying;

void hg_guying_find(hg_guying *guying, const hg_site *site, const hg_machine *machine,
                    hg_point spar);

/* The guylines that hold one line. */
typedef struct {
    bool holds;
    uint8_t built;                /* a bit for each whose anchor is artificial */
    double shares[HG_GUY_SPOKES]; /* each one's horizontal force over the line's; 0 if it is idle */
} hg_guyed;

/* Does without artificial anchors where it can. */
hg_guyed hg_guying_against(const hg_guying *guying, double azimuth_rad);

/* Says why they do not hold such a line. NULL for want of memory. */
const char *hg_guying_explain(const hg_guying *guying, double azimuth_rad, hg_pool *pool,
                              hg_error *error);

/* Adds the guylines of a line that they hold. */
void hg_guying_describe(hg_rigged *rigged, const hg_guying *guying, double azimuth_rad);

#endif
