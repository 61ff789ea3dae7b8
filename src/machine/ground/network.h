/* Where one ground machine may drive on a site, and from where it can winch each parcel. */
#ifndef HG_MACHINE_GROUND_NETWORK_H
#define HG_MACHINE_GROUND_NETWORK_H

#include "base/names.h"
#include "site/site.h"

/* From the nearest node, any point is this near, and its logs are hooked on without the winch's
 * reach. */
#define HG_BESIDE_M 7.5

/* The first node has no place, and stands for whichever landing is served. */
enum { HG_LANDING_NODE = 0 };

/* A straight piece of the way, as the loaded machine drives it. */
typedef struct {
    uint32_t from;
    float length_m;                /* along the ground; NaN where it may not drive */
    float time_s;                  /* out empty and back loaded, without the squared term */
    float outside_m;               /* of the unit */
    float first_grade, last_grade; /* over half a machine's length */
} hg_way;

/* A node from which a parcel's logs can be winched in. */
typedef struct {
    uint32_t node;
    float pull_m, outside_m;
} hg_hitch;

/* The nodes are the drivable centres of the grid's cells, row by row, and then the spares. A cell
 * may have one, which stands in a gate or on a bench that the centre misses. */
typedef struct {
    const hg_site *site;
    const hg_machine *machine;
    double max_outside_m;
    hg_grid grid;
    uint32_t *centres, *spares; /* by cell: its node, or HG_NONE */
    hg_point *places;           /* by node */
    size_t node_count, first_spare;
    size_t *way_starts; /* by the node that they lead to, with one more for the end */
    hg_way *ways;
    size_t *hitch_starts;      /* by parcel, with one more for the end */
    HG_LIST(hg_hitch) hitches; /* each parcel's shortest pull first */
    hg_pool pool;
} hg_network;

bool hg_network_build(hg_network *network, const hg_site *site, const hg_machine *machine,
                      const hg_yarding_rules *rules, hg_error *error);
void hg_network_free(hg_network *network);

static inline size_t hg_network_node_count(const hg_network *network) {
    return network->node_count;
}

static inline hg_point hg_network_place(const hg_network *network, size_t node) {
    return network->places[node];
}

typedef HG_LIST(uint32_t) hg_node_list;

/* Sets `nodes` to those within `radius_m`. */
bool hg_network_list_near(const hg_network *network, hg_point at, double radius_m,
                          hg_node_list *nodes, hg_error *error);

/* Whether the machine can stand beside the parcel. */
bool hg_network_is_beside(const hg_network *network, size_t parcel);

/* Steps of hg_network_build. */
bool hg_network_place_nodes(hg_network *network, hg_error *error);
bool hg_network_find_hitches(hg_network *network, hg_error *error);

/* Checks the reach, the zones and the ground between a parcel and a machine that stands at `at`. */
bool hg_network_can_winch(const hg_network *network, const hg_parcel *parcel, hg_point at,
                          hg_hitch *hitch);

#endif
