/* Hands the small detached pieces of each cutting unit to its neighbours. */
#ifndef HG_OPTIMISE_RULES_FRAGMENTS_H
#define HG_OPTIMISE_RULES_FRAGMENTS_H

#include "optimise/rules/geometry.h"
#include "optimise/solution.h"

/* A piece under 0.1 ha, other than its setting's largest, goes whole to the settings that border
 * it, if their open lines can yard it without a crossing. Settles the solution. */
bool hg_fragments_clear(hg_solution *solution, const hg_problem *problem,
                        const hg_rule_geometry *geometry, hg_error *error);

#endif
