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
hg_footing hg_footing_at(const hg_site *site, hg_point at, hg_last_trees *last);

/* Whether the two bear the same at any height. */
static inline bool hg_footings_bear_alike(const hg_footing *a, const hg_footing *b) {
    return a->trees.dbh_cm == b->trees.dbh_cm && a->trees.height_m == b->trees.height_m &&
           a->found == b->found && a->may_anchor == b->may_anchor;
}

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

/* The range in which a stump's strength is known. A larger one counts as the largest. */
#define HG_LEAST_STUMP_CM 24.0
#define HG_MOST_STUMP_CM 65.0

/* A rope's pull on an anchor in the ground. The slopes are those of the rope and of the ground,
 * both away from the anchor. */
typedef struct {
    double force_n, rope_slope, ground_slope;
} hg_tug;

/* A stump of d cm holds d * d over this, in kN; infinite where the rope pulls it out of the ground.
 */
static inline double hg_stump_divisor(hg_tug tug) {
    const double tan_10 = 0.17633, tan_25 = 0.46631;
    double across = tug.rope_slope - tug.ground_slope,
           along = 1 + tug.rope_slope * tug.ground_slope;
    if (across > along) return INFINITY;
    return across <= tan_10 * along ? 20 : across <= tan_25 * along ? 30 : 40;
}

static inline int hg_footing_rank(const hg_footing *footing, hg_tug tug,
                                  const hg_anchor_rules *rules) {
    if (!footing->may_anchor) return HG_RANK_NONE;
    if (footing->found && footing->found->capacity_n >= tug.force_n) return 0;
    double dbh_cm = hg_min(footing->trees.dbh_cm, HG_MOST_STUMP_CM);
    double needed = tug.force_n * hg_stump_divisor(tug), each = 1000 * dbh_cm * dbh_cm;
    if (dbh_cm >= HG_LEAST_STUMP_CM && needed < rules->max_stumps * each)
        return 1 + (int)(needed / each);
    return rules->may_be_artificial ? HG_RANK_ARTIFICIAL : HG_RANK_NONE;
}

/* The anchor for a pull whose rank is not HG_RANK_NONE. */
hg_anchor hg_footing_hold(const hg_footing *footing, hg_tug tug, const hg_anchor_rules *rules);

#endif
