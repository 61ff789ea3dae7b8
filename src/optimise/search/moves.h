/* The random changes that the search tries: a few cableways, a few settings, or all that hangs on a
 * shared cost, ruined and rebuilt. */
#ifndef HG_OPTIMISE_SEARCH_MOVES_H
#define HG_OPTIMISE_SEARCH_MOVES_H

#include "optimise/search/descent.h"
#include "optimise/search/trial_fan.h"

/* Must not be moved once started. */
typedef struct {
    hg_layout layout;
    hg_descent descent;
    hg_trial_fan trial_fan;
    const hg_hints *hints;
    hg_set freed;  /* the tiles of the lines ruined */
    hg_set tried;  /* settings */
    hg_set region; /* the nodes that a move of a need works on */
    uint64_t random;
    hg_pool pool;
} hg_mover;

/* Starts with nothing open but what `model` has forced. */
bool hg_mover_start(hg_mover *mover, const hg_layout *model, const hg_rule_geometry *geometry,
                    const hg_hints *hints, hg_error *error);
void hg_mover_free(hg_mover *mover);

/* Each leaves its changes uncommitted. */

/* Adds fans where the relaxation has them, and then wherever else they pay. */
void hg_move_build(hg_mover *mover);

void hg_move_lines(hg_mover *mover);
void hg_move_settings(hg_mover *mover);

/* Opens a node that is a further need, or drops one with all that need it, or both. No single
 * setting could pay for it or save it. The problem must have such a node. */
void hg_move_needs(hg_mover *mover);

#endif
