/* The roads that are there, as points a few metres apart, each with its way to the mill. */
#ifndef HG_INPUT_EXISTING_ROADS_H
#define HG_INPUT_EXISTING_ROADS_H

#include "base/groups.h"
#include "base/hash.h"
#include "geometry/zone.h"

/* A drawn road that ends this near another one leaves it. */
#define HG_JOIN_ROAD_M 8.0

typedef struct {
    hg_point at;
    hg_point heading; /* along its line; away from the mill if there is one */
    double along_m;   /* from the start of its line */
    double mill_m;    /* 0 without a mill; infinite if no road leads there, or it gives no access */
    uint32_t network;
    bool is_last;    /* else the next point follows it on its line */
    bool is_through; /* trucks pass, but cannot stop or turn off */
} hg_road_point;

/* Lines that join each other, and no others. */
typedef struct {
    hg_box box;
    double length_m;
    bool is_scrap; /* too short to be a road; like one that misses the mill, it gives no access */
    bool is_isolated; /* no way out of it is known, as of every scrap */
    const char *name; /* of an isolated one, for warnings */
} hg_road_network;

/* Starts zeroed. */
typedef struct {
    HG_LIST(hg_road_point) points;
    HG_LIST(hg_road_network) networks;
    struct hg_road_entry *index; /* by band of y, then by x */
    bool has_mill;
    hg_box box;
} hg_roads;

/* Edges that follow each other make one line. */
bool hg_roads_add(hg_roads *roads, const hg_edge *edges, size_t count, bool is_through,
                  hg_error *error);

/* Gives each point its network. Lines join where they cross, and where one ends within `gap_m` of
 * another. Call it after the last line, and before any question. */
bool hg_roads_join(hg_roads *roads, double gap_m, hg_error *error);

/* That of the point which lies just there, as each end of an edge does; NULL without one. */
hg_road_network *hg_roads_network_at(const hg_roads *roads, hg_point at);

/* Finds each point's way to one of them, over the same junctions. */
bool hg_roads_route(hg_roads *roads, uint32_t mill, double gap_m, hg_error *error);

void hg_roads_free(hg_roads *roads);

/* Sets `found` to the points in the box, in a fixed order. */
bool hg_roads_list(const hg_roads *roads, hg_box box, hg_indexes *found, hg_error *error);

/* The point nearest to the box that leads to the mill; HG_NONE if none is within `most_m`. */
uint32_t hg_roads_nearest(const hg_roads *roads, hg_box box, double most_m);

/* Whether a road that leads to the mill comes within `most_m` of the zone. */
bool hg_roads_come_near(const hg_roads *roads, const hg_zone *zone, double most_m);

#endif
