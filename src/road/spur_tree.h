/* The spurs that a unit's landings could have, as a forest of vertices. */
#ifndef HG_ROAD_SPUR_TREE_H
#define HG_ROAD_SPUR_TREE_H

#include "input/existing_roads.h"
#include "road/spur.h"

typedef struct {
    hg_spur_end end;
    uint32_t parent;     /* an earlier vertex; HG_NONE on an existing road */
    double mill_m;       /* from where its spur meets that road */
    double cost, credit; /* of the piece from the parent; the credit is at most the cost */
} hg_spur_vertex;

typedef struct {
    const hg_site *site;
    const hg_config *config;
    const hg_roads *roads;
    const hg_zone *planned; /* the ground of the run's other units */
    HG_LIST(hg_spur_vertex) vertices;
} hg_spur_tree;

/* Each adds a vertex as the last. */
bool hg_spur_tree_root(hg_spur_tree *tree, hg_point at, uint32_t road_point, hg_error *error);
bool hg_spur_tree_grow(hg_spur_tree *tree, uint32_t parent, const hg_spur_piece *piece,
                       hg_error *error);

/* The vertex within 0.5 m of a point; HG_NONE without one. */
uint32_t hg_spur_tree_find(const hg_spur_tree *tree, hg_point at);

/* The point of the existing road that a landing or the start of a spur is on; HG_NONE if it is off.
 */
uint32_t hg_spur_tree_road_under(const hg_spur_tree *tree, hg_point at);

typedef struct {
    bool is_joined; /* else the line starts at no vertex and on no road, and nothing is added */
    hg_spur_fault fault; /* why it ends early */
    hg_point place;      /* and where */
} hg_adoption;

/* Adds a drawn line to the tree, as far as it fits. */
bool hg_spur_tree_adopt(hg_spur_tree *tree, const hg_point *points, size_t count,
                        hg_adoption *adoption, hg_error *error);

/* The part of a tree of spurs that serves some landings, cut into segments. A segment ends at a
 * landing or a fork, and is built and paid for as a whole. */
typedef struct {
    uint32_t vertex;  /* where the landing is; HG_NONE if it needs no spur */
    double volume_m3; /* hauled from it */
} hg_spur_load;

typedef struct {
    uint32_t end;    /* a vertex */
    uint32_t parent; /* an earlier segment; HG_NONE if it leaves an existing road */
    size_t point_count;
    double length_m, max_grade;
    double volume_m3;           /* hauled over it */
    double cost, timber_credit; /* the cost is after the credit */
} hg_spur_segment;

typedef struct {
    hg_spur_segment *items;
    size_t count;
    uint32_t *by_end; /* by vertex: the segment that ends there, or HG_NONE */
} hg_spur_segments;

bool hg_spur_segments_find(hg_spur_segments *segments, const hg_spur_tree *tree,
                           const hg_spur_load *loads, size_t load_count, hg_pool *pool,
                           hg_error *error);

/* HG_NONE if no segment ends there, or `vertex` is HG_NONE. */
static inline uint32_t hg_spur_segment_ending_at(const hg_spur_segments *segments,
                                                 uint32_t vertex) {
    return vertex == HG_NONE ? HG_NONE : segments->by_end[vertex];
}

#endif
