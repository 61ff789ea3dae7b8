/* Simulated annealing in several chains at once, each on its own copy of the layout, which are
 * joined after each round. They are as many at any number of threads, so the result is the same
 * too. */
#ifndef HG_OPTIMISE_SEARCH_CHAINS_H
#define HG_OPTIMISE_SEARCH_CHAINS_H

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

/* Starts zeroed, and must not be moved once started. */
typedef struct {
    hg_chain chains[HG_SEARCH_CHAINS];
    hg_choices joined; /* the layout between rounds */
    double value;      /* of that, above the bases */
} hg_chains;

bool hg_chains_start(hg_chains *chains, const hg_layout *model, const hg_rule_geometry *geometry,
                     const hg_hints *hints, uint64_t seed, hg_error *error);
void hg_chains_free(hg_chains *chains);

/* Each chain builds a layout from nothing, and the best becomes the joined one. */
bool hg_chains_build(hg_chains *chains, hg_error *error);

/* Makes these lines the joined layout, with the ropes parted and single lines improved, if that is
 *  better. */
bool hg_chains_offer(hg_chains *chains, const hg_choices *choices, hg_error *error);

/* Each chain makes moves for about this much work. A move that loses `temperature` is kept by a
 * chance of 1 in e. */
bool hg_chains_round(hg_chains *chains, uint64_t work, double temperature, hg_error *error);

/* Holds the joined layout, until the next call. */
hg_layout *hg_chains_layout(hg_chains *chains);

#endif
