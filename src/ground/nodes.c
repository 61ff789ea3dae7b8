/* Places the nodes: the cells' centres, and spares in the gates and on the benches between them. */
#include "ground/driving.h"

/* A narrower gap between barriers takes no machine, and a wider one holds the centres of cells. */
static const double LEAST_GATE_M = 3, MOST_GATE_M = 15;

/* A spare must be this much gentler than a centre that can be driven on. */
static const double BENCH_SHARE = 0.6;

enum { BENCH_STEPS = 4 };

static void place_spare(hg_network *network, size_t cell, hg_point at) {
    network->places[hg_network_cell_count(network) + cell] = at;
    network->drivable[hg_network_cell_count(network) + cell] = true;
}

/* The flattest point of a cell whose centre is barred, or too steep in some direction. */
static void find_bench(hg_network *network, size_t cell) {
    const hg_site *site = network->site;
    const hg_driving_model *limits = &network->machine->driving;
    hg_point centre = network->places[cell];
    double least = INFINITY, step_m = network->grid.cell_m / BENCH_STEPS;
    if (network->drivable[cell]) {
        double slope = hg_driving_slope(site, centre);
        if (slope < hg_min(limits->max_side_slope, hg_min(limits->max_climb, limits->max_descent)))
            return;
        least = BENCH_SHARE * slope;
    } else if (!hg_zone_touches(&site->zones[HG_ZONE_UNIT], centre, network->max_outside_m))
        return;
    for (int row = 0; row < BENCH_STEPS; row++)
        for (int column = 0; column < BENCH_STEPS; column++) {
            hg_point at = {centre.x + (column - (BENCH_STEPS - 1) / 2.0) * step_m,
                           centre.y + (row - (BENCH_STEPS - 1) / 2.0) * step_m};
            double slope = hg_driving_slope(site, at);
            if (slope < least - HG_DRIVING_MARGIN && hg_driving_can_stand(network, at) &&
                hg_site_zone_near(site, HG_DRIVE_BARRIERS, at, LEAST_GATE_M / 2) == HG_ZONE_COUNT) {
                least = slope;
                place_spare(network, cell, at);
            }
        }
}

/* A gate's middle is about as far from every barrier as from the two that face each other. Each
 * cell keeps its narrowest. */
static void find_gates_from(hg_network *network, hg_point post, const hg_edge_list *edges,
                            double *widths_m) {
    hg_box around = hg_box_grow(hg_box_of(post, post), MOST_GATE_M);
    for (const hg_edge *edge = edges->items; edge < edges->items + edges->count; edge++) {
        if (!hg_box_meets(around, hg_box_of(edge->a, edge->b)))
            continue;
        hg_point facing = hg_edge_nearest(*edge, post),
                 middle = hg_point_between(post, facing, 0.5);
        double width_m = hg_point_distance(post, facing);
        size_t cell = hg_grid_cell(&network->grid, middle);
        if (width_m >= LEAST_GATE_M && width_m < widths_m[cell] - 1e-3 &&
            hg_site_zone_near(network->site, HG_DRIVE_BARRIERS, middle, 0.45 * width_m) ==
                HG_ZONE_COUNT &&
            hg_driving_can_stand(network, middle)) {
            widths_m[cell] = width_m;
            place_spare(network, cell, middle);
        }
    }
}

/* Looks across from the barriers' corners in one row, and from points along their edges. */
static bool find_gates(hg_network *network, size_t row, hg_edge_list *edges, double *widths_m,
                       hg_error *error) {
    const hg_grid *grid = &network->grid;
    const hg_point *centres = &network->places[row * grid->columns];
    hg_box box = hg_box_grow(hg_box_of(centres[0], centres[grid->columns - 1]), grid->cell_m / 2);
    edges->count = 0;
    for (hg_zone_kind kind = 0; kind < HG_ZONE_COUNT; kind++)
        if (HG_DRIVE_BARRIERS & HG_ZONE_BIT(kind) &&
            !hg_zone_list_edges(&network->site->zones[kind], hg_box_grow(box, MOST_GATE_M), edges,
                                error))
            return false;
    for (size_t i = 0; i < edges->count; i++) {
        hg_edge edge = edges->items[i];
        size_t posts = (size_t)ceil(2 * hg_point_distance(edge.a, edge.b) / grid->cell_m);
        for (size_t k = 0; k < posts; k++) {
            hg_point post = hg_point_between(edge.a, edge.b, (double)k / (double)posts);
            if (hg_box_meets(box, hg_box_of(post, post)))
                find_gates_from(network, post, edges, widths_m);
        }
    }
    return true;
}

static void place_row(hg_network *network, size_t row, double *widths_m) {
    const hg_grid *grid = &network->grid;
    for (size_t column = 0; column < grid->columns; column++) {
        size_t cell = row * grid->columns + column;
        network->places[cell] =
            (hg_point){(grid->first_column + (double)column + 0.5) * grid->cell_m,
                       (grid->first_row + (double)row + 0.5) * grid->cell_m};
        network->drivable[cell] = hg_driving_can_stand(network, network->places[cell]);
        widths_m[cell] = MOST_GATE_M;
        find_bench(network, cell);
    }
}

bool hg_network_place_nodes(hg_network *network, hg_error *error) {
    const hg_grid *grid = &network->grid;
    size_t nodes = hg_network_node_count(network);
    double *widths_m;
    if (!HG_POOL_ARRAY(&network->pool, network->places, nodes, error) ||
        !HG_POOL_ARRAY(&network->pool, network->drivable, nodes, error) ||
        !HG_POOL_ARRAY(&network->pool, widths_m, hg_network_cell_count(network), error))
        return false;
    enum { TASKS = 16 };
    for (size_t first = 0; first < TASKS; first++) {
#pragma omp task firstprivate(first, network, grid, widths_m)
        for (size_t row = first; row < grid->rows; row += TASKS)
            place_row(network, row, widths_m);
    }
#pragma omp taskwait
    hg_edge_list edges = {0};
    bool ok = true;
    for (size_t row = 0; ok && row < grid->rows; row++)
        ok = find_gates(network, row, &edges, widths_m, error);
    free(edges.items);
    return ok;
}

bool hg_network_list_near(const hg_network *network, hg_point at, double radius_m,
                          hg_node_list *nodes, hg_error *error) {
    const hg_grid *grid = &network->grid;
    hg_box box = hg_box_grow(hg_box_of(at, at), radius_m);
    nodes->count = 0;
    for (size_t row = hg_grid_row(grid, box.bottom); row <= hg_grid_row(grid, box.top); row++)
        for (size_t column = hg_grid_column(grid, box.left);
             column <= hg_grid_column(grid, box.right); column++)
            for (size_t node = row * grid->columns + column; node < hg_network_node_count(network);
                 node += hg_network_cell_count(network))
                if (network->drivable[node] &&
                    hg_point_distance(network->places[node], at) <= radius_m + 1e-6 &&
                    !HG_APPEND(nodes, (uint32_t)node, error))
                    return false;
    return true;
}
