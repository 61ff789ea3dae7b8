/* A binary tree over a row of boxes, to find those near a place without looking at the others. */
#ifndef HG_GEOMETRY_BOX_TREE_H
#define HG_GEOMETRY_BOX_TREE_H

#include "base/memory.h"
#include "base/plane.h"

/* Node 1 is the root, and node i holds 2i and 2i + 1. A zeroed tree is empty. */
typedef struct {
    hg_box *boxes;     /* by node */
    size_t first_leaf; /* the leaves follow it in their order; any that are spare are empty */
} hg_box_tree;

/* The tree is quick if neighbours in the row lie near each other; see hg_curve_order. */
bool hg_box_tree_build(hg_box_tree *tree, const hg_box *leaves, size_t count, hg_pool *pool,
                       hg_error *error);

/* A walk starts here, goes on to 2 * node or hg_box_tree_skip(node), and ends at 0. */
static inline size_t hg_box_tree_root(const hg_box_tree *tree) {
    return tree->first_leaf > 0;
}

/* The next node that is not under this one. */
static inline size_t hg_box_tree_skip(size_t node) {
    while (node % 2 == 1)
        node /= 2;
    return node > 0 ? node + 1 : 0;
}

/* The first leaf that meets the box, walking on from `node`; 0 if there is none. */
static inline size_t hg_box_tree_find(const hg_box_tree *tree, hg_box box, size_t node) {
    while (node > 0) {
        bool meets = hg_box_meets(tree->boxes[node], box);
        if (meets && node >= tree->first_leaf) break;
        node = meets ? 2 * node : hg_box_tree_skip(node);
    }
    return node;
}

/* Something's place along a Hilbert curve. */
typedef struct {
    uint64_t place;
    uint32_t index;
} hg_curve_point;

/* Column and row are under 2^24. */
hg_curve_point hg_curve_point_of(uint32_t column, uint32_t row, uint32_t index);
void hg_curve_sort(hg_curve_point *points, size_t count);

/* The boxes' indexes, in the order of their middles along that curve. */
uint32_t *hg_curve_order(const hg_box *boxes, size_t count, hg_pool *pool, hg_error *error);

#endif
