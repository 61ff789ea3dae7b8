/* What can hold a rope: the size of the trees that grow at a place, and anchors that the planner
 * has found. */
#ifndef HG_INPUT_TREES_H
#define HG_INPUT_TREES_H

#include "config/config.h"
#include "geometry/zone.h"

/* Where the figures of an anchor come from. */
typedef enum {
    HG_BY_ESTIMATE,
    HG_BY_TABLE,
    HG_BY_CANOPY,
    HG_BY_PLANNER,
    HG_BY_BACKSPAR,
    HG_ANCHOR_BASES
} hg_anchor_basis;

extern const char *const hg_anchor_basis_names[HG_ANCHOR_BASES];

/* The dominant trees of a stand. Zeroed, there are none. */
typedef struct {
    double dbh_cm, height_m;
    hg_anchor_basis basis;
} hg_trees;

hg_trees hg_trees_of_canopy(double top_m);

/* Those of a type where this volume stands and the canopy is so high. Either may be NaN. */
hg_trees hg_trees_of(const hg_timber *timber, double volume_m3_m2, double top_m);

/* What a faller meets in a type. */
typedef struct {
    double mean_m3, dominant_dbh_m;
} hg_tree_size;

hg_tree_size hg_tree_size_of(const hg_timber *timber);

/* Says what size the trees of each type are taken to have, where that is an estimate. */
void hg_trees_note_estimates(const hg_timber *types, size_t type_count, bool has_canopy,
                             hg_notes *assumptions);

typedef struct {
    hg_point at;
    double capacity_n; /* infinite if the planner gives none */
    double height_m;   /* the highest that a rope may be hung in it */
} hg_found_anchor;

/* Zeroed, it holds none. */
typedef struct {
    const hg_found_anchor *items; /* the leaves of the tree, in their order */
    size_t count;
    hg_box_tree tree;
} hg_found_anchors;

/* Steps through those in a box. Start with `node` at 0; NULL after the last. */
const hg_found_anchor *hg_found_anchors_next(const hg_found_anchors *anchors, hg_box box,
                                             size_t *node);

#endif
