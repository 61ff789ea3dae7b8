/* Methods that find the minimum of a convex cost: yarding, and a spur to one stretch of road. */
#ifndef HG_LOCATE_MODEL_MINIMISE_H
#define HG_LOCATE_MODEL_MINIMISE_H

#include "locate/model/catchment.h"

typedef struct {
    const hg_catchment *catchment;
    const hg_edge *road; /* NULL without a spur; a take-off point has both ends the same */
    double spur_cost_m;
    double size_m;   /* of the catchment, for tolerances */
    double *scratch; /* a number for each edge or load */
} hg_objective;

typedef struct {
    hg_point at;
    int iterations;
} hg_minimum;

hg_cost hg_objective_cost(const hg_objective *objective, hg_point at);

/* Cutting planes through the centre of gravity: slower than the others, but sure at any kink. */
hg_minimum hg_minimise_in_box(const hg_objective *objective, hg_box box);

/* Damped Newton from the centroid (Greulich 1991), for partitions and straight distances. False if
 * it does not converge, or if the road is more than a take-off point. */
bool hg_minimise_newton(const hg_objective *objective, hg_minimum *minimum);

/* Chen's (1991) test and doubled step, for loads whose cost is linear in the straight distance.
 * False if it does not converge. */
bool hg_minimise_doubled_step(const hg_catchment *catchment, hg_minimum *minimum);

/* The medians along and across the rows (Greulich 1997), for a cost that is linear in the
 * rectilinear distance, without a spur. */
hg_minimum hg_minimise_medians(const hg_objective *objective);

#endif
