/* The multipliers of the further needs, in the strong form.
 *
 * A parcel's shares over all the cableways that need a node sum to at most that node's opening.
 * Its multiplier is a surcharge on the parcel, which those cableways pay and the node earns. A node
 * has surcharges if it is a further need, or above one. A setting pays for all that it needs, and a
 * cableway for what only it needs besides.
 */
#ifndef HG_OPTIMISE_BOUND_SURCHARGES_H
#define HG_OPTIMISE_BOUND_SURCHARGES_H

#include "optimise/graph.h"

/* One node's surcharges. Its arrays are for the tiles from `first` up to `end`. */
typedef struct {
    uint32_t node, first, end;
    hg_tile *prices;
    hg_tile *demand; /* how much of each parcel its payers take in the step at hand */
    bool has_demand;
    double income; /* the sum of the prices */
    float weight;  /* what that changes by, if those in use move a step */
} hg_surcharge;

typedef struct {
    hg_surcharge *items;
    size_t count;
    uint32_t *numbers; /* by node and root: 1 more than its index in `items`, or 0 */
    hg_groups paid;    /* by setting and cableway: indexes into `items` */
    hg_set payers;
} hg_surcharges;

bool hg_surcharges_start(hg_surcharges *all, const hg_graph *graph, hg_pool *pool, hg_error *error);

/* NULL if the node earns none. */
static inline const hg_surcharge *hg_surcharges_of(const hg_surcharges *all, uint32_t node) {
    return all->numbers[node] ? &all->items[all->numbers[node] - 1] : NULL;
}

/* Adds what a payer pays on its tiles to `prices`, which is by place. It rounds down, so that
 * bounds hold. */
void hg_surcharges_add(const hg_surcharges *all, uint32_t payer, hg_group places, hg_tile *prices);

/* Notes that a payer, which is this far open, takes these shares of its parcels. */
void hg_surcharges_note_demand(hg_surcharges *all, uint32_t payer, hg_tiles demand, float opening);

/* Raises the prices where the demand exceeds the node's opening, lowers the others, and forgets the
 * demand. Returns its work. */
uint64_t hg_surcharge_move(hg_surcharge *surcharge, float opening, const hg_tile *steps);

#endif
