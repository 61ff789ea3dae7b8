/* Joins the nodes by the moves that the machine can make. */
#include "machine/ground/network.h"

#include "machine/ground/driving.h"

static const double NODE_SPACING_M = 10, LONGEST_MOVE_M = 32;

/* A spare is joined to the nodes between these distances. A move is at least a machine long, so
 * that no machine spans three. */
static const double SPARE_LEAST_M = 2 * HG_DRIVING_STEP_M, SPARE_MOST_M = 23;

/* With these and their opposites, no path is over 1.4 % longer than the straight line. */
static const int MOVES[][2] = {{1, 0}, {3, 1},  {2, 1},  {1, 1},  {1, 2},  {1, 3},
                               {0, 1}, {-1, 3}, {-1, 2}, {-1, 1}, {-2, 1}, {-3, 1}};

typedef struct {
    uint32_t to;
    hg_way way;
} move;

typedef struct {
    hg_network *network;
    HG_LIST(move) moves;
    hg_node_list near;
    hg_error *error;
} joiner;

static bool join(joiner *j, uint32_t node, uint32_t other, unsigned zones) {
    move forth = {.to = node}, back = {.to = other};
    hg_driving_survey(j->network, other, node, zones, &forth.way, &back.way);
    return (isnan(forth.way.length_m) || HG_APPEND(&j->moves, forth, j->error)) &&
           (isnan(back.way.length_m) || HG_APPEND(&j->moves, back, j->error));
}

static bool join_centre(joiner *j, uint32_t node, unsigned zones) {
    const hg_network *network = j->network;
    const uint32_t *own = &network->centres[hg_grid_cell(&network->grid, network->places[node])];
    for (size_t d = 0; d < HG_COUNT(MOVES); d++) {
        uint32_t other = own[MOVES[d][0] + MOVES[d][1] * (ptrdiff_t)network->grid.columns];
        if (other != HG_NONE && !join(j, node, other, zones)) return false;
    }
    return true;
}

static bool join_spare(joiner *j, uint32_t node, unsigned zones) {
    const hg_point *places = j->network->places;
    bool ok = hg_network_list_near(j->network, places[node], SPARE_MOST_M, &j->near, j->error);
    for (size_t i = 0; ok && i < j->near.count; i++) {
        uint32_t other = j->near.items[i];
        if (other < node && hg_point_distance(places[node], places[other]) >= SPARE_LEAST_M)
            ok = join(j, node, other, zones);
    }
    return ok;
}

static bool index_ways(const joiner *j) {
    hg_network *network = j->network;
    size_t nodes = hg_network_node_count(network);
    if (!HG_POOL_ARRAY(&network->pool, network->way_starts, nodes + 2, j->error) ||
        !HG_POOL_ARRAY(&network->pool, network->ways, j->moves.count, j->error))
        return false;
    for (size_t i = 0; i < j->moves.count; i++)
        network->way_starts[j->moves.items[i].to + 2]++;
    for (size_t node = 0; node < nodes; node++)
        network->way_starts[node + 2] += network->way_starts[node + 1];
    for (size_t i = 0; i < j->moves.count; i++)
        network->ways[network->way_starts[j->moves.items[i].to + 1]++] = j->moves.items[i].way;
    return true;
}

static bool lay_ways(hg_network *network, hg_error *error) {
    joiner j = {.network = network, .error = error};
    bool ok = true;
    for (uint32_t node = HG_LANDING_NODE + 1; ok && node < hg_network_node_count(network); node++) {
        unsigned zones =
            hg_site_zones_bordering(network->site, network->places[node], LONGEST_MOVE_M);
        ok = node < network->first_spare ? join_centre(&j, node, zones)
                                         : join_spare(&j, node, zones);
    }
    ok = ok && index_ways(&j);
    free(j.moves.items);
    free(j.near.items);
    return ok;
}

bool hg_network_build(hg_network *network, const hg_site *site, const hg_machine *machine,
                      const hg_yarding_rules *rules, hg_error *error) {
    /* The rim, three nodes wide, is too far from the unit to be drivable. */
    hg_grid grid = hg_grid_over(
        hg_box_grow(site->zones[HG_ZONE_UNIT].box, rules->max_outside_m + 4 * NODE_SPACING_M),
        NODE_SPACING_M);
    *network = (hg_network){
        .site = site, .machine = machine, .max_outside_m = rules->max_outside_m, .grid = grid};
    return hg_network_place_nodes(network, error) && lay_ways(network, error) &&
           hg_network_find_hitches(network, error);
}

void hg_network_free(hg_network *network) {
    free(network->hitches.items);
    hg_pool_free(&network->pool);
}
