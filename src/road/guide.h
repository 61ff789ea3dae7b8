/* The ground as coarse cells, over which the cost of a road is estimated without regard to its
 * turns. That steers the router, and shows what is in the way where it fails. */
#ifndef HG_ROAD_GUIDE_H
#define HG_ROAD_GUIDE_H

#include "base/groups.h"
#include "road/road.h"

typedef struct {
    float ground_m, cost_m; /* the second is 0 until it is surveyed */
    uint8_t obstacle;       /* an hg_obstacle_kind; HG_BY_GRADE for none */
} hg_guide_cell;

/* The cost from each cell to a place. Those that were not reached have the greatest. */
typedef struct {
    hg_point to;
    double haul_m; /* the cost of haul over a metre that it counts with */
    float *costs;
} hg_guide_field;

/* Starts zeroed but for the first three. */
typedef struct {
    const hg_site *site;
    const hg_road_rules *rules;
    const hg_roads *roads;
    hg_grid grid;
    hg_guide_cell *cells;
    bool *has_road;
    HG_LIST(hg_guide_field) fields;
    uint32_t
        *ways; /* by cell: the next on the way of fewest obstacles to a road; NULL until needed */
    float *to_any;
    hg_queue queue;
    hg_pool pool;
} hg_guide;

bool hg_guide_start(hg_guide *guide, hg_box box, hg_error *error);
void hg_guide_free(hg_guide *guide);

/* The costs of the field for a place, which last as long as the guide; NULL for want of memory. */
const float *hg_guide_towards(hg_guide *guide, hg_point to, double haul_m, hg_error *error);

/* Between the four cells around a point. */
/* The same, to the nearest of the targets without a vertex. It lasts until the next such call. */
const float *hg_guide_towards_any(hg_guide *guide, const hg_spur_target *targets, size_t count,
                                  hg_error *error);

double hg_guide_cost_from(const hg_guide *guide, const float *costs, hg_point at);

/* See hg_router_explain. */
bool hg_guide_explain(hg_guide *guide, const hg_spur_tree *tree, hg_point at,
                      hg_road_obstacle *obstacle, hg_error *error);

#endif
