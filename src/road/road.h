/* New roads: a tree of spurs from the existing ones, and how it grows. */
#ifndef HG_ROAD_ROAD_H
#define HG_ROAD_ROAD_H

#include "base/monitor.h"
#include "input/existing_roads.h"
#include "road/spur.h"

/* The timber on a piece's right of way. */
typedef struct {
    float volume_m3, worth_m3; /* the second may be below 0 */
    float sold, saved_m3; /* the share that a unit cuts anyway, and the yarding that is saved */
} hg_right_of_way;

/* The end of a piece, with the figures of that piece. It holds no pointer. */
typedef struct {
    hg_spur_end end;
    hg_graded graded;    /* on an existing road, only its level */
    double mill_m;       /* from where its spur meets that road */
    double cost, credit; /* the credit is at most the cost */
    hg_right_of_way timber;
    uint32_t parent;   /* an earlier vertex; HG_NONE on an existing road */
    uint32_t proposal; /* the proposed road that it is part of, or HG_NONE */
    uint8_t crossings;
    bool is_switchback;
    bool is_required; /* a proposed road that must be built ends here */
    bool is_sure;     /* it is built, or taken to be, so a branch from it pays nothing for it */
    bool clashes;     /* see hg_spur_tree_mark_clashes */
} hg_spur_vertex;

/* Its credit if timber were worth this much more. */
double hg_spur_vertex_credit(const hg_spur_vertex *vertex, double rise_m3);

/* The first vertices of a tree, hashed by the square of ground that each lies in. */
typedef struct {
    uint32_t *lasts;   /* by bucket: its last vertex, or HG_NONE */
    uint32_t *earlier; /* by vertex: the one before it in its bucket, or HG_NONE */
    size_t count, capacity;
} hg_spur_index;

/* The spurs that a block's landings could have, as a forest of vertices. */
typedef struct {
    const hg_site *site;
    const hg_config *config;
    const hg_roads *roads;
    const hg_zone *planned; /* the ground of the run's other units */
    HG_LIST(hg_spur_vertex) vertices;
    hg_spur_index index; /* may be empty, or shared by trees that start with the same vertices */
} hg_spur_tree;

/* Makes the vertices so far quick to find. They must stay in the tree from then on. */
bool hg_spur_tree_index(hg_spur_tree *tree, hg_pool *pool, hg_error *error);

/* Adds a vertex on an existing road, as the last. */
bool hg_spur_tree_root(hg_spur_tree *tree, hg_point at, uint32_t road_point, hg_error *error);

/* Gives a run of pieces from a vertex its grade line, and adds them all as the last vertices, or
 * none. It needs only the run's pieces and what follows them. `graded` gets how many have a grade
 * line. */
bool hg_spur_tree_lay(hg_spur_tree *tree, uint32_t parent, hg_spur_run run, size_t *graded,
                      hg_error *error);

/* Marks the way to a vertex, which may be HG_NONE, as sure. */
void hg_spur_tree_assure(hg_spur_tree *tree, uint32_t vertex);

/* Marks the sure pieces that cross another such, or run close beside it. */
bool hg_spur_tree_mark_clashes(hg_spur_tree *tree, hg_error *error);

/* Copies the way to a vertex of another tree, but for the pieces that this one has. `*vertex`
 * becomes the copy's, and may be HG_NONE. */
bool hg_spur_tree_graft(hg_spur_tree *tree, const hg_spur_tree *other, uint32_t *vertex,
                        hg_error *error);

/* The nearest vertex within a distance of a point, and of two on one spot the later; HG_NONE
 * without one. */
uint32_t hg_spur_tree_find(const hg_spur_tree *tree, hg_point at, double within_m);

/* The same, but HG_NONE if the road lies too deep or too high there to run onto a landing. */
uint32_t hg_spur_tree_find_level(const hg_spur_tree *tree, hg_point at, double within_m);

/* Points this near are one vertex. */
#define HG_SAME_VERTEX_M 0.5

/* The point of the existing road that a landing or the start of a spur is on; HG_NONE if it is off.
 */
uint32_t hg_spur_tree_road_under(const hg_spur_tree *tree, hg_point at);

/* The vertex of a proposed road that a landing is at, likewise. */
uint32_t hg_spur_tree_proposal_under(const hg_spur_tree *tree, hg_point at);

/* What hauling a cubic metre from a vertex costs. */
double hg_spur_tree_haul_m3(const hg_spur_tree *tree, uint32_t vertex);

/* A line that the planner drew or edited. */
typedef struct {
    const hg_point *points;
    size_t count;
    const double
        *levels_m;     /* by point: those of a line that is as the program wrote it; else NULL */
    uint32_t proposal; /* HG_NONE if it is no proposed road */
    double cost;       /* of all of it; NaN to price its earthwork */
} hg_drawn_road;

typedef struct {
    bool is_joined; /* else the line starts at no vertex and on no road, and nothing is added */
    hg_spur_fault fault; /* why it ends early */
    hg_point place;      /* and where */
    uint32_t end;        /* its last vertex */
} hg_adoption;

/* Designs a drawn line, and adds it to the tree as far as it fits. It may be drawn from either end.
 * Its corners are rounded where trucks could not take them. */
bool hg_spur_tree_adopt(hg_spur_tree *tree, const hg_drawn_road *road, hg_adoption *adoption,
                        hg_error *error);

/* The part of a tree of spurs that serves some landings, cut into segments. A segment ends at a
 * landing, a fork or the end of a proposed road, and is built and paid for as a whole. */
typedef struct {
    uint32_t vertex;  /* where the landing is; HG_NONE if it needs no spur */
    double volume_m3; /* hauled from it */
} hg_spur_load;

typedef struct {
    uint32_t end;    /* a vertex */
    uint32_t parent; /* an earlier segment; HG_NONE if it leaves an existing road */
    size_t point_count;
    bool is_required;
    double length_m;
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

typedef struct {
    hg_point at;
    double volume_m3; /* hauled from it, if that is known */
    bool is_first;    /* it is sure to be built, or likely to be */
    uint32_t vertex;  /* HG_NONE until it is joined */
} hg_spur_target;

/* The search for spurs within a box. It keeps what it has learnt of the ground. */
typedef struct hg_router hg_router;

/* It takes the site, the configuration and the roads from the tree. NULL for want of memory. */
hg_router *hg_router_new(const hg_spur_tree *tree, hg_box box, hg_monitor *monitor,
                         hg_error *error);
void hg_router_free(hg_router *router);

/* Its searches give up once they have tried so many places in all; SIZE_MAX lifts that. */
void hg_router_limit_work(hg_router *router, size_t states);
bool hg_router_may_work(const hg_router *router);

/* Joins each target without a vertex that a spur can reach, in the order of their cost. A branch
 * from a spur that is not sure bears half of that one's cost. */
bool hg_router_join_all(hg_router *router, hg_spur_tree *tree, hg_spur_target *targets,
                        size_t count, hg_error *error);

/* Joins one target by the way that is cheapest to build and to haul its volume over. It keeps clear
 * of the spurs that are sure, and makes its own way sure. It gives up at a cost of `most`. */
bool hg_router_join_one(hg_router *router, hg_spur_tree *tree, hg_spur_target *target, double most,
                        hg_error *error);

/* Seeks the cheapest network for the first targets without a vertex, and adds it to the tree as
 * sure. `rival`, which may be the same tree, has a way to some of them, at `rival_vertices` by
 * target; that is kept unless a better is found. */
bool hg_spur_tree_design(hg_router *router, hg_spur_tree *tree, hg_spur_target *targets,
                         size_t count, const hg_spur_tree *rival, const uint32_t *rival_vertices,
                         hg_error *error);

/* What keeps a road from a place. */
typedef enum {
    HG_BY_GRADE,
    HG_BY_SIDE_SLOPE,
    HG_BY_LENGTH,
    HG_BY_STREAM,
    HG_BY_RULE,
    HG_BY_OWNERSHIP,
    HG_BY_DEM_EDGE,
    HG_OBSTACLE_KINDS
} hg_obstacle_kind;

typedef struct {
    hg_obstacle_kind kind;
    hg_point at;
} hg_road_obstacle;

/* For a place that no spur reaches: the first obstacle on the way that has the fewest. Barred
 * ground is HG_BY_RULE, whether a stream bars it or not. */
bool hg_router_explain(hg_router *router, const hg_spur_tree *tree, hg_point at,
                       hg_road_obstacle *obstacle, hg_error *error);

#endif
