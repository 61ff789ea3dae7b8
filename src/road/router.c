#include "road/road.h"

/* A piece always leaves its square. */
static const double SQUARE_M = 8;
enum { HEADINGS = 16, SURVEYED = 2 * HG_NEAR_FORDS, JUNCTION_TURNS = 6 };

/* A spur that branches off one that may never be built bears this share of that one's cost. */
static const double TRUNK_SHARE = 0.5;

/* A turn of one radian counts as this much length, so that equal ways run straight. */
static const double TURN_M = 4;

/* A place that a spur may get to, with the way there. */
typedef struct {
    float x, y; /* from the box's corner */
    float cost, length_m, in_ford_m;
    uint32_t parent; /* HG_NONE where a search starts */
    uint32_t link;   /* of a start, its vertex or road point; else the target reached, or HG_NONE */
    bool is_on_road, must_cross;
} spur_state;

typedef struct {
    hg_spur_tree *tree;
    const hg_road_rules *rules;
    hg_spur_target *targets;
    size_t target_count, left;
    hg_box box, goal;
    hg_grid grid;
    hg_cost_table costs;
    double band_m;       /* of heights; a piece at the limit of grade always leaves its band */
    unsigned *near;      /* by square: the zones that a piece from it may meet */
    hg_groups reachable; /* by square: the targets that a piece from it may reach */
    hg_groups built; /* by square: the vertices of earlier pieces that a piece from it may meet */
    uint32_t *arrivals; /* by target: its best state */
    HG_LIST(spur_state) states;
    HG_LIST(float) start_costs; /* by vertex */
    hg_queue queue;
    hg_indexes path;
    hg_links links;
    hg_error *error;
    hg_pool pool;
} router;

static hg_point place_of(const router *r, const spur_state *s) {
    if (s->parent == HG_NONE)
        return s->is_on_road ? r->tree->roads->points.items[s->link].at
                             : r->tree->vertices.items[s->link].end.at;
    return s->link != HG_NONE ? r->targets[s->link].at
                              : (hg_point){r->box.left + s->x, r->box.bottom + s->y};
}

static hg_spur_end end_of(const router *r, const spur_state *s) {
    if (s->parent == HG_NONE && !s->is_on_road) return r->tree->vertices.items[s->link].end;
    hg_spur_end end = {.at = place_of(r, s),
                       .length_m = s->length_m,
                       .in_ford_m = s->in_ford_m,
                       .must_cross = s->must_cross};
    end.ground_m = hg_site_ground_m(r->tree->site, end.at);
    if (s->is_on_road) {
        end.heading = r->tree->roads->points.items[s->link].heading;
        return end;
    }
    hg_point way = hg_point_from(place_of(r, &r->states.items[s->parent]), end.at);
    end.piece_m = hg_hypot(way.x, way.y);
    end.heading = (hg_point){way.x / end.piece_m, way.y / end.piece_m};
    return end;
}

/* The class of a heading and a height. Without its band of heights, a way that climbs slowly would
 * lose each square to a shorter one. */
static int32_t rank_of(const router *r, hg_point heading, double ground_m) {
    double turn = heading.y / (fabs(heading.x) + fabs(heading.y));
    int32_t range =
        (int32_t)((heading.x >= 0 ? 5 + turn : 7 - turn) * HEADINGS / 4 + 0.5) % HEADINGS;
    return HEADINGS * (int32_t)floor(ground_m / r->band_m) + range;
}

static float least_for(const router *r, hg_point at, hg_point heading, double ground_m) {
    return hg_cost_table_least(&r->costs, (uint32_t)hg_grid_cell(&r->grid, at),
                               rank_of(r, heading, ground_m));
}

/* The barriers and fords that a piece from the square may meet, as bits. */
static unsigned zones_near(router *r, size_t square) {
    const hg_site *site = r->tree->site;
    if (r->near[square] & SURVEYED) return r->near[square];
    size_t row = square / r->grid.columns, column = square % r->grid.columns;
    hg_point middle = {(r->grid.first_column + (double)column + 0.5) * SQUARE_M,
                       (r->grid.first_row + (double)row + 0.5) * SQUARE_M};
    double radius_m = HG_SPUR_MOST_M + SQUARE_M + r->rules->clearing_m / 2;
    unsigned near = SURVEYED;
    for (hg_zone_kind kind = 0; kind < HG_ZONE_COUNT; kind++)
        if (HG_SPUR_BARRIERS & HG_ZONE_BIT(kind) &&
            hg_zone_touches(&site->zones[kind], middle, radius_m))
            near |= HG_ZONE_BIT(kind);
    for (size_t i = 0; i < site->fordable_count; i++)
        near |= hg_zone_touches(&site->fordables[i].buffers, middle, radius_m) ? HG_NEAR_FORDS : 0;
    return r->near[square] = near;
}

static double way_left_m(const router *r, hg_point at) {
    return hg_box_distance(r->goal, hg_box_of(at, at));
}

static bool push(router *r, spur_state s) {
    float estimate = s.cost + (float)(r->rules->cost_m * way_left_m(r, place_of(r, &s)));
    if (!hg_queue_push(&r->queue, (uint32_t)r->states.count, estimate, r->error)) return false;
    return HG_APPEND(&r->states, s, r->error);
}

/* How many times more a piece counts: once if it ends on an earlier spur's bench, and 25 times if
 * it crosses one. */
static double crowding(const router *r, hg_edge piece) {
    const hg_spur_vertex *vertices = r->tree->vertices.items;
    hg_group near = hg_groups_get(&r->built, hg_grid_cell(&r->grid, piece.a));
    double most = 0;
    for (size_t i = 0; i < near.count; i++) {
        hg_edge other = {vertices[vertices[near.items[i]].parent].end.at,
                         vertices[near.items[i]].end.at};
        if (hg_edges_cross(piece, other)) return 25;
        if (hg_point_distance(piece.b, hg_edge_nearest(other, piece.b)) < r->rules->width_m)
            most = 1;
    }
    return most;
}

/* Even a free road costs a little, so that the shorter of two wins. */
static double cost_of(const router *r, const hg_spur_end *from, const hg_spur_piece *piece,
                      double turn_rad) {
    double extra_m = TURN_M * fabs(turn_rad) +
                     piece->end.piece_m * crowding(r, (hg_edge){from->at, piece->end.at});
    return piece->cost + 0.01 * piece->end.piece_m + extra_m * (r->rules->cost_m + 0.01);
}

/* Queues the piece that follows a turn, if it fits and is the cheapest of its class so far. */
static bool step(router *r, uint32_t from, const hg_spur_end *end, double turn_rad, unsigned near) {
    double sine = sin(turn_rad), cosine = cos(turn_rad), before = r->states.items[from].cost;
    hg_point heading = {end->heading.x * cosine + end->heading.y * sine,
                        end->heading.y * cosine - end->heading.x * sine};
    hg_point to = hg_point_along(end->at, heading, HG_SPUR_STEP_M);
    spur_state next = {.x = (float)(to.x - r->box.left),
                       .y = (float)(to.y - r->box.bottom),
                       .parent = from,
                       .link = HG_NONE};
    to = place_of(r, &next);
    double ground_m = hg_site_ground_m(r->tree->site, to),
           grade = (ground_m - end->ground_m) / HG_SPUR_STEP_M;
    if (!(grade <= r->rules->max_favourable && -grade <= r->rules->max_adverse)) return true;
    if (!hg_box_meets(r->box, hg_box_of(to, to))) return true;
    if (end->length_m + way_left_m(r, to) > r->rules->max_length_m) return true;
    if (least_for(r, to, heading, ground_m) <= before + HG_SPUR_STEP_M * r->rules->cost_m)
        return true;
    hg_spur_piece piece = hg_spur_extend(r->tree->site, r->rules, end, to, near);
    if (piece.fault) return true;
    next.cost = (float)(before + cost_of(r, end, &piece, end->piece_m > 0 ? turn_rad : 0));
    next.length_m = (float)piece.end.length_m;
    next.in_ford_m = (float)piece.end.in_ford_m;
    next.must_cross = piece.end.must_cross;
    if (least_for(r, to, piece.end.heading, ground_m) <= next.cost) return true;
    uint32_t square = (uint32_t)hg_grid_cell(&r->grid, to);
    int32_t rank = rank_of(r, piece.end.heading, ground_m);
    if (!hg_cost_table_set(&r->costs, square, rank, next.cost, r->error)) return false;
    return push(r, next);
}

/* On steep ground few headings will do, so it also tries those that are level or at a limit. */
static bool follow_grades(router *r, uint32_t from, const hg_spur_end *end, double most_rad,
                          unsigned near) {
    const hg_site *site = r->tree->site;
    hg_point middle =
                 hg_point_along(end->at, end->heading, end->piece_m > 0 ? HG_SPUR_STEP_M / 2 : 0),
             right = {end->heading.y, -end->heading.x};
    double ahead = (hg_site_ground_m(site, hg_point_along(end->at, end->heading, HG_SPUR_STEP_M)) -
                    end->ground_m) /
                   HG_SPUR_STEP_M;
    double aside = (hg_site_ground_m(site, hg_point_along(middle, right, 3)) -
                    hg_site_ground_m(site, hg_point_along(middle, right, -3))) /
                   6;
    const double grades[] = {0.96 * r->rules->max_favourable, 0, -0.96 * r->rules->max_adverse};
    double slope = hg_hypot(ahead, aside);
    if (!(slope > hg_min(grades[0], -grades[2]))) return true;
    for (size_t i = 0; i < HG_COUNT(grades); i++) {
        if (fabs(grades[i]) >= slope) continue;
        for (int side = -1; side <= 1; side += 2) {
            double turn_rad =
                remainder(atan2(aside, ahead) + side * acos(grades[i] / slope), 2 * HG_PI);
            if (fabs(turn_rad) > most_rad) continue;
            if (!step(r, from, end, turn_rad, near)) return false;
        }
    }
    return true;
}

/* Queues the last piece to a target, if it fits and is the cheapest way there so far. */
static bool arrive(router *r, uint32_t from, const hg_spur_end *end, uint32_t target) {
    if (r->targets[target].vertex != HG_NONE) return true;
    double distance_m = hg_point_distance(end->at, r->targets[target].at);
    if (distance_m < HG_SPUR_LEAST_M || distance_m > HG_SPUR_MOST_M) return true;
    hg_spur_piece piece = hg_spur_check(r->tree->site, r->rules, end, r->targets[target].at);
    if (piece.fault) return true;
    spur_state next = {.cost = r->states.items[from].cost + (float)cost_of(r, end, &piece, 0),
                       .parent = from,
                       .link = target};
    uint32_t best = r->arrivals[target];
    if (best != HG_NONE && r->states.items[best].cost <= next.cost) return true;
    r->arrivals[target] = (uint32_t)r->states.count;
    return push(r, next);
}

/* A spur leaves a road at up to a right angle from the way that empty trucks come, and without a
 * mill in any direction. */
static bool leave_road(router *r, uint32_t from, const hg_spur_end *end, unsigned near) {
    int turns = r->tree->roads->has_mill ? JUNCTION_TURNS : 2 * JUNCTION_TURNS;
    double most_rad = turns * HG_PI / 2 / JUNCTION_TURNS;
    if (!follow_grades(r, from, end, most_rad, near)) return false;
    for (int i = -turns; i <= turns; i++)
        if (!step(r, from, end, i * most_rad / turns, near)) return false;
    return true;
}

static bool continue_spur(router *r, uint32_t from, const hg_spur_end *end, unsigned near) {
    static const double SHARES[] = {0, -0.25, 0.25, -0.55, 0.55, -1, 1};
    double most_rad = 0.999 * hg_spur_most_turn_rad(r->rules, end->piece_m, HG_SPUR_STEP_M);
    if (!follow_grades(r, from, end, most_rad, near)) return false;
    for (size_t i = 0; i < HG_COUNT(SHARES); i++)
        if (!step(r, from, end, SHARES[i] * most_rad, near)) return false;
    return true;
}

/* Queues all that follows a state, unless a cheaper one of its class was found meanwhile. */
static bool expand(router *r, uint32_t from) {
    spur_state s = r->states.items[from];
    hg_spur_end end = end_of(r, &s);
    if (isnan(end.ground_m)) return true;
    if (s.parent != HG_NONE && s.cost > least_for(r, end.at, end.heading, end.ground_m))
        return true;
    size_t square = hg_grid_cell(&r->grid, end.at);
    unsigned near = zones_near(r, square);
    if (!(end.piece_m > 0 ? continue_spur : leave_road)(r, from, &end, near)) return false;
    hg_group targets = hg_groups_get(&r->reachable, square);
    for (size_t i = 0; i < targets.count; i++)
        if (!arrive(r, from, &end, targets.items[i])) return false;
    return true;
}

/* Lets searches start from the vertices that are new. */
static bool start_on_vertices(router *r, double share) {
    for (uint32_t i = (uint32_t)r->start_costs.count; i < r->tree->vertices.count; i++) {
        const hg_spur_vertex *vertex = &r->tree->vertices.items[i];
        float cost = vertex->parent == HG_NONE
                         ? 0
                         : r->start_costs.items[vertex->parent] + (float)(share * vertex->cost);
        if (!HG_APPEND(&r->start_costs, cost, r->error)) return false;
        if (!push(r, (spur_state){.cost = cost, .parent = HG_NONE, .link = i})) return false;
    }
    return true;
}

/* Adds the way to a target to the tree. Each of its states becomes a start, so that later ways
 * through it share its vertex. */
static bool build(router *r, uint32_t arrival) {
    hg_spur_tree *tree = r->tree;
    uint32_t target = r->states.items[arrival].link, at = arrival;
    for (r->path.count = 0; r->states.items[at].parent != HG_NONE; at = r->states.items[at].parent)
        if (!HG_APPEND(&r->path, at, r->error)) return false;
    spur_state *start = &r->states.items[at];
    if (start->is_on_road) {
        if (!hg_spur_tree_root(tree, place_of(r, start), start->link, r->error)) return false;
        *start = (spur_state){.parent = HG_NONE, .link = (uint32_t)tree->vertices.count - 1};
    }
    uint32_t last = start->link;
    while (r->path.count > 0) {
        spur_state *s = &r->states.items[r->path.items[--r->path.count]];
        hg_spur_piece piece = hg_spur_extend(tree->site, r->rules, &tree->vertices.items[last].end,
                                             place_of(r, s), HG_SPUR_BARRIERS | HG_NEAR_FORDS);
        if (!hg_spur_tree_grow(tree, last, &piece, r->error)) return false;
        last = (uint32_t)tree->vertices.count - 1;
        *s = (spur_state){.cost = s->cost, .parent = HG_NONE, .link = last};
    }
    r->targets[target].vertex = last;
    r->left--;
    return start_on_vertices(r, TRUNK_SHARE);
}

static bool search(router *r, hg_monitor *monitor) {
    for (size_t turn = 0; r->left > 0 && r->queue.count > 0; turn++) {
        uint32_t next = hg_queue_pop(&r->queue);
        spur_state s = r->states.items[next];
        if (s.parent == HG_NONE || s.link == HG_NONE) {
            if (!expand(r, next)) return false;
        } else if (r->targets[s.link].vertex == HG_NONE) {
            if (!build(r, next)) return false;
        }
        if (turn % 65536 == 0 && !hg_monitor_advance(monitor, 0, r->error)) return false;
    }
    return true;
}

/* Links the item to each square that the box meets. */
static bool link_around(router *r, hg_box box, uint32_t item) {
    for (size_t row = hg_grid_row(&r->grid, box.bottom); row <= hg_grid_row(&r->grid, box.top);
         row++)
        for (size_t column = hg_grid_column(&r->grid, box.left);
             column <= hg_grid_column(&r->grid, box.right); column++)
            if (!HG_APPEND(&r->links, ((hg_link){(uint32_t)(row * r->grid.columns + column), item}),
                           r->error))
                return false;
    return true;
}

static bool index_targets(router *r, size_t squares) {
    if (!HG_POOL_ARRAY(&r->pool, r->arrivals, r->target_count, r->error)) return false;
    r->goal = HG_NO_BOX;
    for (uint32_t i = 0; i < r->target_count; i++) {
        hg_box own = hg_box_of(r->targets[i].at, r->targets[i].at);
        r->arrivals[i] = HG_NONE;
        if (r->targets[i].vertex != HG_NONE) continue;
        r->left++;
        r->goal = hg_box_join(r->goal, own);
        if (!link_around(r, hg_box_grow(own, HG_SPUR_MOST_M), i)) return false;
    }
    return hg_groups_make(&r->reachable, &r->links, squares, &r->pool, r->error);
}

static bool index_built(router *r, size_t squares) {
    const hg_spur_vertex *vertices = r->tree->vertices.items;
    for (uint32_t i = 0; i < r->tree->vertices.count; i++) {
        if (vertices[i].parent == HG_NONE) continue;
        hg_box piece = hg_box_of(vertices[i].end.at, vertices[vertices[i].parent].end.at);
        if (!link_around(r, hg_box_grow(piece, HG_SPUR_MOST_M + r->rules->width_m), i))
            return false;
    }
    return hg_groups_make(&r->built, &r->links, squares, &r->pool, r->error);
}

/* Most of the road between the far parts of a unit is too far from any target. */
static bool may_start_at(const router *r, const hg_road_point *point) {
    if (point->mill_m == INFINITY) return false;
    for (size_t i = 0; i < r->target_count; i++)
        if (hg_point_distance(point->at, r->targets[i].at) <= r->rules->max_length_m) return true;
    return false;
}

static bool start_on_roads(router *r) {
    const hg_roads *roads = r->tree->roads;
    if (!hg_roads_list(roads, r->box, &r->path, r->error)) return false;
    for (size_t i = 0; i < r->path.count; i++) {
        uint32_t point = r->path.items[i];
        if (!may_start_at(r, &roads->points.items[point])) continue;
        if (!push(r, (spur_state){.parent = HG_NONE, .link = point, .is_on_road = true}))
            return false;
    }
    return true;
}

static bool join_targets(router *r, hg_monitor *monitor) {
    size_t squares = r->grid.columns * r->grid.rows;
    if (!index_targets(r, squares)) return false;
    if (r->left == 0) return true;
    if (!HG_POOL_ARRAY(&r->pool, r->near, squares, r->error)) return false;
    if (!index_built(r, squares)) return false;
    if (!start_on_vertices(r, 0)) return false;
    if (!start_on_roads(r)) return false;
    return search(r, monitor);
}

bool hg_router_join(hg_spur_tree *tree, hg_box box, hg_spur_target *targets, size_t count,
                    hg_monitor *monitor, hg_error *error) {
    if (count == 0) return true;
    router r = {.tree = tree,
                .rules = &tree->config->roads,
                .targets = targets,
                .target_count = count,
                .box = box,
                .grid = hg_grid_over(box, SQUARE_M),
                .error = error};
    r.band_m =
        hg_max(0.2, 0.9 * HG_SPUR_STEP_M * hg_min(r.rules->max_favourable, r.rules->max_adverse));
    bool ok = join_targets(&r, monitor);
    free(r.links.items);
    free(r.costs.entries);
    free(r.states.items);
    free(r.start_costs.items);
    free(r.queue.items);
    free(r.path.items);
    hg_pool_free(&r.pool);
    return ok;
}
