/* A solver's answer. */
#ifndef HG_OPTIMISE_SOLUTION_H
#define HG_OPTIMISE_SOLUTION_H

#include "optimise/problem.h"

typedef enum { HG_OPTIMAL, HG_FEASIBLE, HG_INFEASIBLE, HG_UNKNOWN } hg_verdict;

/* Why there is no layout. */
typedef enum {
    HG_NO_OBSTACLE,
    HG_FORCED_NODES_CLASH,   /* the nodes that must be open cannot all be */
    HG_PARCELS_OUT_OF_REACH, /* no cableway yards parcels that must be cut */
    HG_PARCELS_CLASH,        /* no layout cuts all of those */
    HG_PARCELS_MISSED        /* none was found that does; the only one that proves nothing */
} hg_no_layout_cause;

/* Starts zeroed. */
typedef struct {
    hg_verdict verdict;
    hg_no_layout_cause obstacle;
    char reason[512]; /* the obstacle in a sentence, with names */
    double value;
    double bound;        /* no layout is worth more; NaN if none is proven */
    double logging_cost; /* what a gap is a share of */
    bool timed_out;
    bool *open;      /* by node */
    uint32_t *owner; /* by parcel: its cableway, or HG_NONE */
    /* NULL, or by parcel without an owner: HG_NONE, or a cableway that takes it though the problem
     * has no value for that. It keeps the cableway open, and in `value` it counts as left. */
    uint32_t *adopter;
    float *reaches_m; /* by cableway: as in the layout that this was made from */
    float *openings;  /* by node: how far the relaxation opens it; NULL without one */
    /* The relaxation's multiplier on each parcel, above its base; NULL without one. Were the
     * parcels worth this much to others, the bound would be no higher. */
    hg_tile *prices;
    hg_pool pool;
} hg_solution;

static inline bool hg_solution_has_layout(const hg_solution *solution) {
    return solution->verdict <= HG_FEASIBLE;
}

/* The cableway that owns or adopts a parcel, or HG_NONE. */
static inline uint32_t hg_solution_line(const hg_solution *solution, size_t parcel) {
    uint32_t owner = solution->owner[parcel];
    return owner == HG_NONE && solution->adopter ? solution->adopter[parcel] : owner;
}

/* Makes a solution with nothing open. */
bool hg_solution_start(hg_solution *solution, const hg_problem *problem, hg_error *error);

/* Gives each parcel to the open cableway that values it most, in full precision. */
bool hg_solution_assign(hg_solution *solution, const hg_problem *problem, hg_error *error);

/* Leaves open just what is required or of use to a parcel. */
void hg_solution_close_idle(hg_solution *solution, const hg_problem *problem);

/* Does that, and works out the value and logging cost. The verdict is `unknown` if a parcel that
 * must be cut has no owner. */
void hg_solution_settle(hg_solution *solution, const hg_problem *problem);

/* Its value without that of the parcels that are left. */
double hg_solution_earnings(const hg_solution *solution, const hg_problem *problem);

/* Moves `found` into `best` unless that is the better, and frees the other. */
void hg_solution_keep_better(hg_solution *best, hg_solution *found);

/* Each sets the verdict, the obstacle and the reason. The first is for a node that must be open, as
 * it is required or the only one for `parcel` (else HG_NONE). The second is for the parcels that
 * are `named`. */
void hg_solution_blame_node(hg_solution *solution, const hg_problem *problem, uint32_t node,
                            uint32_t parcel);
void hg_solution_blame_parcels(hg_solution *solution, const hg_problem *problem,
                               hg_no_layout_cause obstacle, const bool *named);

/* NaN without a bound, and where a gap is left but there is no cost to compare it with. */
static inline double hg_gap_pct(double bound, double value, double logging_cost) {
    if (bound == value) return 0;
    return logging_cost > 0 ? 100 * (bound - value) / logging_cost : NAN;
}

void hg_solution_free(hg_solution *solution);

#endif
