/* Joins the nodes by the moves that the machine can make, and the parcels to the nodes. */
#include "machine/ground/network.h"

static const double LONGEST_MOVE_M = 32;

/* An extra node is joined to those between these distances. A move is at least a machine long, so
 * that no machine spans three. */
static const double EXTRA_LEAST_M = 2 * HG_DRIVING_STEP_M, EXTRA_MOST_M = 23;

/* With these and their opposites, no path is over 1.4 % longer than the straight line. */
static const int MOVES[][2] = {{1, 0}, {3, 1},  {2, 1},  {1, 1},  {1, 2},  {1, 3},
                               {0, 1}, {-1, 3}, {-1, 2}, {-1, 1}, {-2, 1}, {-3, 1}};

typedef struct {
    uint32_t to;
    hg_way way;
} network_move;

typedef struct {
    hg_network *network;
    HG_LIST(network_move) moves;
    HG_LIST(hg_hookup) hookups;
    hg_indexes near;
    hg_pool *pool;
    hg_error *error;
} network_builder;

static bool add_move(network_builder *b, uint32_t from, uint32_t to, hg_way way) {
    if (isnan(way.length_m)) return true;
    way.from = from;
    return HG_APPEND(&b->moves, ((network_move){to, way}), b->error);
}

static bool join(network_builder *b, uint32_t node, uint32_t other, unsigned zones) {
    const hg_point *places = b->network->nodes.places;
    hg_edge path = {places[other], places[node]};
    hg_way forth, back;
    hg_driving_survey(&b->network->driver, path, zones, false, &forth, &back);
    if (!add_move(b, other, node, forth)) return false;
    return add_move(b, node, other, back);
}

static bool join_centre(network_builder *b, uint32_t node, unsigned zones) {
    const hg_ground_nodes *nodes = &b->network->nodes;
    const uint32_t *own = &nodes->centres[hg_grid_cell(&nodes->grid, nodes->places[node])];
    for (size_t d = 0; d < HG_COUNT(MOVES); d++) {
        uint32_t other = own[MOVES[d][0] + MOVES[d][1] * (ptrdiff_t)nodes->grid.columns];
        if (other == HG_NONE) continue;
        if (!join(b, node, other, zones)) return false;
    }
    return true;
}

static bool join_extra(network_builder *b, uint32_t node, unsigned zones) {
    const hg_ground_nodes *nodes = &b->network->nodes;
    hg_point at = nodes->places[node];
    if (!hg_ground_nodes_near(nodes, at, EXTRA_MOST_M, &b->near, b->error)) return false;
    for (size_t i = 0; i < b->near.count; i++) {
        uint32_t other = b->near.items[i];
        if (other >= node || hg_point_distance(at, nodes->places[other]) < EXTRA_LEAST_M) continue;
        if (!join(b, node, other, zones)) return false;
    }
    return true;
}

static bool join_nodes(network_builder *b) {
    const hg_ground_nodes *nodes = &b->network->nodes;
    for (uint32_t node = HG_LANDING_NODE + 1; node < nodes->count; node++) {
        unsigned zones =
            hg_site_zones_bordering(b->network->driver.site, nodes->places[node], LONGEST_MOVE_M);
        bool joined =
            node < nodes->first_extra ? join_centre(b, node, zones) : join_extra(b, node, zones);
        if (!joined) return false;
    }
    return true;
}

/* Sorts the moves by the node that they lead to. */
static bool index_ways(const network_builder *b) {
    hg_network *network = b->network;
    size_t nodes = network->nodes.count;
    if (!HG_POOL_ARRAY(b->pool, network->way_starts, nodes + 2, b->error)) return false;
    if (!HG_POOL_ARRAY(b->pool, network->ways, b->moves.count, b->error)) return false;
    for (size_t i = 0; i < b->moves.count; i++)
        network->way_starts[b->moves.items[i].to + 2]++;
    for (size_t node = 0; node < nodes; node++)
        network->way_starts[node + 2] += network->way_starts[node + 1];
    for (size_t i = 0; i < b->moves.count; i++)
        network->ways[network->way_starts[b->moves.items[i].to + 1]++] = b->moves.items[i].way;
    return true;
}

static int by_pull(const void *first, const void *second) {
    const hg_hookup *a = first, *b = second;
    return a->pull_m != b->pull_m ? HG_ORDER(a->pull_m, b->pull_m) : HG_ORDER(a->node, b->node);
}

static bool add_hookups(network_builder *b, const hg_parcel *parcel) {
    hg_network *network = b->network;
    const hg_driver *d = &network->driver;
    double reach_m = hg_max(HG_BESIDE_M, d->machine->lateral_reach_m);
    size_t first = b->hookups.count;
    if (!hg_machine_fits_cut(d->machine, parcel)) return true;
    if (!hg_ground_nodes_near(&network->nodes, parcel->at, reach_m, &b->near, b->error))
        return false;
    for (size_t i = 0; i < b->near.count; i++) {
        hg_hookup hookup = {.node = b->near.items[i]};
        hg_point at = network->nodes.places[hookup.node];
        if (!d->system->reaches(d->site, d->machine, parcel, at, &hookup)) continue;
        if (!HG_APPEND(&b->hookups, hookup, b->error)) return false;
    }
    size_t count = b->hookups.count - first;
    if (count > 0) hg_sort(&b->hookups.items[first], count, sizeof(hg_hookup), by_pull);
    return true;
}

static bool build(network_builder *b) {
    hg_network *network = b->network;
    const hg_site *site = network->driver.site;
    if (!hg_ground_nodes_place(&network->nodes, &network->driver, b->pool, b->error)) return false;
    if (!join_nodes(b)) return false;
    if (!index_ways(b)) return false;
    if (!HG_POOL_ARRAY(b->pool, network->hookup_starts, site->parcel_count + 1, b->error))
        return false;
    for (size_t i = 0; i < site->parcel_count; i++) {
        if (!add_hookups(b, &site->parcels[i])) return false;
        network->hookup_starts[i + 1] = b->hookups.count;
    }
    network->hookups =
        hg_pool_copy(b->pool, b->hookups.items, b->hookups.count, sizeof(hg_hookup), b->error);
    return network->hookups != NULL;
}

bool hg_network_build(hg_network *network, hg_pool *pool, hg_error *error) {
    network_builder b = {.network = network, .pool = pool, .error = error};
    bool built = build(&b);
    free(b.moves.items);
    free(b.hookups.items);
    free(b.near.items);
    return built;
}
