/* The part of a tree of spurs that serves some landings, cut into segments. A segment ends at a
 * landing or a fork, and is built and paid for as a whole. */
#ifndef HG_ROAD_SEGMENTS_H
#define HG_ROAD_SEGMENTS_H

#include "road/spur_tree.h"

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
