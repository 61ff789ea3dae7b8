/* Runs the optimiser that a command's options ask for. */
#ifndef HG_OPTIMISE_CHOOSE_H
#define HG_OPTIMISE_CHOOSE_H

#include "config/options.h"
#include "optimise/search/search.h"

static inline bool hg_solver_is_search(const hg_options *options) {
    return !hg_options_is(options, HG_OPT_SOLVER, "cascade");
}

/* Warns of the options that only the search has, if it is not the one to run. */
void hg_solver_warn(const hg_options *options, hg_notes *warnings);

/* A time limit counts from this call. */
hg_search_terms hg_solver_terms(const hg_options *options, hg_monitor *monitor);

bool hg_solver_run(const hg_options *options, const hg_problem *problem, hg_search_terms terms,
                   hg_solution *solution, hg_error *error);

#endif
