/* What stumps and trees can hold. docs/anchors.md gives the sources of the rules. */
#ifndef HG_MACHINE_HOLDING_H
#define HG_MACHINE_HOLDING_H

#include "machine/rigged.h"
#include "site/site.h"

/* What a rope could be tied to at one place. Zeroed, nothing may be. */
typedef struct {
    hg_trees trees;
    const hg_found_anchor *found; /* the planner's, or NULL */
    bool may_anchor;
    bool stays_timbered; /* its trees are not felled, so a rope must be threaded through them */
} hg_footing;

/* Without the planner's anchors. */
hg_footing hg_footing_at(const hg_site *site, hg_point at);

/* A saddle hangs this far under the tie that holds it, and a tailtree's block this far. */
#define HG_SADDLE_DROP_M 3.0
#define HG_BLOCK_DROP_M 1.0

/* The highest that a rope may run there, so far under its tie; 0 or less without a tree. */
static inline double hg_footing_top_m(const hg_footing *footing, double drop_m) {
    if (!footing->may_anchor) return 0;
    double top_m = footing->trees.height_m * 2 / 3 - drop_m;
    return footing->found ? hg_max(top_m, footing->found->height_m) : top_m;
}

/* The greatest force of a rope at this height; 0 if it may not run so high. */
double hg_footing_bears_n(const hg_footing *footing, double height_m, double drop_m);

/* The diameter at breast height of a tree that bears such a force. */
double hg_tree_needed_cm(double force_n, double height_m, double drop_m);

/* The tree for a rope at a height, whether it bears the force or not. Its kind and place are left
 * to the caller, as in hg_footing_hold. */
hg_anchor hg_footing_hang(const hg_footing *footing, double force_n, double height_m,
                          double drop_m);

/* How well an anchor is to be had, the less the better: 0 is the planner's, then come the numbers
 * of stumps. */
enum { HG_RANK_ARTIFICIAL = 100, HG_RANK_NONE };

/* A rope's pull on an anchor in the ground. The slopes are those of the rope and of the ground,
 * both away from the anchor. */
typedef struct {
    double force_n, rope_slope, ground_slope;
} hg_tug;

int hg_footing_rank(const hg_footing *footing, hg_tug tug, const hg_anchor_rules *rules);

/* The anchor for a pull whose rank is not HG_RANK_NONE. */
hg_anchor hg_footing_hold(const hg_footing *footing, hg_tug tug, const hg_anchor_rules *rules);

#endif
