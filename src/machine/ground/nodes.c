/* Places the nodes: the cells' centres, and spares in the gates and on the benches between them. */
#include "machine/ground/driving.h"

/* A narrower gap between barriers takes no machine, and a wider one holds the centres of cells. */
static const double LEAST_GATE_M = 3, MOST_GATE_M = 15;

/* A spare must be this much gentler than a centre that can be driven on. */
static const double BENCH_SHARE = 0.6;

enum { BENCH_STEPS = 4 };

/* Until they are numbered, nodes are only marked in the network's `centres` and `spares`. */
enum { MARKED = 0 };

/* By cell. Only the cells near the unit are ever written, so the others take no memory. */
typedef struct {
    hg_network *network;
    hg_point *spares;
    double *gates_m; /* the width of the gate that the spare stands in; else 0 */
} placer;

static hg_point centre_of(const hg_grid *grid, size_t cell) {
    size_t row = cell / grid->columns, column = cell % grid->columns;
    return (hg_point){(grid->first_column + (double)column + 0.5) * grid->cell_m,
                      (grid->first_row + (double)row + 0.5) * grid->cell_m};
}

static void place_spare(const placer *p, size_t cell, hg_point at) {
    p->spares[cell] = at;
    p->network->spares[cell] = MARKED;
}

/* The flattest point of a cell whose centre is barred, or too steep in some direction. */
static void find_bench(const placer *p, size_t cell) {
    const hg_network *network = p->network;
    const hg_site *site = network->site;
    const hg_driving_model *limits = &network->machine->driving;
    hg_point centre = centre_of(&network->grid, cell);
    double least = INFINITY, step_m = network->grid.cell_m / BENCH_STEPS;
    if (network->centres[cell] != HG_NONE) {
        double slope = hg_driving_slope(site, centre);
        if (slope < hg_min(limits->max_side_slope, hg_min(limits->max_climb, limits->max_descent)))
            return;
        least = BENCH_SHARE * slope;
    }
    for (int row = 0; row < BENCH_STEPS; row++)
        for (int column = 0; column < BENCH_STEPS; column++) {
            hg_point at = {centre.x + (column - (BENCH_STEPS - 1) / 2.0) * step_m,
                           centre.y + (row - (BENCH_STEPS - 1) / 2.0) * step_m};
            double slope = hg_driving_slope(site, at);
            if (slope < least - HG_DRIVING_MARGIN && hg_driving_can_stand(network, at) &&
                hg_site_zone_near(site, HG_DRIVE_BARRIERS, at, LEAST_GATE_M / 2) == HG_ZONE_COUNT) {
                least = slope;
                place_spare(p, cell, at);
            }
        }
}

/* A gate's middle is about as far from every barrier as from the two that face each other. */
static const double CLEAR_SHARE = 0.45;

typedef struct {
    const hg_site *site;
    hg_point at;
} gatepost;

/* False if each gate from the post to a point of the box would be too narrow, too wide or blocked.
 */
static bool may_face(hg_box box, const void *user) {
    const gatepost *post = user;
    double least_m = hg_box_distance(box, hg_box_of(post->at, post->at));
    if (least_m > MOST_GATE_M) return false;
    hg_point middle = hg_box_middle(box);
    double radius_m = hg_hypot(box.right - box.left, box.top - box.bottom) / 2 + 1e-3;
    if (hg_point_distance(post->at, middle) + radius_m < LEAST_GATE_M) return false;
    double clear_m = CLEAR_SHARE * hg_max(least_m, LEAST_GATE_M) - radius_m / 2;
    return clear_m < 0 ||
           hg_site_zone_near(post->site, HG_DRIVE_BARRIERS, hg_point_between(post->at, middle, 0.5),
                             clear_m) == HG_ZONE_COUNT;
}

/* Each cell keeps its narrowest. */
static void try_gate(const placer *p, hg_point post, hg_edge edge) {
    const hg_network *network = p->network;
    hg_point facing = hg_edge_nearest(edge, post), middle = hg_point_between(post, facing, 0.5);
    double width_m = hg_point_distance(post, facing);
    size_t cell = hg_grid_cell(&network->grid, middle);
    double narrowest_m = p->gates_m[cell] > 0 ? p->gates_m[cell] : MOST_GATE_M;
    if (width_m >= LEAST_GATE_M && width_m < narrowest_m - 1e-3 &&
        hg_site_zone_near(network->site, HG_DRIVE_BARRIERS, middle, CLEAR_SHARE * width_m) ==
            HG_ZONE_COUNT &&
        hg_driving_can_stand(network, middle)) {
        p->gates_m[cell] = width_m;
        place_spare(p, cell, middle);
    }
}

static bool find_gates_from(const placer *p, hg_point at, hg_edge_list *facing, hg_error *error) {
    const gatepost post = {p->network->site, at};
    if (!hg_zone_touches(&post.site->zones[HG_ZONE_UNIT], at,
                         p->network->max_outside_m + MOST_GATE_M / 2))
        return true;
    facing->count = 0;
    for (hg_zone_kind kind = 0; kind < HG_ZONE_COUNT; kind++)
        if (HG_DRIVE_BARRIERS & HG_ZONE_BIT(kind) &&
            !hg_zone_select_edges(&post.site->zones[kind], may_face, &post, facing, error))
            return false;
    for (size_t i = 0; i < facing->count; i++)
        try_gate(p, at, facing->items[i]);
    return true;
}

/* Looks across from a barrier's corners, and from points along its edges. */
static bool find_gates(const placer *p, const hg_zone *barrier, hg_error *error) {
    hg_edge_list facing = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < barrier->edge_count; i++) {
        hg_edge edge = barrier->edges[i];
        size_t posts =
            (size_t)ceil(2 * hg_point_distance(edge.a, edge.b) / p->network->grid.cell_m);
        for (size_t k = 0; ok && k < posts; k++)
            ok = find_gates_from(p, hg_point_between(edge.a, edge.b, (double)k / (double)posts),
                                 &facing, error);
    }
    free(facing.items);
    return ok;
}

static void place_row(const placer *p, size_t row) {
    hg_network *network = p->network;
    const hg_grid *grid = &network->grid;
    for (size_t cell = row * grid->columns; cell < (row + 1) * grid->columns; cell++) {
        hg_point centre = centre_of(grid, cell);
        network->centres[cell] = network->spares[cell] = HG_NONE;
        if (!hg_zone_touches(&network->site->zones[HG_ZONE_UNIT], centre, network->max_outside_m))
            continue;
        if (hg_driving_can_stand(network, centre)) network->centres[cell] = MARKED;
        find_bench(p, cell);
    }
}

static bool number_nodes(const placer *p, hg_error *error) {
    hg_network *network = p->network;
    size_t cells = network->grid.columns * network->grid.rows;
    uint32_t count = HG_LANDING_NODE + 1;
    for (size_t cell = 0; cell < cells; cell++)
        if (network->centres[cell] != HG_NONE) network->centres[cell] = count++;
    network->first_spare = count;
    for (size_t cell = 0; cell < cells; cell++)
        if (network->spares[cell] != HG_NONE) network->spares[cell] = count++;
    network->node_count = count;
    if (!HG_POOL_ARRAY(&network->pool, network->places, count, error)) return false;
    for (size_t cell = 0; cell < cells; cell++) {
        if (network->centres[cell] != HG_NONE)
            network->places[network->centres[cell]] = centre_of(&network->grid, cell);
        if (network->spares[cell] != HG_NONE)
            network->places[network->spares[cell]] = p->spares[cell];
    }
    return true;
}

static bool place_all(const placer *p, hg_error *error) {
    enum { TASKS = 16 };
    for (size_t first = 0; first < TASKS; first++) {
#pragma omp task firstprivate(first, p)
        for (size_t row = first; row < p->network->grid.rows; row += TASKS)
            place_row(p, row);
    }
#pragma omp taskwait
    for (hg_zone_kind kind = 0; kind < HG_ZONE_COUNT; kind++)
        if (HG_DRIVE_BARRIERS & HG_ZONE_BIT(kind) &&
            !find_gates(p, &p->network->site->zones[kind], error))
            return false;
    return number_nodes(p, error);
}

bool hg_network_place_nodes(hg_network *network, hg_error *error) {
    size_t cells = network->grid.columns * network->grid.rows;
    placer p = {.network = network};
    hg_pool scratch = {0};
    bool ok = HG_POOL_ARRAY(&network->pool, network->centres, cells, error) &&
              HG_POOL_ARRAY(&network->pool, network->spares, cells, error) &&
              HG_POOL_ARRAY(&scratch, p.spares, cells, error) &&
              HG_POOL_ARRAY(&scratch, p.gates_m, cells, error) && place_all(&p, error);
    hg_pool_free(&scratch);
    return ok;
}

bool hg_network_list_near(const hg_network *network, hg_point at, double radius_m,
                          hg_node_list *nodes, hg_error *error) {
    const hg_grid *grid = &network->grid;
    hg_box box = hg_box_grow(hg_box_of(at, at), radius_m);
    nodes->count = 0;
    for (size_t row = hg_grid_row(grid, box.bottom); row <= hg_grid_row(grid, box.top); row++)
        for (size_t column = hg_grid_column(grid, box.left);
             column <= hg_grid_column(grid, box.right); column++) {
            size_t cell = row * grid->columns + column;
            const uint32_t own[] = {network->centres[cell], network->spares[cell]};
            for (size_t i = 0; i < HG_COUNT(own); i++)
                if (own[i] != HG_NONE &&
                    hg_point_distance(network->places[own[i]], at) <= radius_m + 1e-6 &&
                    !HG_APPEND(nodes, own[i], error))
                    return false;
        }
    return true;
}
