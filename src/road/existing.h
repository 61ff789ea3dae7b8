/* The roads that are there, as points a few metres apart, each with its way to the mill. */
#ifndef HG_ROAD_EXISTING_H
#define HG_ROAD_EXISTING_H

#include "base/groups.h"
#include "base/names.h"
#include "site/zone.h"

typedef struct {
    hg_point at;
    hg_point heading; /* along its line; away from the mill if there is one */
    double along_m;   /* from the start of its line */
    double mill_m;    /* 0 without a mill; infinite if no road leads there */
    bool is_last;     /* else the next point follows it on its line */
} hg_road_point;

/* Starts zeroed. */
typedef struct {
    HG_LIST(hg_road_point) points;
    struct hg_road_entry *index; /* by band of y, then by x */
    bool has_mill;
    hg_box box;
} hg_roads;

/* Edges that follow each other make one line. */
bool hg_roads_add(hg_roads *roads, const hg_edge *edges, size_t count, hg_error *error);

/* Call it after the last line, and before any question. */
bool hg_roads_index(hg_roads *roads, hg_error *error);

/* Finds each point's way to one of them. Lines join where they cross, and where one ends within
 * `gap_m` of another. */
bool hg_roads_route(hg_roads *roads, uint32_t mill, double gap_m, hg_error *error);

void hg_roads_free(hg_roads *roads);

/* Sets `found` to the points in the box, in a fixed order. */
bool hg_roads_list(const hg_roads *roads, hg_box box, hg_indexes *found, hg_error *error);

/* Of those that lead to the mill, the point nearest to the box; HG_NONE if none is within `most_m`.
 */
uint32_t hg_roads_nearest(const hg_roads *roads, hg_box box, double most_m);

#endif
