/* A line that the planner drew, as a candidate: it keeps its ends, and any tail height it has. */
#ifndef HG_MACHINE_CABLE_DRAWN_H
#define HG_MACHINE_CABLE_DRAWN_H

#include "machine/cable/fan.h"

typedef struct {
    const hg_site *site;
    const hg_config *config;
    const hg_landing *landing;
    const hg_machine *machine;
    hg_point tailhold;
    double tail_height_m;              /* NaN for the best */
    bool may_leave;                    /* false where area comes first */
    const hg_drawn_supports *supports; /* for a standing skyline; NULL for the best */
} hg_drawing;

/* The line's tiles and the words go into `pool`. */
bool hg_drawn_try(hg_trial *trial, const hg_drawing *drawing, hg_pool *pool, hg_error *error);

/* As hg_sighting_take, but with the station `line->tail` at exactly `span_m`. */
bool hg_drawn_sight(hg_sighting *sighting, const hg_site *site, const hg_config *config,
                    hg_point spar, const hg_candidate *line, double span_m, hg_error *error);

#endif
