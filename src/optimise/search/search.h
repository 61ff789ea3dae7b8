/* The default optimiser: a relaxation for a bound, a search that it guides, and branching. */
#ifndef HG_OPTIMISE_SEARCH_SEARCH_H
#define HG_OPTIMISE_SEARCH_SEARCH_H

#include "optimise/budget.h"
#include "optimise/layout.h"

typedef enum { HG_QUICK, HG_NORMAL, HG_THOROUGH } hg_effort;

typedef struct {
    hg_effort effort;
    double gap_pct; /* at which it stops; at 0 it branches whatever the effort */
    uint64_t seed;
    hg_budget budget;
    double share;            /* of the whole run's progress */
    const hg_field *field;   /* NULL, or what the rules for a buildable layout need */
    const hg_choices *start; /* NULL, or a layout to beat */
} hg_search_terms;

/* A problem without a layout is a verdict, not an error. Its tasks use the threads of the enclosing
 * parallel region. */
bool hg_search_solve(const hg_problem *problem, hg_search_terms terms, hg_solution *solution,
                     hg_error *error);

#endif
