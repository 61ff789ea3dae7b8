/* Joins the nodes by the moves that the machine can make, and the parcels to the nodes. */
#include "machine/ground/network.h"

#include "base/tasks.h"

enum { JOINERS = 8 };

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

static bool join_nodes(network_builder *b, uint32_t first, uint32_t end) {
    const hg_ground_nodes *nodes = &b->network->nodes;
    for (uint32_t node = first; node < end; node++) {
        unsigned zones =
            hg_site_zones_bordering(b->network->driver.site, nodes->places[node], LONGEST_MOVE_M);
        bool joined =
            node < nodes->first_extra ? join_centre(b, node, zones) : join_extra(b, node, zones);
        if (!joined) return false;
    }
    return true;
}

/* Sorts the moves by the node that they lead to. */
static bool index_ways(hg_network *network, const network_builder *joiners, hg_pool *pool,
                       hg_error *error) {
    size_t nodes = network->nodes.count;
    if (!HG_POOL_ARRAY(pool, network->way_starts, nodes + 2, error)) return false;
    size_t *starts = network->way_starts;
    for (const network_builder *b = joiners; b < joiners + JOINERS; b++)
        for (size_t i = 0; i < b->moves.count; i++)
            starts[b->moves.items[i].to + 2]++;
    for (size_t node = 0; node < nodes; node++)
        starts[node + 2] += starts[node + 1];
    if (!HG_POOL_ROOM(pool, network->ways, starts[nodes + 1], error)) return false;
    for (const network_builder *b = joiners; b < joiners + JOINERS; b++)
        for (size_t i = 0; i < b->moves.count; i++)
            network->ways[starts[b->moves.items[i].to + 1]++] = b->moves.items[i].way;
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

static bool find_hookups(network_builder *b) {
    const hg_site *site = b->network->driver.site;
    for (size_t i = 0; i < site->parcel_count; i++) {
        if (!add_hookups(b, &site->parcels[i])) return false;
        b->network->hookup_starts[i + 1] = b->hookups.count;
    }
    return true;
}

/* The first builder finds the hookups, and each other the moves of its share of the nodes. */
static bool build_part(const void *builders, size_t index, hg_error *error) {
    network_builder *b = *(network_builder *const *)builders + index;
    size_t count = b->network->nodes.count - 1;
    b->error = error;
    if (index == 0) return find_hookups(b);
    return join_nodes(b, (uint32_t)(1 + count * (index - 1) / JOINERS),
                      (uint32_t)(1 + count * index / JOINERS));
}

static bool build(hg_network *network, network_builder *builders, hg_pool *pool, hg_error *error) {
    size_t parcels = network->driver.site->parcel_count;
    if (!hg_ground_nodes_place(&network->nodes, &network->driver, pool, error)) return false;
    if (!HG_POOL_ARRAY(pool, network->hookup_starts, parcels + 1, error)) return false;
    if (!hg_tasks_run(1 + JOINERS, build_part, &builders, error)) return false;
    if (!index_ways(network, builders + 1, pool, error)) return false;
    network->hookups = hg_pool_copy(pool, builders->hookups.items, builders->hookups.count,
                                    sizeof(hg_hookup), error);
    return network->hookups != NULL;
}

bool hg_network_build(hg_network *network, hg_pool *pool, hg_error *error) {
    network_builder builders[1 + JOINERS];
    for (size_t i = 0; i < HG_COUNT(builders); i++)
        builders[i] = (network_builder){.network = network};
    bool built = build(network, builders, pool, error);
    for (size_t i = 0; i < HG_COUNT(builders); i++) {
        free(builders[i].moves.items);
        free(builders[i].hookups.items);
        free(builders[i].near.items);
    }
    return built;
}
