#include "ground/network.h"

static const double NODE_SPACING_M = 10;

/* Heights are read this far apart, and a slope is taken over two such steps: about a machine's
 * length. */
static const double STEP_M = 2.5;

/* From the nearest node, any point is this near, and its logs are hooked on without the winch's
 * reach. */
static const double BESIDE_M = 7.5;

/* Ground at a limit is too steep, so that rounding does not decide on an even slope. */
static const double MARGIN = 1e-4;

enum {
    SUSPENSION = HG_ZONE_BIT(HG_ZONE_PARTIAL_SUSPENSION) | HG_ZONE_BIT(HG_ZONE_FULL_SUSPENSION),
    DRAG_BARRIERS = (HG_LOG_BARRIERS & ~HG_ZONE_BIT(HG_ZONE_NO_CABLEWAY)) | SUSPENSION,
    DRIVE_BARRIERS = DRAG_BARRIERS | HG_ZONE_BIT(HG_ZONE_NO_GROUND)
};

/* The second half are the first half's opposites. */
static const int MOVES[HG_DIRECTIONS][2] = {
    {1, 0},   {3, 1},   {2, 1},  {1, 1},  {1, 2},  {1, 3},   {0, 1},   {-1, 3},
    {-1, 2},  {-1, 1},  {-2, 1}, {-3, 1}, {-1, 0}, {-3, -1}, {-2, -1}, {-1, -1},
    {-1, -2}, {-1, -3}, {0, -1}, {1, -3}, {1, -2}, {1, -1},  {2, -1},  {3, -1}};

static const hg_way CLOSED = {NAN, 0, 0};

hg_point hg_network_place(const hg_network *network, size_t node) {
    const hg_grid *grid = &network->grid;
    size_t row = node / grid->columns, column = node % grid->columns;
    return (hg_point){(grid->first_column + (double)column + 0.5) * grid->cell_m,
                      (grid->first_row + (double)row + 0.5) * grid->cell_m};
}

static double steepest_allowed(const hg_machine *machine) {
    return hg_max(machine->driving.max_side_slope,
                  hg_max(machine->driving.max_climb, machine->driving.max_descent)) -
           MARGIN;
}

static double slope_across(const hg_site *site, hg_point at, hg_point across) {
    return (hg_site_ground_m(site, hg_point_along(at, across, STEP_M)) -
            hg_site_ground_m(site, hg_point_along(at, across, -STEP_M))) /
           (2 * STEP_M);
}

/* The way along the path, and the way back. `near` are the zones that it might meet. */
static void survey(const hg_network *network, hg_edge path, unsigned near, hg_way *forth,
                   hg_way *back) {
    const hg_site *site = network->site;
    const hg_machine *machine = network->machine;
    double flat_m = hg_point_distance(path.a, path.b), length_m = 0, up_m = 0, down_m = 0,
           most_up = 0, most_down = 0;
    int steps = (int)hg_max(2, ceil(flat_m / STEP_M - 1e-9));
    *forth = *back = CLOSED;
    if (hg_site_entry(site, near & DRIVE_BARRIERS, path) < INFINITY)
        return;
    hg_point across =
        flat_m > 0 ? (hg_point){(path.b.y - path.a.y) / flat_m, (path.a.x - path.b.x) / flat_m}
                   : (hg_point){1, 0};
    double step_m = hg_max(flat_m / steps, 1e-6), last_m = hg_site_ground_m(site, path.a),
           before_m = NAN;
    for (int i = 1; i <= steps; i++) {
        double here_m = hg_site_ground_m(site, hg_point_between(path.a, path.b, (double)i / steps));
        if (i > 1) {
            double grade = (here_m - before_m) / (2 * step_m),
                   side = fabs(slope_across(
                       site, hg_point_between(path.a, path.b, (i - 1.0) / steps), across));
            if (!(side <= machine->driving.max_side_slope - MARGIN &&
                  hg_hypot(grade, side) <= steepest_allowed(machine)))
                return;
            most_up = hg_max(most_up, grade);
            most_down = hg_max(most_down, -grade);
        }
        length_m += hg_hypot(step_m, here_m - last_m);
        *(here_m > last_m ? &up_m : &down_m) += fabs(here_m - last_m);
        before_m = last_m;
        last_m = here_m;
    }
    bool may_be_outside =
        near & HG_ZONE_BIT(HG_ZONE_UNIT) || !hg_zone_contains(&site->zones[HG_ZONE_UNIT], path.a);
    float outside_m = may_be_outside ? (float)(flat_m * hg_site_outside_share(site, path)) : 0;
    double max_climb = machine->driving.max_climb - MARGIN,
           max_descent = machine->driving.max_descent - MARGIN;
    if (most_up <= hg_max(0, max_climb) && most_down <= hg_max(0, max_descent))
        *forth = (hg_way){(float)length_m, (float)up_m, outside_m};
    if (most_down <= hg_max(0, max_climb) && most_up <= hg_max(0, max_descent))
        *back = (hg_way){(float)length_m, (float)down_m, outside_m};
}

hg_way hg_network_way(const hg_network *network, hg_edge path) {
    hg_way forth, back;
    survey(network, path, ~0U, &forth, &back);
    return forth;
}

static bool is_drivable(const hg_network *network, hg_point at) {
    const hg_site *site = network->site;
    return hg_zone_touches(&site->zones[HG_ZONE_UNIT], at, network->max_outside_m) &&
           hg_hypot(slope_across(site, at, (hg_point){1, 0}),
                    slope_across(site, at, (hg_point){0, 1})) <=
               steepest_allowed(network->machine) &&
           hg_site_zone_near(site, DRIVE_BARRIERS, at, 0) == HG_ZONE_COUNT;
}

static void lay_ways(hg_network *network, size_t node) {
    hg_point at = hg_network_place(network, node);
    unsigned near = hg_site_zones_bordering(network->site, at, 3.2 * NODE_SPACING_M);
    for (size_t d = 0; d < HG_DIRECTIONS / 2; d++) {
        size_t other = (size_t)((ptrdiff_t)node + network->offsets[d]);
        if (network->drivable[other])
            survey(network, (hg_edge){hg_network_place(network, other), at}, near,
                   &network->ways[node * HG_DIRECTIONS + d],
                   &network->ways[other * HG_DIRECTIONS + d + HG_DIRECTIONS / 2]);
    }
}

static bool hitch_to(const hg_network *network, const hg_parcel *parcel, size_t node,
                     double ground_m, hg_hitch *hitch) {
    hg_edge path = {parcel->at, hg_network_place(network, node)};
    double flat_m = hg_point_distance(path.a, path.b), rise_m = ground_m - parcel->ground_m,
           pull_m = hg_hypot(flat_m, rise_m);
    bool needs_rope = flat_m > BESIDE_M;
    if (needs_rope && pull_m > (rise_m > 0 ? network->machine->winch.uphill_m
                                           : network->machine->winch.downhill_m))
        return false;
    unsigned barriers = DRAG_BARRIERS | (needs_rope ? HG_ZONE_BIT(HG_ZONE_NO_CABLEWAY) : 0);
    if (hg_site_entry(network->site, parcel->near_zones & barriers, path) < INFINITY)
        return false;
    double outside_m = parcel->near_zones & HG_ZONE_BIT(HG_ZONE_UNIT)
                           ? flat_m * hg_site_outside_share(network->site, path)
                           : 0;
    *hitch = (hg_hitch){(uint32_t)node, (float)pull_m, (float)outside_m};
    return true;
}

static bool add_hitches(hg_network *network, const hg_parcel *parcel, const double *heights_m,
                        hg_error *error) {
    const hg_grid *grid = &network->grid;
    hg_box box = hg_box_grow(hg_box_of(parcel->at, parcel->at),
                             hg_max(BESIDE_M, network->machine->lateral_reach_m));
    for (size_t row = hg_grid_row(grid, box.bottom); row <= hg_grid_row(grid, box.top); row++)
        for (size_t column = hg_grid_column(grid, box.left);
             column <= hg_grid_column(grid, box.right); column++) {
            size_t node = row * grid->columns + column;
            hg_hitch hitch;
            if (network->drivable[node] &&
                hitch_to(network, parcel, node, heights_m[node], &hitch) &&
                !HG_APPEND(&network->hitches, hitch, error))
                return false;
        }
    return true;
}

bool hg_network_build(hg_network *network, const hg_site *site, const hg_machine *machine,
                      const hg_yarding_rules *rules, hg_error *error) {
    /* The rim, three nodes wide, is too far from the unit to be drivable. */
    hg_grid grid = hg_grid_over(
        hg_box_grow(site->zones[HG_ZONE_UNIT].box, rules->max_outside_m + 4 * NODE_SPACING_M),
        NODE_SPACING_M);
    *network = (hg_network){
        .site = site, .machine = machine, .max_outside_m = rules->max_outside_m, .grid = grid};
    size_t nodes = hg_network_node_count(network);
    double *heights_m;
    if (!HG_POOL_ARRAY(&network->pool, network->drivable, nodes, error) ||
        !HG_POOL_ARRAY(&network->pool, heights_m, nodes, error) ||
        !HG_POOL_ARRAY(&network->pool, network->ways, nodes * HG_DIRECTIONS, error) ||
        !HG_POOL_ARRAY(&network->pool, network->hitch_starts, site->parcel_count + 1, error))
        return false;
    for (size_t d = 0; d < HG_DIRECTIONS; d++)
        network->offsets[d] = MOVES[d][0] + MOVES[d][1] * (ptrdiff_t)grid.columns;
    for (size_t node = 0; node < nodes; node++) {
        hg_point at = hg_network_place(network, node);
        network->drivable[node] = is_drivable(network, at);
        heights_m[node] = hg_site_ground_m(site, at);
        for (size_t d = 0; network->drivable[node] && d < HG_DIRECTIONS; d++)
            network->ways[node * HG_DIRECTIONS + d] = CLOSED;
    }
    for (size_t node = 0; node < nodes; node++)
        if (network->drivable[node])
            lay_ways(network, node);
    for (size_t i = 0; i < site->parcel_count; i++) {
        if (site->parcels[i].suspension == HG_SUSPEND_NONE &&
            !add_hitches(network, &site->parcels[i], heights_m, error))
            return false;
        network->hitch_starts[i + 1] = network->hitches.count;
    }
    return true;
}

bool hg_network_is_beside(const hg_network *network, size_t parcel) {
    for (size_t i = network->hitch_starts[parcel]; i < network->hitch_starts[parcel + 1]; i++)
        if (network->hitches.items[i].pull_m <= BESIDE_M)
            return true;
    return false;
}

void hg_network_free(hg_network *network) {
    free(network->hitches.items);
    hg_pool_free(&network->pool);
}
