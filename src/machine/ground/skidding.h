/* The least-cost paths from all over a site to one landing, and the main trails that they make. */
#ifndef HG_MACHINE_GROUND_SKIDDING_H
#define HG_MACHINE_GROUND_SKIDDING_H

#include "base/names.h"
#include "machine/ground/network.h"
#include "machine/trail.h"

/* A path from a node to the landing. A node may have several. */
typedef struct {
    uint32_t node;
    uint32_t next;    /* the rest of the path; HG_NONE for the first route, the landing's own */
    uint32_t sibling; /* a later route from the same node, or HG_NONE */
    float length_m;
} hg_route;

/* The quickest way to bring a parcel in. */
typedef struct {
    double time_s; /* out empty, winching and back loaded; infinite if there is no way */
    float length_m, pull_m;
    uint32_t node;
} hg_fetch;

typedef struct {
    const hg_network *network;
    hg_point landing;
    HG_LIST(hg_route) routes; /* each after its `next` */
    uint32_t *first_routes;   /* by node, or HG_NONE */
    hg_fetch *fetches;        /* by parcel */
    size_t reached;           /* parcels */
    hg_pool pool;
} hg_skidding;

/* The best paths to a landing between nodes run in twins, a node apart. Gathered paths all enter it
 * by the nearest node where they can, and are some metres longer: they are for trails, not for
 * costs. */
typedef enum { HG_BEST_PATHS, HG_GATHERED_PATHS } hg_path_style;

bool hg_skidding_find(hg_skidding *skidding, const hg_network *network, hg_point landing,
                      hg_path_style style, hg_error *error);
void hg_skidding_free(hg_skidding *skidding);

typedef struct {
    uint32_t node;
    double seconds_m3; /* NaN if the machine cannot bring the parcel in */
    double distance_m; /* driven loaded and winched */
} hg_skid;

hg_skid hg_skidding_trip(const hg_skidding *skidding, const hg_config *config, size_t parcel);

/* Adds the paths that carry at least `least_m3`, or if none does, half as much as the busiest.
 * `volumes_m3` has what is hooked on at each node. */
bool hg_skidding_trails(const hg_skidding *skidding, const double *volumes_m3, double least_m3,
                        hg_trail_list *trails, hg_pool *pool, hg_error *error);

#endif
