/* A line as it is reported: its profile row by row, and in words why it yards no farther. */
#ifndef HG_MACHINE_CABLE_RIGGED_H
#define HG_MACHINE_CABLE_RIGGED_H

#include "machine/cable/spans.h"

typedef struct {
    double distance_m, ground_m;
    hg_suspension suspension;
    /* NaN beyond the yarding distance */
    double carriage_m, payload_kg, effective_kg, tension_n, mainline_n;
} hg_profile_row;

typedef struct {
    const hg_machine *machine;
    double span_m, yarding_m, tail_height_m, rigging_cost;
    double payload_kg; /* the least up to `yarding_m`; NaN if it yards nothing */
    double deflection; /* see hg_line_deflection */
    hg_profile_row *rows;
    size_t row_count;
    hg_spans spans; /* empty but for a standing skyline */
} hg_rigged;

/* Describes a line that yards out to the station `last`. */
bool hg_rigged_describe(hg_rigged *rigged, const hg_rig *rig, const hg_load *loads, size_t last,
                        hg_pool *pool, hg_error *error);

/* Says what ends the yarding, and where. */
void hg_rigged_explain(hg_text *text, const hg_rig *rig, hg_yarding yarding, double least_kg);

#endif
