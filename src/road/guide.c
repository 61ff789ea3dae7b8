#include "road/guide.h"

static const double CELL_M = 16;

/* Moves in eight directions are up to 8 % longer than a straight line. */
static const double STRAIGHTENING = 0.96;

/* How many times dearer a cell with an obstacle is. A road may yet pass through part of it. To
 * explain a failure, the way avoids barriers above all, and then steep ground. */
static const double STEERING_FACTOR = 3, STEEP_FACTOR = 30, BARRED_FACTOR = 10000;

/* A field reaches this many times as far as the nearest road, in cost, and this much road farther.
 */
static const double FIELD_FACTOR = 1.5, FIELD_EXTRA_M = 1500;

static hg_point middle_of(const hg_grid *grid, size_t cell) {
    size_t row = cell / grid->columns, column = cell % grid->columns;
    return (hg_point){(grid->first_column + (double)column + 0.5) * CELL_M,
                      (grid->first_row + (double)row + 0.5) * CELL_M};
}

static hg_obstacle_kind obstacle_at(const hg_guide *guide, hg_point at, double slope) {
    hg_zone_kind zone = hg_site_zone_near(guide->site, HG_SPUR_BARRIERS, at, 0.75 * CELL_M);
    if (zone == HG_ZONE_NO_ROAD) return HG_BY_RULE;
    if (zone == HG_ZONE_FOREIGN) return HG_BY_OWNERSHIP;
    if (zone == HG_ZONE_NO_DATA || isnan(slope)) return HG_BY_DEM_EDGE;
    return slope > guide->rules->max_side_slope ? HG_BY_SIDE_SLOPE : HG_BY_GRADE;
}

static const hg_guide_cell *cell_at(const hg_guide *guide, size_t index) {
    hg_guide_cell *cell = &guide->cells[index];
    if (cell->cost_m > 0) return cell;
    const hg_site *site = guide->site;
    const hg_road_rules *rules = guide->rules;
    hg_point at = middle_of(&guide->grid, index);
    double slope = hg_hypot(hg_spur_cross_slope(site, at, (hg_point){0, 1}),
                            hg_spur_cross_slope(site, at, (hg_point){1, 0}));
    double usual = hg_min(isnan(slope) ? 0 : 0.95 * slope, rules->max_side_slope);
    double cost_m =
        0.01 + rules->cost_m + hg_section_at(rules, usual, hg_section_height_m(rules, usual)).cost;
    for (size_t i = 0; i < site->fordable_count; i++)
        if (hg_zone_contains(&site->fordables[i].buffers, at))
            cost_m += site->fordables[i].cost / hg_max(site->fordables[i].width_m, CELL_M) / 2;
    *cell = (hg_guide_cell){(float)hg_site_ground_m(site, at), (float)cost_m,
                            (uint8_t)obstacle_at(guide, at, slope)};
    return cell;
}

/* The road that it takes to get from one cell to a neighbour, within the limits on grade. */
static double needed_m(const hg_guide *guide, size_t from, size_t to) {
    const hg_road_rules *rules = guide->rules;
    size_t apart = from > to ? from - to : to - from;
    double way_m =
        STRAIGHTENING * CELL_M * (apart == 1 || apart == guide->grid.columns ? 1 : sqrt(2));
    double rise_m = cell_at(guide, to)->ground_m - cell_at(guide, from)->ground_m;
    double grade = hg_max(rise_m > 0 ? rules->max_favourable : rules->max_adverse, 0.01);
    return hg_max(fabs(rise_m) / grade, way_m);
}

/* How a field is worked out. */
typedef struct {
    float *costs;
    uint32_t *ways; /* NULL if it spreads from a landing; else it spreads from the roads */
    double haul_m;
    bool ends_at_road; /* it need not reach far past the nearest one */
} field_rules;

static double factor_of(const field_rules *field, hg_obstacle_kind obstacle) {
    if (obstacle == HG_BY_GRADE) return 1;
    if (!field->ways) return STEERING_FACTOR;
    return obstacle == HG_BY_SIDE_SLOPE ? STEEP_FACTOR : BARRED_FACTOR;
}

static bool relax(hg_guide *guide, const field_rules *field, size_t from, size_t to,
                  hg_error *error) {
    if (field->costs[to] <= field->costs[from]) return true;
    const hg_guide_cell *a = cell_at(guide, from), *b = cell_at(guide, to);
    double cost_m = field->haul_m + (a->cost_m + b->cost_m) / 2 * factor_of(field, b->obstacle);
    float cost = (float)(field->costs[from] + cost_m * (field->ways ? needed_m(guide, from, to)
                                                                    : needed_m(guide, to, from)));
    if (cost >= field->costs[to]) return true;
    field->costs[to] = cost;
    if (field->ways) field->ways[to] = (uint32_t)from;
    return hg_queue_push(&guide->queue, (uint32_t)to, cost, error);
}

/* Dijkstra's search from the cells in the queue. */
static bool spread(hg_guide *guide, const field_rules *field, hg_error *error) {
    const hg_grid *grid = &guide->grid;
    float most = INFINITY;
    while (guide->queue.count > 0) {
        float queued = hg_queue_least(&guide->queue);
        size_t cell = hg_queue_pop(&guide->queue), row = cell / grid->columns,
               column = cell % grid->columns;
        if (queued > field->costs[cell]) continue;
        if (queued > most) break;
        if (field->ends_at_road && guide->has_road[cell] && most == INFINITY)
            most = (float)(FIELD_FACTOR * field->costs[cell] +
                           FIELD_EXTRA_M * (guide->rules->cost_m + 0.01));
        for (size_t r = row - (row > 0); r <= row + 1 && r < grid->rows; r++)
            for (size_t c = column - (column > 0); c <= column + 1 && c < grid->columns; c++)
                if (!relax(guide, field, cell, r * grid->columns + c, error)) return false;
    }
    guide->queue.count = 0;
    for (size_t cell = 0; cell < grid->columns * grid->rows; cell++)
        field->costs[cell] = fminf(field->costs[cell], most);
    return true;
}

static float *new_costs(hg_guide *guide, hg_error *error) {
    size_t count = guide->grid.columns * guide->grid.rows;
    float *costs = hg_pool_alloc(&guide->pool, count, sizeof *costs, error);
    for (size_t cell = 0; costs && cell < count; cell++)
        costs[cell] = INFINITY;
    return costs;
}

static bool seed(hg_guide *guide, float *costs, size_t cell, hg_error *error) {
    costs[cell] = 0;
    return hg_queue_push(&guide->queue, (uint32_t)cell, 0, error);
}

const float *hg_guide_towards(hg_guide *guide, hg_point to, double haul_m, hg_error *error) {
    for (const hg_guide_field *known = guide->fields.items;
         known < guide->fields.items + guide->fields.count; known++)
        if (hg_point_distance(known->to, to) == 0 && known->haul_m <= haul_m) return known->costs;
    field_rules field = {new_costs(guide, error), NULL, haul_m, true};
    if (!field.costs || !seed(guide, field.costs, hg_grid_cell(&guide->grid, to), error))
        return NULL;
    if (!spread(guide, &field, error)) return NULL;
    return HG_APPEND(&guide->fields, ((hg_guide_field){to, haul_m, field.costs}), error)
               ? field.costs
               : NULL;
}

const float *hg_guide_towards_any(hg_guide *guide, const hg_spur_target *targets, size_t count,
                                  hg_error *error) {
    if (!guide->to_any) guide->to_any = new_costs(guide, error);
    field_rules field = {guide->to_any, NULL, 0, false};
    if (!field.costs) return NULL;
    for (size_t cell = 0; cell < guide->grid.columns * guide->grid.rows; cell++)
        field.costs[cell] = INFINITY;
    for (size_t i = 0; i < count; i++)
        if (targets[i].vertex == HG_NONE &&
            !seed(guide, field.costs, hg_grid_cell(&guide->grid, targets[i].at), error))
            return NULL;
    return spread(guide, &field, error) ? field.costs : NULL;
}

double hg_guide_cost_from(const hg_guide *guide, const float *costs, hg_point at) {
    const hg_grid *grid = &guide->grid;
    double x =
        hg_min(hg_max(at.x / CELL_M - grid->first_column - 0.5, 0), (double)grid->columns - 1.001);
    double y = hg_min(hg_max(at.y / CELL_M - grid->first_row - 0.5, 0), (double)grid->rows - 1.001);
    const float *low = &costs[(size_t)y * grid->columns + (size_t)x], *high = low + grid->columns;
    x -= floor(x);
    y -= floor(y);
    return (1 - y) * ((1 - x) * low[0] + x * low[1]) + y * ((1 - x) * high[0] + x * high[1]);
}

static bool find_ways(hg_guide *guide, const hg_spur_tree *tree, hg_error *error) {
    size_t count = guide->grid.columns * guide->grid.rows;
    field_rules field = {new_costs(guide, error), NULL, 0, false};
    if (!field.costs || !HG_POOL_ARRAY(&guide->pool, field.ways, count, error)) return false;
    for (size_t cell = 0; cell < count; cell++) {
        field.ways[cell] = HG_NONE;
        if (guide->has_road[cell] && !seed(guide, field.costs, cell, error)) return false;
    }
    for (const hg_spur_vertex *at = tree->vertices.items;
         at < tree->vertices.items + tree->vertices.count; at++)
        if (at->proposal != HG_NONE &&
            !seed(guide, field.costs, hg_grid_cell(&guide->grid, at->end.at), error))
            return false;
    guide->ways = field.ways;
    return spread(guide, &field, error);
}

/* Goes from the place to the road, so the last obstacle that it meets is the road's first. Without
 * any, the road is too long, or has no room to climb where the way is steepest. */
bool hg_guide_explain(hg_guide *guide, const hg_spur_tree *tree, hg_point at,
                      hg_road_obstacle *obstacle, hg_error *error) {
    if (!guide->ways && !find_ways(guide, tree, error)) return false;
    size_t cell = hg_grid_cell(&guide->grid, at);
    double length_m = 0, most_m = 0;
    *obstacle = (hg_road_obstacle){
        guide->ways[cell] == HG_NONE && !guide->has_road[cell] ? HG_BY_LENGTH : HG_BY_GRADE, at};
    for (; guide->ways[cell] != HG_NONE; cell = guide->ways[cell]) {
        hg_obstacle_kind kind = cell_at(guide, cell)->obstacle;
        double step_m = needed_m(guide, guide->ways[cell], cell);
        /* Steep ground is the lesser cause: a limit that the planner may raise. */
        bool is_worse =
            kind > HG_BY_SIDE_SLOPE || (kind == HG_BY_SIDE_SLOPE && obstacle->kind <= kind);
        if (is_worse || (obstacle->kind == HG_BY_GRADE && step_m > most_m))
            *obstacle = (hg_road_obstacle){kind, middle_of(&guide->grid, cell)};
        most_m = hg_max(most_m, step_m);
        length_m += step_m;
    }
    if (obstacle->kind == HG_BY_GRADE && length_m > guide->rules->max_length_m)
        *obstacle = (hg_road_obstacle){HG_BY_LENGTH, at};
    return true;
}

bool hg_guide_start(hg_guide *guide, hg_box box, hg_error *error) {
    guide->grid = hg_grid_over(hg_box_grow(box, CELL_M), CELL_M);
    size_t count = guide->grid.columns * guide->grid.rows;
    if (!HG_POOL_ARRAY(&guide->pool, guide->cells, count, error)) return false;
    if (!HG_POOL_ARRAY(&guide->pool, guide->has_road, count, error)) return false;
    hg_indexes near = {0};
    bool is_listed = hg_roads_list(guide->roads, box, &near, error);
    for (size_t i = 0; is_listed && i < near.count; i++) {
        const hg_road_point *point = &guide->roads->points.items[near.items[i]];
        if (point->mill_m < INFINITY) guide->has_road[hg_grid_cell(&guide->grid, point->at)] = true;
    }
    free(near.items);
    return is_listed;
}

void hg_guide_free(hg_guide *guide) {
    free(guide->fields.items);
    free(guide->queue.items);
    hg_pool_free(&guide->pool);
}
