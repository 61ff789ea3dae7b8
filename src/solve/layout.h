/* A set of open nodes that a solver changes step by step, and can change back.
 * Each parcel always belongs to the open cableway that values it most (Dykstra's improvement
 * check, 5.1). */
#ifndef HG_SOLVE_LAYOUT_H
#define HG_SOLVE_LAYOUT_H

#include "solve/tree.h"

typedef struct {
    double value;
    uint32_t line;
} hg_offer;

typedef HG_LIST(hg_offer) hg_offers;
typedef HG_LIST(uint32_t) hg_indexes;

typedef struct {
    const hg_tree *tree;
    /* by node */
    bool *open, *pinned;
    uint32_t *open_children;
    uint32_t *open_rivals; /* of a cableway, or of the slot that a setting heads */
    uint32_t *owned;       /* parcels of a cableway */
    /* by parcel */
    double *best;
    uint32_t *owner;
    hg_offers *offers;

    size_t open_landings;
    /* since the last commit */
    double gain;
    hg_indexes changes; /* cableways opened or closed */
    hg_indexes losers;  /* cableways whose parcels got another offer */
    bool *is_loser;

    bool failed; /* out of memory, which leaves the layout unusable */
    hg_pool pool;
} hg_layout;

bool hg_layout_start(hg_layout *layout, const hg_tree *tree, hg_error *error);
void hg_layout_free(hg_layout *layout);

/* What opening a node would cost with the parents it needs; infinite if a rule forbids it. */
double hg_layout_open_cost(const hg_layout *layout, uint32_t node);

/* What closing a cableway would save with the parents that it alone keeps open. */
double hg_layout_close_saving(const hg_layout *layout, uint32_t line);

/* What the parcels would gain from a closed cableway, or lose without an open one. */
double hg_layout_parcel_gain(const hg_layout *layout, uint32_t line);
double hg_layout_parcel_loss(const hg_layout *layout, uint32_t line);

void hg_layout_open(hg_layout *layout, uint32_t line);
void hg_layout_close(hg_layout *layout, uint32_t line);

/* Opens a node of any kind for good. */
void hg_layout_pin(hg_layout *layout, uint32_t node);

/* Closes those of the `losers` that no longer pay, the worst first. */
void hg_layout_prune(hg_layout *layout);

void hg_layout_commit(hg_layout *layout);
void hg_layout_undo(hg_layout *layout);

/* Fills in all of the solution but its verdict and reason. */
bool hg_layout_finish(const hg_layout *layout, hg_solution *solution, hg_error *error);

#endif
