/* How the open lines would bring each parcel in. That includes those which a line adopts: their
 * trees are felled towards a host, a parcel that it reaches. */
#ifndef HG_PIPELINE_LAYOUT_ADOPTION_H
#define HG_PIPELINE_LAYOUT_ADOPTION_H

#include "optimise/rules/offers.h"
#include "pipeline/stages.h"

typedef struct {
    uint32_t line;
    bool is_adopted; /* the line's candidate has no value for it */
    hg_delivery delivery;
} hg_quote;

/* Starts zeroed but for the first four. */
typedef struct {
    const hg_block_brief *brief;
    const hg_block_ground *ground;
    const hg_block_candidates *candidates;
    const hg_block_problem *problem;
    HG_LIST(hg_quote) items;
    hg_offer_list adopted; /* those of the items, as the optimiser's rules take them */
} hg_quotes;

/* Adds a line's. They depend on the line and the ground alone, so `evaluate` finds the same. */
bool hg_quotes_add(hg_quotes *quotes, uint32_t line, hg_error *error);

/* Takes a layout whose owners are all quoted. Gives it its deliveries, moves the adopted parcels
 * from `owner` to `adopter`, and settles it. */
bool hg_quotes_accept(const hg_quotes *quotes, hg_block_layout *layout, hg_error *error);
void hg_quotes_free(hg_quotes *quotes);

/* Adds those of all the open lines. */
bool hg_quotes_add_open(hg_quotes *quotes, const hg_solution *solution, hg_error *error);

/* Gives a search's layout compact shapes, by the rules under `borders`. The quotes start empty. */
bool hg_layout_tidy(hg_block_layout *layout, hg_quotes *quotes, hg_error *error);

/* The same, but where that leaves good timber standing around a speck, it also tries to reach the
 * speck. */
bool hg_layout_mend(hg_block_layout *layout, hg_quotes *quotes, hg_error *error);

/* The layout of an edited plan: its cutting units and corridors say which line yards which parcel.
 * A parcel counts as where its centre is. The layout starts with the fates that the earlier blocks
 * left, and the quotes start empty. */
bool hg_layout_follow(hg_block_layout *layout, hg_quotes *quotes, hg_block_log *log,
                      hg_error *error);

#endif
