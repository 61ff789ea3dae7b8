/* New roads, from one piece to a tree of spurs; haul; and stands on the existing roads. */
#ifndef HG_ROAD_ROAD_H
#define HG_ROAD_ROAD_H

#include "base/monitor.h"
#include "input/existing_roads.h"
#include "site/site.h"

#include <stdint.h>

/* One straight piece of a new road: whether a truck can drive it, and what it costs.
 * The shortest, usual and longest piece. */
#define HG_SPUR_LEAST_M 5.0
#define HG_SPUR_STEP_M 12.0
#define HG_SPUR_MOST_M 18.0

enum {
    HG_SPUR_BARRIERS =
        HG_ZONE_BIT(HG_ZONE_NO_ROAD) | HG_ZONE_BIT(HG_ZONE_FOREIGN) | HG_ZONE_BIT(HG_ZONE_NO_DATA),
    HG_NEAR_FORDS = HG_ZONE_BIT(HG_ZONE_COUNT) /* stands for the site's fordables among the zones */
};

/* Where a spur has got to. */
typedef struct {
    hg_point at, heading;
    double ground_m;
    double length_m;  /* from the existing road */
    double piece_m;   /* of the last piece; 0 on the existing road */
    double in_ford_m; /* with its clearing in a buffer, since it entered or crossed a channel */
    bool must_cross;  /* it entered that buffer, and has crossed no channel yet */
} hg_spur_end;

typedef enum {
    HG_SPUR_FITS,
    HG_SPUR_TOO_STEEP,
    HG_SPUR_SIDE_SLOPE,
    HG_SPUR_BARRED,
    HG_SPUR_TOO_SHARP,
    HG_SPUR_TOO_LONG
} hg_spur_fault;

/* As in "the spur ...". */
extern const char *const hg_spur_fault_phrases[HG_SPUR_TOO_LONG + 1];

typedef struct {
    hg_spur_fault fault;
    hg_spur_end end;
    double cost; /* before its timber */
} hg_spur_piece;

/* The most that the heading may change between pieces of these lengths. */
double hg_spur_most_turn_rad(const hg_road_rules *rules, double before_m, double after_m);

/* `near` has a bit for each zone that the piece may meet. The turn into it is not checked. */
hg_spur_piece hg_spur_extend(const hg_site *site, const hg_road_rules *rules,
                             const hg_spur_end *from, hg_point to, unsigned near);

/* The same with every check. */
hg_spur_piece hg_spur_check(const hg_site *site, const hg_road_rules *rules,
                            const hg_spur_end *from, hg_point to);

/* What trucking a cubic metre from a landing costs (Dykstra 1976, appendix VIII). `mill_m` is the
 * way over existing roads; NaN without a mill. */
double hg_haul_cost_m3(const hg_config *config, double spur_m, double mill_m);

/* The spurs that a unit's landings could have, as a forest of vertices. */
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

/* Finds spurs from the existing roads to landings, one after another, so that they share trunks.
 * It searches over places and headings that are not tied to a grid (hybrid A*), and keeps the
 * cheapest way for each square, range of headings and band of heights. */
typedef struct {
    hg_point at;
    bool is_first;   /* it is sure to be built */
    uint32_t vertex; /* HG_NONE until it is joined */
} hg_spur_target;

/* Joins each target without a vertex that a spur within `box` can reach. What the tree has already
 * counts as built, and is crossed only to save a long way. */
bool hg_router_join(hg_spur_tree *tree, hg_box box, hg_spur_target *targets, size_t count,
                    hg_monitor *monitor, hg_error *error);

/* Grows a tree of spurs to all its targets, those that are sure to be built before the others. Each
 * first target gets a search of its own, which keeps clear of the spurs before it. They are tried
 * from the nearest and from the farthest, and the cheaper tree is kept. */
bool hg_joining_run(hg_spur_tree *tree, hg_box box, hg_spur_target *targets, size_t count,
                    hg_monitor *monitor, hg_error *error);

/* Where a yarder stands along a road to rig parallel lines, and in which directions.
 * How far to its side a parallel line yards, as a share of the spacing. */
#define HG_PARALLEL_SIDE_SHARE 0.6

typedef struct {
    hg_point at;
    double azimuth_rad;
} hg_berth;

typedef HG_LIST(hg_berth) hg_berths;

/* Each side of each road within `outside_m` of the unit's box is split into faces of much the same
 * fall line. A face gets lines along its mean fall line, `spacing_m` apart, and the wedge between
 * two faces that turn away from each other gets a fan. */
bool hg_faces_find_berths(hg_berths *lines, const hg_site *site, const hg_roads *roads,
                          double outside_m, double spacing_m, hg_error *error);

/* The router's least cost so far for each square and class of heading and height, in a hash table.
 * Starts zeroed. */
typedef struct {
    struct hg_cost_entry {
        uint32_t square;
        int32_t rank; /* the number of the class */
        float cost;   /* 0 in an empty entry */
    } * entries;
    size_t count, capacity;
} hg_cost_table;

/* Infinite if none is set. */
float hg_cost_table_least(const hg_cost_table *table, uint32_t square, int32_t rank);

/* `cost` is above 0. */
bool hg_cost_table_set(hg_cost_table *table, uint32_t square, int32_t rank, float cost,
                       hg_error *error);

#endif
