/* Branch and bound over the relaxation, without the rules for a buildable layout. */
#ifndef HG_OPTIMISE_SEARCH_BRANCH_H
#define HG_OPTIMISE_SEARCH_BRANCH_H

#include "optimise/search/moves.h"
#include "optimise/task.h"

typedef struct {
    uint32_t node;
    size_t fixed_count; /* before it was fixed */
    bool opens, is_second;
} hg_branching;

/* Starts zeroed, and must not be moved once started. */
typedef struct {
    hg_relax *relax;
    hg_budget *budget;
    hg_mover mover;
    hg_solution best; /* the best layout that it came across */
    double value;     /* of that or a better one known, in full */
    double margin;    /* a layout that is better by no more is not sought */
    double rounded;   /* the value of the best rounding, above the bases */

    hg_branching *path;
    double *reduced_costs;
    float *openings;
    hg_pool pool;
} hg_branch;

/* `model` has the forced nodes, which must be fixed open in `relax`. */
bool hg_branch_start(hg_branch *branch, hg_relax *relax, const hg_layout *model,
                     const hg_hints *hints, hg_budget *budget, hg_error *error);
void hg_branch_free(hg_branch *branch);

/* Tries to prove that no layout is worth more than `goal`, or than `value` and `margin` if that is
 * more, until the relaxation's work reaches `most_work`. */
bool hg_branch_prove(hg_branch *branch, double goal, uint64_t most_work, bool *proven,
                     hg_error *error);

#endif
