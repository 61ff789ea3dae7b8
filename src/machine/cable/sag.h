/* The shape of a rope between two points, for drawing. */
#ifndef HG_MACHINE_CABLE_SAG_H
#define HG_MACHINE_CABLE_SAG_H

#include "base/plane.h"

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
