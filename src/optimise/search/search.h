/* The parts of the default solver: annealing, branching, and an exhaustive search for a cover. */
#ifndef HG_OPTIMISE_SEARCH_SEARCH_H
#define HG_OPTIMISE_SEARCH_SEARCH_H

#include "optimise/search/moves.h"

enum { HG_SEARCH_CHAINS = 4 };

typedef struct {
    size_t end; /* in the chain's `choices` */
    double gain;
} hg_kept_move;

typedef struct {
    hg_mover mover;
    hg_choices choices; /* the lines that its moves changed, each as the move left it */
    HG_LIST(hg_kept_move) moves;
    double gain;
    uint64_t allowed, line_work, setting_work, need_work;
} hg_chain;

/* Simulated annealing in several chains at once, each on its own copy of the layout, which are
 * joined after each round. They are as many at any number of threads, so the result is the same
 * too. Starts zeroed. */
typedef struct {
    hg_chain chains[HG_SEARCH_CHAINS];
    hg_choices joined; /* the layout between rounds */
    double value;      /* of that, above the bases */
} hg_chains;

bool hg_chains_start(hg_chains *chains, hg_solver *solver, const hg_hints *hints);
void hg_chains_free(hg_chains *chains);

/* Each chain builds a layout from nothing, and the best becomes the joined one. */
bool hg_chains_build(hg_chains *chains, hg_error *error);

/* Parts these lines' ropes, descends from there, and makes that the joined layout if it is better.
 */
bool hg_chains_offer(hg_chains *chains, const hg_choices *choices, hg_error *error);

/* Each chain makes moves for about this much work. A move that loses `temperature` is kept by a
 * chance of 1 in e. */
bool hg_chains_round(hg_chains *chains, uint64_t work, double temperature, hg_error *error);

/* Branch and bound over the relaxation, without the rules for a buildable layout. Starts zeroed. */
typedef struct {
    hg_solver *solver;
    hg_relax *relax;
    hg_mover mover;
    hg_solution best; /* the best layout that it came across */
    double value;     /* of that or a better one known, in full */
    double margin;    /* a layout that is better by no more is not sought */
    double rounded;   /* the value of the best rounding, above the bases */
    struct hg_branching *path;
    double *reduced_costs;
    float *openings;
} hg_branch;

/* The solver's forced nodes must be fixed open in `relax`. */
bool hg_branch_start(hg_branch *branch, hg_solver *solver, hg_relax *relax);
void hg_branch_free(hg_branch *branch);

/* Tries to prove that no layout is worth more than `goal`, or than `value` and `margin` if that is
 * more, until the relaxation's work reaches `most_work`. */
bool hg_branch_prove(hg_branch *branch, double goal, uint64_t most_work, bool *proven);

/* Decides by exhaustion whether any layout cuts all the parcels that must be cut. One that is found
 * within `work` is left in the solver's layout. If there is none, the verdict `infeasible` names
 * parcels that cannot all be cut. */
bool hg_cover_musts(hg_solver *solver, uint64_t work);

#endif
