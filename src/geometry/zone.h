/* Areas by their true outlines, and the tree of boxes that finds their edges. */
#ifndef HG_GEOMETRY_ZONE_H
#define HG_GEOMETRY_ZONE_H

#include "base/memory.h"
#include "base/plane.h"

/* A binary tree over a row of boxes, to find those near a place without looking at the others.
 * Node 1 is the root, and node i holds 2i and 2i + 1. A zeroed tree is empty. */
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

/* An area by its true outline, as plain edges that any number of threads may query. */
typedef struct {
    hg_point a, b;
} hg_edge;

typedef HG_LIST(hg_edge) hg_edge_list;

static inline hg_point hg_edge_nearest(hg_edge edge, hg_point to) {
    hg_point along = hg_point_from(edge.a, edge.b);
    double ahead = hg_point_dot(hg_point_from(edge.a, to), along),
           square = hg_point_dot(along, along);
    return ahead <= 0        ? edge.a
           : ahead >= square ? edge.b
                             : hg_point_between(edge.a, edge.b, ahead / square);
}

/* From a point to the nearest of some edges, or to the line through some points. Each is infinite
 * if there is no edge. */
double hg_edges_distance_m(const hg_edge_list *edges, hg_point at);
double hg_points_distance_m(const hg_point *points, size_t count, hg_point at);

double hg_edges_length_m(const hg_edge *edges, size_t count);

static inline bool hg_edge_follows(hg_edge before, hg_edge edge) {
    return before.b.x == edge.a.x && before.b.y == edge.a.y;
}

/* 0 if they cross. */
double hg_edge_distance(hg_edge a, hg_edge b);

/* True if the ends of `b` lie on either side of the line through `a`. */
static inline bool hg_edge_is_straddled(hg_edge a, hg_edge b) {
    double dx = a.b.x - a.a.x, dy = a.b.y - a.a.y;
    return (dx * (b.a.y - a.a.y) - dy * (b.a.x - a.a.x)) *
               (dx * (b.b.y - a.a.y) - dy * (b.b.x - a.a.x)) <
           0;
}

/* Edges that only touch do not. */
static inline bool hg_edges_cross(hg_edge a, hg_edge b) {
    return hg_edge_is_straddled(a, b) && hg_edge_is_straddled(b, a);
}

/* A zeroed zone is empty. */
typedef struct {
    hg_box box;
    hg_edge *edges; /* neighbours together */
    size_t edge_count;
    hg_box_tree tree;             /* each leaf holds a few of the edges */
    struct hg_loose_ends *ends;   /* by node */
    const unsigned char *squares; /* over the box, row by row; NULL if it has few edges */
    size_t squares_a_side;
    hg_point squares_a_metre;
} hg_zone;

/* The edges form closed rings in any order. Inside is what an odd number of them surround. */
bool hg_zone_build(hg_zone *zone, const hg_edge *edges, size_t count, hg_pool *pool,
                   hg_error *error);

/* Adds each edge whose box meets this one. */
bool hg_zone_list_edges(const hg_zone *zone, hg_box box, hg_edge_list *edges, hg_error *error);

/* Adds the edges of each leaf whose box passes a test. It is also put to boxes around several
 * leaves, and may fail those only if none of the edges in them is wanted. */
typedef bool hg_box_test(hg_box box, const void *user);
bool hg_zone_select_edges(const hg_zone *zone, hg_box_test *passes, const void *user,
                          hg_edge_list *edges, hg_error *error);

bool hg_zone_contains(const hg_zone *zone, hg_point at);

/* True if the outline comes within `radius` of the point. */
bool hg_zone_borders(const hg_zone *zone, hg_point at, double radius);

/* True if any of the zone lies within `radius` of the point. */
bool hg_zone_touches(const hg_zone *zone, hg_point at, double radius);

/* Part of a path, in shares of its length. */
typedef struct {
    double from, to;
} hg_stretch;

/* Finds the path's next stretch in the zone after `stretch->to`. Start with a zeroed stretch. */
bool hg_zone_next_stretch(const hg_zone *zone, hg_edge path, hg_stretch *stretch);

/* The share of the path that lies in the zone, which must be on the left of each of its edges. */
double hg_zone_share(const hg_zone *zone, hg_edge path);

/* The share of the path at which it first enters the zone; infinite if it never does. */
double hg_zone_entry(const hg_zone *zone, hg_edge path);

#endif
