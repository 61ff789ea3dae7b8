/* The quickest paths from all over a site to one landing, by Dijkstra's search. */
#ifndef HG_MACHINE_GROUND_PATHS_H
#define HG_MACHINE_GROUND_PATHS_H

#include "machine/ground/network.h"

/* A path from a node to the landing. A node may have several. */
typedef struct {
    uint32_t node;
    uint32_t next;    /* the rest of the path; HG_NONE for the first route, the landing's own */
    uint32_t sibling; /* a later route from the same node, or HG_NONE */
    float length_m;
} hg_route;

typedef struct {
    const hg_network *network;
    hg_point landing;
    HG_LIST(hg_route) routes; /* each after its `next` */
    uint32_t *first_routes;   /* by node, or HG_NONE */
    hg_fetch *fetches;        /* by parcel */
    hg_pool pool;
} hg_paths;

/* The best paths to a landing between nodes run in pairs, a node apart. Gathered paths all enter it
 * by the nearest node where they can, and are some metres longer: they are for trails, not for
 * costs. */
typedef enum { HG_BEST_PATHS, HG_GATHERED_PATHS } hg_path_style;

/* Free them whether this worked or not. */
bool hg_paths_find(hg_paths *paths, const hg_network *network, hg_point landing,
                   hg_path_style style, hg_error *error);
void hg_paths_free(hg_paths *paths);

/* Adds the paths that carry at least `least_m3`, or if none does, half as much as the busiest, as
 * lines from fork to fork. `hooked_m3` has what is hooked on at each node. */
bool hg_trails_add(hg_trail_list *trails, hg_paths *paths, const double *hooked_m3, double least_m3,
                   hg_pool *pool, hg_error *error);

#endif
