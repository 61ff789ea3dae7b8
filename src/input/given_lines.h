/* The planner's own cableways. */
#ifndef HG_INPUT_GIVEN_LINES_H
#define HG_INPUT_GIVEN_LINES_H

#include "input/given_landings.h"

/* A spar this near a landing is moved onto it. */
#define HG_SPAR_SNAP_M 5.0

/* Points this near each other count as one, so that such a move gets no warning. */
#define HG_SAME_SPOT_M 0.5

typedef struct {
    const char *id;
    const char *landing_id; /* the very pointer that its landing has */
    hg_edge ends;           /* spar and tailhold */
    hg_given_status status;
    const hg_machine *machine; /* NULL for any */
    double tail_height_m;      /* NaN for the best */
    const char *fault;         /* why it cannot be rigged whatever the ground, or NULL */
    const hg_unit *unit;       /* the one that it runs into, or NULL */
    double extra_window_m;     /* that its unit needs for it */
    const char *file;          /* NULL for a stored plan's line */
} hg_given_line;

typedef HG_LIST(hg_given_line) hg_given_lines;

/* Adds those of the reader's file, and a landing for each spar that stands on none. */
bool hg_given_lines_read(hg_given_lines *lines, hg_given_landings *landings, hg_given_reader *r);

/* False if the feature is not straight between these ends. */
bool hg_given_line_ends(const hg_feature *feature, hg_edge *ends);

/* Sets the line's machine, or else its fault. */
bool hg_given_line_set_yarder(hg_given_line *line, const hg_config *config, const char *name,
                              hg_pool *pool, hg_error *error);

#endif
