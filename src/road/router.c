#include "road/router.h"

#include "base/queue.h"
#include "road/ways.h"

/* A piece always leaves its square. */
static const double SQUARE_M = 8;
enum { HEADINGS = 16, SURVEYED = 2 * HG_NEAR_FORDS, JUNCTION_TURNS = 6 };

/* A spur that may never be built lends itself to another at this share of its cost. */
static const double TRUNK_SHARE = 0.5;

/* A turn of one radian counts as this much length, so that equal ways run straight. */
static const double TURN_M = 4;

typedef struct {
    float x, y; /* from the box's corner */
    float cost, length_m, in_ford_m;
    uint32_t parent; /* HG_NONE where a search starts */
    uint32_t link; /* there: a vertex, or a road point; else a target that it ends at, or HG_NONE */
    bool is_on_road, must_cross;
} state;

typedef struct {
    hg_spur_tree *tree;
    const hg_road_rules *rules;
    hg_spur_target *targets;
    size_t target_count, left;
    hg_box box, goal;
    hg_grid grid;
    hg_ways ways;
    double band_m;       /* of heights; a piece at the limit of grade always leaves its band */
    unsigned *near;      /* by square: the zones that a piece from it may meet */
    hg_groups reachable; /* by square: the targets that a piece from it may reach */
    hg_groups built; /* by square: the vertices of the earlier tree whose pieces a piece from it may
                        meet */
    uint32_t *arrivals; /* by target: its best state */
    HG_LIST(state) states;
    HG_LIST(float) lent; /* by vertex: its cost as a start */
    hg_queue queue;
    hg_indexes path;

    hg_error *error;
    hg_pool pool;
} router;

static hg_point place_of(const router *r, const state *s) {
    if (s->parent == HG_NONE)
        return s->is_on_road ? r->tree->roads->points.items[s->link].at
                             : r->tree->vertices.items[s->link].end.at;
    return s->link != HG_NONE ? r->targets[s->link].at
                              : (hg_point){r->box.left + s->x, r->box.bottom + s->y};
}

static hg_spur_end end_of(const router *r, const state *s) {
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

/* Without its band of heights, a way that climbs slowly would lose each square to a shorter one. */
static int32_t rank_of(const router *r, hg_point heading, double ground_m) {
    double turn = heading.y / (fabs(heading.x) + fabs(heading.y));
    int32_t range =
        (int32_t)((heading.x >= 0 ? 5 + turn : 7 - turn) * HEADINGS / 4 + 0.5) % HEADINGS;
    return HEADINGS * (int32_t)floor(ground_m / r->band_m) + range;
}

static float least_for(const router *r, hg_point at, hg_point heading, double ground_m) {
    return hg_ways_least(&r->ways, (uint32_t)hg_grid_cell(&r->grid, at),
                         rank_of(r, heading, ground_m));
}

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

static bool push(router *r, state s) {
    float estimate = s.cost + (float)(r->rules->cost_m * way_left_m(r, place_of(r, &s)));
    return hg_queue_push(&r->queue, (uint32_t)r->states.count, estimate, r->error) &&
           HG_APPEND(&r->states, s, r->error);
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

static bool step(router *r, uint32_t from, const hg_spur_end *end, double turn_rad, unsigned near) {
    double sine = sin(turn_rad), cosine = cos(turn_rad), before = r->states.items[from].cost;
    hg_point heading = {end->heading.x * cosine + end->heading.y * sine,
                        end->heading.y * cosine - end->heading.x * sine};
    hg_point to = hg_point_along(end->at, heading, HG_SPUR_STEP_M);
    state next = {.x = (float)(to.x - r->box.left),
                  .y = (float)(to.y - r->box.bottom),
                  .parent = from,
                  .link = HG_NONE};
    to = place_of(r, &next);
    double ground_m = hg_site_ground_m(r->tree->site, to),
           grade = (ground_m - end->ground_m) / HG_SPUR_STEP_M;
    if (!(grade <= r->rules->max_favourable && -grade <= r->rules->max_adverse) ||
        !hg_box_meets(r->box, hg_box_of(to, to)) ||
        end->length_m + way_left_m(r, to) > r->rules->max_length_m ||
        least_for(r, to, heading, ground_m) <= before + HG_SPUR_STEP_M * r->rules->cost_m)
        return true;
    hg_spur_piece piece = hg_spur_extend(r->tree->site, r->rules, end, to, near);
    next.cost = (float)(before + cost_of(r, end, &piece, end->piece_m > 0 ? turn_rad : 0));
    next.length_m = (float)piece.end.length_m;
    next.in_ford_m = (float)piece.end.in_ford_m;
    next.must_cross = piece.end.must_cross;
    if (piece.fault || least_for(r, to, piece.end.heading, ground_m) <= next.cost) return true;
    return hg_ways_set(&r->ways, (uint32_t)hg_grid_cell(&r->grid, to),
                       rank_of(r, piece.end.heading, ground_m), next.cost, r->error) &&
           push(r, next);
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
    bool ok = true;
    if (!(slope > hg_min(grades[0], -grades[2]))) return true;
    for (size_t i = 0; i < HG_COUNT(grades); i++)
        for (int side = -1; ok && side <= 1 && fabs(grades[i]) < slope; side += 2) {
            double turn_rad =
                remainder(atan2(aside, ahead) + side * acos(grades[i] / slope), 2 * HG_PI);
            ok = fabs(turn_rad) > most_rad || step(r, from, end, turn_rad, near);
        }
    return ok;
}

static bool arrive(router *r, uint32_t from, const hg_spur_end *end, uint32_t target) {
    double distance_m = hg_point_distance(end->at, r->targets[target].at);
    if (r->targets[target].vertex != HG_NONE || distance_m < HG_SPUR_LEAST_M ||
        distance_m > HG_SPUR_MOST_M)
        return true;
    hg_spur_piece piece = hg_spur_check(r->tree->site, r->rules, end, r->targets[target].at);
    state next = {.cost = r->states.items[from].cost + (float)cost_of(r, end, &piece, 0),
                  .parent = from,
                  .link = target};
    if (piece.fault ||
        (r->arrivals[target] != HG_NONE && r->states.items[r->arrivals[target]].cost <= next.cost))
        return true;
    r->arrivals[target] = (uint32_t)r->states.count;
    return push(r, next);
}

/* A spur leaves a road at up to a right angle from the way that empty trucks come. */
static bool expand(router *r, uint32_t from) {
    static const double SHARES[] = {0, -0.25, 0.25, -0.55, 0.55, -1, 1};
    state s = r->states.items[from];
    hg_spur_end end = end_of(r, &s);
    if (isnan(end.ground_m) ||
        (s.parent != HG_NONE && s.cost > least_for(r, end.at, end.heading, end.ground_m)))
        return true;
    size_t square = hg_grid_cell(&r->grid, end.at);
    unsigned near = zones_near(r, square);
    int turns = r->tree->roads->has_mill ? JUNCTION_TURNS : 2 * JUNCTION_TURNS;
    double most_rad = end.piece_m > 0
                          ? 0.999 * hg_spur_most_turn_rad(r->rules, end.piece_m, HG_SPUR_STEP_M)
                          : turns * HG_PI / 2 / JUNCTION_TURNS;
    bool ok = follow_grades(r, from, &end, most_rad, near);
    for (int i = -turns; ok && end.piece_m == 0 && i <= turns; i++)
        ok = step(r, from, &end, i * most_rad / turns, near);
    for (size_t i = 0; ok && end.piece_m > 0 && i < HG_COUNT(SHARES); i++)
        ok = step(r, from, &end, SHARES[i] * most_rad, near);
    hg_group targets = hg_groups_get(&r->reachable, square);
    for (size_t i = 0; ok && i < targets.count; i++)
        ok = arrive(r, from, &end, targets.items[i]);
    return ok;
}

/* Lets searches start from the vertices that are new. */
static bool lend_vertices(router *r, double share) {
    for (uint32_t i = (uint32_t)r->lent.count; i < r->tree->vertices.count; i++) {
        const hg_spur_vertex *vertex = &r->tree->vertices.items[i];
        float cost = vertex->parent == HG_NONE
                         ? 0
                         : r->lent.items[vertex->parent] + (float)(share * vertex->cost);
        if (!HG_APPEND(&r->lent, cost, r->error) ||
            !push(r, (state){.cost = cost, .parent = HG_NONE, .link = i}))
            return false;
    }
    return true;
}

/* A state that goes into the tree becomes a start, so that later ways through it share its vertex.
 */
static bool build(router *r, uint32_t arrival) {
    hg_spur_tree *tree = r->tree;
    uint32_t target = r->states.items[arrival].link, at = arrival;
    for (r->path.count = 0; r->states.items[at].parent != HG_NONE; at = r->states.items[at].parent)
        if (!HG_APPEND(&r->path, at, r->error)) return false;
    state *start = &r->states.items[at];
    if (start->is_on_road) {
        if (!hg_spur_tree_root(tree, place_of(r, start), start->link, r->error)) return false;
        *start = (state){.parent = HG_NONE, .link = (uint32_t)tree->vertices.count - 1};
    }
    uint32_t last = start->link;
    while (r->path.count > 0) {
        state *s = &r->states.items[r->path.items[--r->path.count]];
        hg_spur_piece piece = hg_spur_extend(tree->site, r->rules, &tree->vertices.items[last].end,
                                             place_of(r, s), HG_SPUR_BARRIERS | HG_NEAR_FORDS);
        if (!hg_spur_tree_grow(tree, last, &piece, r->error)) return false;
        last = (uint32_t)tree->vertices.count - 1;
        *s = (state){.cost = s->cost, .parent = HG_NONE, .link = last};
    }
    r->targets[target].vertex = last;
    r->left--;
    return lend_vertices(r, TRUNK_SHARE);
}

static bool run(router *r, hg_monitor *monitor) {
    bool ok = true;
    for (size_t turn = 0; ok && r->left > 0 && r->queue.count > 0; turn++) {
        uint32_t next = hg_queue_pop(&r->queue);
        state s = r->states.items[next];
        if (s.parent == HG_NONE || s.link == HG_NONE)
            ok = expand(r, next);
        else if (r->targets[s.link].vertex == HG_NONE)
            ok = build(r, next);
        ok = ok && (turn % 65536 != 0 || hg_monitor_advance(monitor, 0, r->error));
    }
    return ok;
}

static bool link_around(router *r, hg_links *links, hg_box box, uint32_t item) {
    for (size_t row = hg_grid_row(&r->grid, box.bottom); row <= hg_grid_row(&r->grid, box.top);
         row++)
        for (size_t column = hg_grid_column(&r->grid, box.left);
             column <= hg_grid_column(&r->grid, box.right); column++)
            if (!HG_APPEND(links, ((hg_link){(uint32_t)(row * r->grid.columns + column), item}),
                           r->error))
                return false;
    return true;
}

static bool index_squares(router *r) {
    const hg_spur_vertex *vertices = r->tree->vertices.items;
    size_t squares = r->grid.rows * r->grid.columns;
    hg_links links = {0};
    bool ok = HG_POOL_ARRAY(&r->pool, r->arrivals, r->target_count, r->error);
    r->goal = HG_NO_BOX;
    for (uint32_t i = 0; ok && i < r->target_count; i++) {
        hg_box own = hg_box_of(r->targets[i].at, r->targets[i].at);
        r->arrivals[i] = HG_NONE;
        if (r->targets[i].vertex != HG_NONE) continue;
        r->left++;
        r->goal = hg_box_join(r->goal, own);
        ok = link_around(r, &links, hg_box_grow(own, HG_SPUR_MOST_M), i);
    }
    ok = ok && hg_groups_make(&r->reachable, &links, squares, &r->pool, r->error);
    for (uint32_t i = 0; ok && i < r->tree->vertices.count; i++)
        ok = vertices[i].parent == HG_NONE ||
             link_around(
                 r, &links,
                 hg_box_grow(hg_box_of(vertices[i].end.at, vertices[vertices[i].parent].end.at),
                             HG_SPUR_MOST_M + r->rules->width_m),
                 i);
    ok = ok && hg_groups_make(&r->built, &links, squares, &r->pool, r->error);
    free(links.items);
    return ok;
}

/* Most of the road between the far parts of a unit is too far from any target. */
static bool may_start_at(const router *r, const hg_road_point *point) {
    for (size_t i = 0; point->mill_m < INFINITY && i < r->target_count; i++)
        if (hg_point_distance(point->at, r->targets[i].at) <= r->rules->max_length_m) return true;
    return false;
}

static bool start_on_roads(router *r) {
    const hg_roads *roads = r->tree->roads;
    bool ok = hg_roads_list(roads, r->box, &r->path, r->error);
    for (size_t i = 0; ok && i < r->path.count; i++)
        ok = !may_start_at(r, &roads->points.items[r->path.items[i]]) ||
             push(r, (state){.parent = HG_NONE, .link = r->path.items[i], .is_on_road = true});
    return ok;
}

bool hg_router_join(hg_spur_tree *tree, hg_box box, hg_spur_target *targets, size_t count,
                    hg_monitor *monitor, hg_error *error) {
    router r = {.tree = tree,
                .rules = &tree->config->roads,
                .targets = targets,
                .target_count = count,
                .box = box,
                .grid = hg_grid_over(box, SQUARE_M),
                .error = error};
    r.band_m =
        hg_max(0.2, 0.9 * HG_SPUR_STEP_M * hg_min(r.rules->max_favourable, r.rules->max_adverse));
    size_t squares = r.grid.columns * r.grid.rows;
    bool ok = count == 0 ||
              (HG_POOL_ARRAY(&r.pool, r.near, squares, error) && index_squares(&r) &&
               (r.left == 0 || (lend_vertices(&r, 0) && start_on_roads(&r) && run(&r, monitor))));
    free(r.ways.entries);
    free(r.states.items);
    free(r.lent.items);
    free(r.queue.items);
    free(r.path.items);
    hg_pool_free(&r.pool);
    return ok;
}
