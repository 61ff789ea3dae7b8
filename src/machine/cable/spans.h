/* The figures of a standing skyline's spans and saddles. Loaded ones are NaN where no turn goes. */
#ifndef HG_MACHINE_CABLE_SPANS_H
#define HG_MACHINE_CABLE_SPANS_H

#include "machine/cable/line.h"

/* Sags are vertical, from the chord at mid-span, and tensions the highest in the span. The load
 * hangs at mid-span. */
typedef struct {
    double from_m, to_m;
    double empty_sag_m, empty_tension_n;
    double payload_kg, loaded_sag_m, loaded_tension_n;
} hg_span_figures;

/* The loaded figures are the greatest with the carriage at any station that it yards. */
typedef struct {
    double distance_m, height_m;
    double empty_force_n, empty_break_rad;
    double force_n, break_rad;
} hg_saddle_figures;

typedef struct {
    double pretension_n;    /* NaN if the rope cannot be strung */
    hg_span_figures *spans; /* one more than the saddles; NULL if the rope cannot be strung */
    hg_saddle_figures *saddles;
    size_t saddle_count;
} hg_spans;

/* For a standing line that yards out to the station `last`. */
bool hg_spans_describe(hg_spans *spans, const hg_rig *rig, const hg_load *loads, size_t last,
                       hg_pool *pool, hg_error *error);

#endif
