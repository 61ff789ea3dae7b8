/* Ways to the least of a convex cost: a catchment's yarding, and a spur to one stretch of road. */
#ifndef HG_LOCATE_MODEL_MINIMISE_H
#define HG_LOCATE_MODEL_MINIMISE_H

#include "locate/model/catchment.h"

typedef struct {
    const hg_catchment *catchment;
    const hg_edge *road; /* NULL without a spur; a take-off point has both ends the same */
    double spur_cost_m;
    double size_m; /* of the catchment, for tolerances */
} hg_objective;

typedef struct {
    hg_point at;
    int iterations;
} hg_minimum;

hg_cost hg_objective_cost(const hg_objective *objective, hg_point at);

/* Cutting planes through the centre of gravity: slower than the others, but sure at any kink. */
hg_minimum hg_minimise_in_box(const hg_objective *objective, hg_box box);

/* Those below are false if they do not apply or do not converge. */

/* Damped Newton from the centroid (Greulich 1991), for partitions, with or without a take-off
 * point. */
bool hg_minimise_newton(const hg_objective *objective, hg_minimum *minimum);

/* Chen's (1991) test and doubled step, for loads without a spur. */
bool hg_minimise_doubled_step(const hg_objective *objective, hg_minimum *minimum);

/* The medians along and across the rows (Greulich 1997), without a spur. `scratch` has room for a
 * number for each edge or load. */
bool hg_minimise_medians(const hg_objective *objective, double *scratch, hg_minimum *minimum);

#endif
