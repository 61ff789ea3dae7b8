/* An area by its true outline, as plain edges that any number of threads may query. */
#ifndef HG_GEOMETRY_ZONE_H
#define HG_GEOMETRY_ZONE_H

#include "geometry/box_tree.h"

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
