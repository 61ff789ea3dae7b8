/* How a layout would grow if timber were worth more. Each step searches anew, among the layout's
 * own lines and those of the settings that promise most for the parcels that it leaves. */
#ifndef HG_OPTIMISE_REPRICE_H
#define HG_OPTIMISE_REPRICE_H

#include "optimise/solver.h"

typedef struct {
    uint32_t parcel, line;
} hg_newly_cut;

typedef struct {
    const hg_problem *problem;
    hg_solver_task task; /* with the problem's geometry */
    double *costs;       /* by node, at the rise at hand */
    bool *is_open;       /* likewise */
    bool *is_asked;      /* by parcel: the layout has left it so far */
    bool *is_gone;       /* likewise: it is none of the layout's business */
    bool *is_barred;     /* by node: a setting that is not to be opened */
    uint32_t *owners;    /* by parcel */
    hg_choices lines;    /* of the layout */

    bool *is_near;   /* by node: a line that reaches a parcel that is asked about */
    bool *was_asked; /* by parcel */

    /* Of the last step. */
    HG_LIST(hg_newly_cut) cut;
    double gain; /* over the layout before it */
    hg_pool pool;
} hg_repricing;

/* Starts from a solution, with its problem's costs, and with nothing asked for, gone or barred.
 * Free it whether this worked or not. */
bool hg_repricing_start(hg_repricing *repricing, const hg_problem *problem,
                        const hg_solution *solution, hg_solver_task task, hg_error *error);

/* Moves on to the layout that is best if each cubic metre is worth this much more. */
bool hg_repricing_step(hg_repricing *repricing, double rise_m3, hg_error *error);
/* Lists as `cut` the parcels that one more line would pay for as it is, were there no rules between
 * lines, landings and machines. They are no longer asked for, and the layout stays. */
bool hg_repricing_list_blocked(hg_repricing *repricing, hg_error *error);
void hg_repricing_free(hg_repricing *repricing);

#endif
