/* The places at which a ground machine can stand, which its network joins. */
#include "base/tasks.h"
#include "machine/ground/network.h"

static const double NODE_SPACING_M = 10;

/* A narrower gap between barriers takes no machine, and a wider one holds the centres of cells. */
static const double LEAST_GAP_M = 3, MOST_GAP_M = 15;

/* An extra node must be this much gentler than a centre that can be driven on. */
static const double BENCH_SHARE = 0.6;

enum { BENCH_STEPS = 4 };

/* Until they are numbered, nodes are only marked in `centres` and `extras`. */
enum { MARKED = 0 };

/* The arrays are by cell. Only cells near the unit are ever written, so the others take no memory.
 */
typedef struct {
    hg_ground_nodes *nodes;
    const hg_driver *driver;
    hg_point *extras;
    double *gaps_m; /* the width of the gap that the extra node stands in; else 0 */
    hg_edge_list facing;
    hg_pool scratch;
} node_placer;

static hg_point centre_of(const hg_grid *grid, size_t cell) {
    size_t row = cell / grid->columns, column = cell % grid->columns;
    return (hg_point){(grid->first_column + (double)column + 0.5) * grid->cell_m,
                      (grid->first_row + (double)row + 0.5) * grid->cell_m};
}

/* A sale may go on beyond the grid, whose rim must stay free of nodes. */
static bool is_within_reach(const hg_driver *driver, hg_point at) {
    return hg_box_meets(hg_box_grow(driver->site->box, driver->max_outside_m + MOST_GAP_M / 2),
                        hg_box_of(at, at));
}

static void place_extra(const node_placer *p, size_t cell, hg_point at) {
    p->extras[cell] = at;
    p->nodes->extras[cell] = MARKED;
}

/* Whether the machine can stand there, with no barrier within `clear_m`. */
static bool has_room(const hg_driver *driver, hg_point at, double clear_m) {
    return hg_site_zone_near(driver->site, HG_DRIVE_BARRIERS, at, clear_m) == HG_ZONE_COUNT &&
           hg_driving_can_stand(driver, at);
}

static hg_point point_of_cell(hg_point centre, int index) {
    int row = index / BENCH_STEPS, column = index % BENCH_STEPS;
    double step_m = NODE_SPACING_M / BENCH_STEPS;
    return (hg_point){centre.x + (column - (BENCH_STEPS - 1) / 2.0) * step_m,
                      centre.y + (row - (BENCH_STEPS - 1) / 2.0) * step_m};
}

/* Puts an extra node on the flattest point of a cell whose centre is barred, or too steep in some
 * direction. */
static void find_bench(const node_placer *p, size_t cell) {
    const hg_site *site = p->driver->site;
    const hg_driving_model *limits = &p->driver->machine->driving;
    hg_point centre = centre_of(&p->nodes->grid, cell);
    double least = INFINITY;
    if (p->nodes->centres[cell] != HG_NONE) {
        double slope = hg_driving_slope(site, centre);
        if (slope < hg_min(limits->max_side_slope, hg_min(limits->max_climb, limits->max_descent)))
            return;
        least = BENCH_SHARE * slope;
    }
    for (int i = 0; i < BENCH_STEPS * BENCH_STEPS; i++) {
        hg_point at = point_of_cell(centre, i);
        double slope = hg_driving_slope(site, at);
        if (!(slope < least - HG_DRIVING_MARGIN)) continue;
        if (!has_room(p->driver, at, LEAST_GAP_M / 2)) continue;
        least = slope;
        place_extra(p, cell, at);
    }
}

/* Puts an extra node as near to the middle of a road as the cell has a point. */
static bool find_road(const node_placer *p, size_t cell) {
    const hg_zone *road = &p->driver->site->zones[HG_ZONE_ROAD];
    hg_point centre = centre_of(&p->nodes->grid, cell);
    if (!hg_machine_has(p->driver->machine, HG_CARRIES_LOGS)) return false;
    if (!hg_zone_touches(road, centre, NODE_SPACING_M)) return false;
    for (int clear_m = 2; clear_m > 0; clear_m--)
        for (int i = 0; i < BENCH_STEPS * BENCH_STEPS; i++) {
            hg_point at = point_of_cell(centre, i);
            if (!hg_zone_contains(road, at) || hg_zone_borders(road, at, clear_m)) continue;
            if (!hg_driving_can_stand(p->driver, at)) continue;
            place_extra(p, cell, at);
            return true;
        }
    return false;
}

/* A gap's middle is about as far from every barrier as from the two that face each other. */
static const double CLEAR_SHARE = 0.45;

typedef struct {
    const hg_site *site;
    hg_point at;
} gap_side;

/* False if each gap from the side to a point of the box would be too narrow, too wide or blocked.
 */
static bool may_face(hg_box box, const void *user) {
    const gap_side *side = user;
    double least_m = hg_box_distance(box, hg_box_of(side->at, side->at));
    if (least_m > MOST_GAP_M) return false;
    hg_point middle = hg_box_middle(box);
    double radius_m = hg_hypot(box.right - box.left, box.top - box.bottom) / 2 + 1e-3;
    if (hg_point_distance(side->at, middle) + radius_m < LEAST_GAP_M) return false;
    double clear_m = CLEAR_SHARE * hg_max(least_m, LEAST_GAP_M) - radius_m / 2;
    return clear_m < 0 ||
           hg_site_zone_near(side->site, HG_DRIVE_BARRIERS, hg_point_between(side->at, middle, 0.5),
                             clear_m) == HG_ZONE_COUNT;
}

/* Puts an extra node into the gap between a point and an edge. Each cell keeps its narrowest. */
static void try_gap(const node_placer *p, hg_point side, hg_edge edge) {
    hg_point facing = hg_edge_nearest(edge, side), middle = hg_point_between(side, facing, 0.5);
    double width_m = hg_point_distance(side, facing);
    size_t cell = hg_grid_cell(&p->nodes->grid, middle);
    double narrowest_m = p->gaps_m[cell] > 0 ? p->gaps_m[cell] : MOST_GAP_M;
    if (width_m < LEAST_GAP_M || width_m >= narrowest_m - 1e-3) return;
    if (!is_within_reach(p->driver, middle)) return;
    if (!has_room(p->driver, middle, CLEAR_SHARE * width_m)) return;
    p->gaps_m[cell] = width_m;
    place_extra(p, cell, middle);
}

static bool find_gaps_from(node_placer *p, hg_point at, hg_error *error) {
    const hg_zone *zones = p->driver->site->zones;
    const gap_side side = {p->driver->site, at};
    if (!hg_zone_touches(&zones[HG_ZONE_UNIT], at, p->driver->max_outside_m + MOST_GAP_M / 2))
        return true;
    p->facing.count = 0;
    for (hg_zone_kind kind = 0; kind < HG_ZONE_COUNT; kind++) {
        if (!(HG_DRIVE_BARRIERS & HG_ZONE_BIT(kind))) continue;
        if (!hg_zone_select_edges(&zones[kind], may_face, &side, &p->facing, error)) return false;
    }
    for (size_t i = 0; i < p->facing.count; i++)
        try_gap(p, at, p->facing.items[i]);
    return true;
}

/* Looks across from a barrier's corners, and from points along its edges. */
static bool find_gaps(node_placer *p, const hg_zone *barrier, hg_error *error) {
    for (size_t i = 0; i < barrier->edge_count; i++) {
        hg_edge edge = barrier->edges[i];
        size_t points = (size_t)ceil(2 * hg_point_distance(edge.a, edge.b) / NODE_SPACING_M);
        for (size_t k = 0; k < points; k++) {
            hg_point at = hg_point_between(edge.a, edge.b, (double)k / (double)points);
            if (!find_gaps_from(p, at, error)) return false;
        }
    }
    return true;
}

static bool place_row(const void *placer, size_t row, hg_error *error) {
    const node_placer *p = placer;
    (void)error;
    hg_ground_nodes *nodes = p->nodes;
    const hg_grid *grid = &nodes->grid;
    for (size_t cell = row * grid->columns; cell < (row + 1) * grid->columns; cell++) {
        hg_point centre = centre_of(grid, cell);
        nodes->centres[cell] = nodes->extras[cell] = HG_NONE;
        if (!is_within_reach(p->driver, centre)) continue;
        if (!hg_zone_touches(&p->driver->site->zones[HG_ZONE_UNIT], centre,
                             p->driver->max_outside_m))
            continue;
        if (hg_driving_can_stand(p->driver, centre)) nodes->centres[cell] = MARKED;
        if (!find_road(p, cell)) find_bench(p, cell);
    }
    return true;
}

static bool number_nodes(const node_placer *p, hg_pool *pool, hg_error *error) {
    hg_ground_nodes *nodes = p->nodes;
    size_t cells = nodes->grid.columns * nodes->grid.rows;
    uint32_t count = HG_LANDING_NODE + 1;
    for (size_t cell = 0; cell < cells; cell++)
        if (nodes->centres[cell] != HG_NONE) nodes->centres[cell] = count++;
    nodes->first_extra = count;
    for (size_t cell = 0; cell < cells; cell++)
        if (nodes->extras[cell] != HG_NONE) nodes->extras[cell] = count++;
    nodes->count = count;
    if (!HG_POOL_ARRAY(pool, nodes->places, count, error)) return false;
    for (size_t cell = 0; cell < cells; cell++) {
        if (nodes->centres[cell] != HG_NONE)
            nodes->places[nodes->centres[cell]] = centre_of(&nodes->grid, cell);
        if (nodes->extras[cell] != HG_NONE) nodes->places[nodes->extras[cell]] = p->extras[cell];
    }
    if (!HG_POOL_ARRAY(pool, nodes->trails_m, count, error)) return false;
    const hg_driver *d = p->driver;
    for (size_t node = HG_LANDING_NODE + 1; d->system->trail_m && node < count; node++)
        nodes->trails_m[node] = d->system->trail_m(d->site, d->machine, nodes->places[node]);
    return true;
}

static bool place_all(node_placer *p, hg_pool *pool, hg_error *error) {
    size_t cells = p->nodes->grid.columns * p->nodes->grid.rows;
    if (!HG_POOL_ARRAY(pool, p->nodes->centres, cells, error)) return false;
    if (!HG_POOL_ARRAY(pool, p->nodes->extras, cells, error)) return false;
    if (!HG_POOL_ARRAY(&p->scratch, p->extras, cells, error)) return false;
    if (!HG_POOL_ARRAY(&p->scratch, p->gaps_m, cells, error)) return false;
    if (!hg_tasks_run(p->nodes->grid.rows, place_row, p, error)) return false;
    for (hg_zone_kind kind = 0; kind < HG_ZONE_COUNT; kind++) {
        if (!(HG_DRIVE_BARRIERS & HG_ZONE_BIT(kind))) continue;
        if (!find_gaps(p, &p->driver->site->zones[kind], error)) return false;
    }
    return number_nodes(p, pool, error);
}

bool hg_ground_nodes_place(hg_ground_nodes *nodes, const hg_driver *driver, hg_pool *pool,
                           hg_error *error) {
    double margin_m = driver->max_outside_m + 4 * NODE_SPACING_M;
    hg_box box = hg_box_grow(driver->site->box, margin_m);
    *nodes = (hg_ground_nodes){.grid = hg_grid_over(box, NODE_SPACING_M)};
    node_placer p = {.nodes = nodes, .driver = driver};
    bool placed = place_all(&p, pool, error);
    free(p.facing.items);
    hg_pool_free(&p.scratch);
    return placed;
}

bool hg_ground_nodes_near(const hg_ground_nodes *nodes, hg_point at, double radius_m,
                          hg_indexes *near, hg_error *error) {
    const hg_grid *grid = &nodes->grid;
    hg_box box = hg_box_grow(hg_box_of(at, at), radius_m);
    near->count = 0;
    for (size_t row = hg_grid_row(grid, box.bottom); row <= hg_grid_row(grid, box.top); row++)
        for (size_t column = hg_grid_column(grid, box.left);
             column <= hg_grid_column(grid, box.right); column++) {
            size_t cell = row * grid->columns + column;
            const uint32_t own[] = {nodes->centres[cell], nodes->extras[cell]};
            for (size_t i = 0; i < HG_COUNT(own); i++) {
                if (own[i] == HG_NONE) continue;
                if (hg_point_distance(nodes->places[own[i]], at) > radius_m + 1e-6) continue;
                if (!HG_APPEND(near, own[i], error)) return false;
            }
        }
    return true;
}
