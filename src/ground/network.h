/* Where one ground machine may drive on a site, and from where it can winch each parcel. */
#ifndef HG_GROUND_NETWORK_H
#define HG_GROUND_NETWORK_H

#include "site/site.h"

/* With moves of up to three nodes, no path is over 1.4 % longer than the straight line. */
enum { HG_DIRECTIONS = 24 };

/* A straight piece of the way, as the loaded machine drives it. */
typedef struct {
    float length_m; /* along the ground; NaN where it may not drive */
    float climb_m;
    float outside_m; /* of the unit */
} hg_way;

/* A node from which a parcel's logs can be winched in. */
typedef struct {
    uint32_t node;
    float pull_m, outside_m;
} hg_hitch;

/* The nodes are the centres of the grid's cells, row by row. */
typedef struct {
    const hg_site *site;
    const hg_machine *machine;
    double max_outside_m;
    hg_grid grid;
    bool *drivable;
    hg_way *ways; /* for each node and direction: from that neighbour to the node */
    ptrdiff_t offsets[HG_DIRECTIONS]; /* to the neighbours; no open way leads off the grid */
    size_t *hitch_starts;             /* by parcel, with one more for the end */
    HG_LIST(hg_hitch) hitches;
    hg_pool pool;
} hg_network;

bool hg_network_build(hg_network *network, const hg_site *site, const hg_machine *machine,
                      const hg_yarding_rules *rules, hg_error *error);
void hg_network_free(hg_network *network);

static inline size_t hg_network_node_count(const hg_network *network) {
    return network->grid.columns * network->grid.rows;
}

hg_point hg_network_place(const hg_network *network, size_t node);

/* Checks the slopes and zones between any two points. */
hg_way hg_network_way(const hg_network *network, hg_edge path);

/* Whether the machine can stand beside the parcel. */
bool hg_network_is_beside(const hg_network *network, size_t parcel);

#endif
