/* Draws a line that follows the grid's staircase as a few straight legs. */
#ifndef HG_GEOMETRY_LEGS_H
#define HG_GEOMETRY_LEGS_H

#include "base/memory.h"
#include "base/plane.h"

/* A corner of the line. */
typedef struct {
    hg_point from;
    hg_box room; /* where it may go; holds `from`, and meets no other's */
    hg_point at;
    bool is_mid_leg;
} hg_stake;

/* Sets `at` and `is_mid_leg` of all but the first and last stake, which stay at their `at`. The
 * legs are few, and keep close to the old line on both sides, so that a square stays a square. */
bool hg_legs_fit(hg_stake *stakes, size_t count, double cell_m, hg_error *error);

#endif
