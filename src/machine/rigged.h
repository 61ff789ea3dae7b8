/* A rigged line as plain values: its profile row by row, and its spans and supports. */
#ifndef HG_MACHINE_RIGGED_H
#define HG_MACHINE_RIGGED_H

#include "base/plane.h"
#include "input/trees.h"

typedef struct {
    double distance_m, ground_m;
    hg_suspension suspension;
    /* NaN beyond the yarding distance */
    double carriage_m, payload_kg, effective_kg, tension_n, mainline_n;
} hg_profile_row;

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

/* A standing skyline's spans and saddles. Loaded figures are NaN where no turn goes. */
typedef struct {
    double pretension_n;    /* NaN if the rope cannot be tensioned */
    hg_span_figures *spans; /* one more than the saddles; NULL if the rope cannot be tensioned */
    hg_saddle_figures *saddles;
    size_t saddle_count;
} hg_spans;

typedef enum { HG_TAILHOLD, HG_TAILTREE, HG_SUPPORT, HG_GUYLINE, HG_ANCHOR_KINDS } hg_anchor_kind;
typedef enum { HG_STUMP, HG_TREE, HG_ARTIFICIAL, HG_ANCHOR_TYPES } hg_anchor_type;

extern const char *const hg_anchor_kind_names[HG_ANCHOR_KINDS];
extern const char *const hg_anchor_type_names[HG_ANCHOR_TYPES];

/* What holds a rope, or holds it up. */
typedef struct {
    hg_anchor_kind kind;
    hg_anchor_type type;
    hg_anchor_basis basis;
    const hg_found_anchor *found; /* the planner's, or NULL */
    unsigned number;              /* among the line's supports, or the tower's guylines; from 1 */
    double along_m, right_m;      /* from the spar, as seen along the line */
    double height_m;              /* of the rope in it */
    double force_n, cost;
    double count;                   /* of the stumps or trees; NaN for an artificial anchor */
    double needed_cm, available_cm; /* the diameter of each; NaN likewise */
} hg_anchor;

/* A tower's guylines stand in this many directions, and a line pulls on up to three. */
enum { HG_GUY_SPOKES = 8, HG_MAX_ANCHORS = HG_GUY_SPOKES + HG_MAX_SUPPORTS + 2 };

typedef struct {
    const hg_machine *machine;
    double span_m, yarding_m, tail_height_m, rigging_s, rigging_cost;
    double payload_kg; /* the least up to `yarding_m`; NaN if it yards nothing */
    double deflection; /* loaded, at the middle of the longest span, over that span; or NaN */
    hg_profile_row *rows;
    size_t row_count;
    hg_spans spans;                    /* empty but for a standing skyline */
    hg_anchor anchors[HG_MAX_ANCHORS]; /* none if it yards nothing */
    size_t anchor_count;
} hg_rigged;

/* The shape of a rope between two points, for drawing. */
typedef struct {
    hg_point from, to;
    double scale_m; /* the horizontal force over the weight; NaN for a straight line */
    double phase;   /* the inverse hyperbolic sine of its slope at `from` */
} hg_sag;

/* A rope's tension anywhere is the weight of as much of it as would reach down to one level,
 * `zero_m`. Where that is too little to span the gap, or NaN, the curve is straight. */
hg_sag hg_sag_hang(hg_point from, hg_point to, double zero_m);

/* The point at a share of the horizontal distance. */
hg_point hg_sag_at(const hg_sag *curve, double share);

#endif
