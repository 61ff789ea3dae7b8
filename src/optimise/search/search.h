/* The default solver: a relaxation for a bound, an annealing search that it guides, and branching.
 */
#ifndef HG_OPTIMISE_SEARCH_SEARCH_H
#define HG_OPTIMISE_SEARCH_SEARCH_H

#include "optimise/task.h"

bool hg_search_solve(const hg_problem *problem, hg_solver_task task, hg_solution *solution,
                     hg_error *error);

#endif
