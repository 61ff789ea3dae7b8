/* The router's search: where it starts, and how a way that has arrived joins the tree. */
#include "road/router.h"

/* A spur that branches off one that may never be built bears this share of that one's cost. */
static const double TRUNK_SHARE = 0.5;

/* Targets and spurs are filed by patches of this side, with all that lies this near. */
static const double PATCH_M = 24, NEAR_SPUR_M = HG_SPUR_MOST_M + 22;

/* The guide's estimate counts for a little more towards one target, which spares many ways of
 * nearly one cost. */
static const double ONE_WEIGHT = 1.08;

static double cost_left(const hg_router *r, const hg_spur_state *s) {
    return s->kind == HG_ARRIVED ? 0
                                 : hg_guide_cost_from(&r->guide, r->field, hg_state_place(r, s));
}

static float estimate(const hg_router *r, const hg_spur_state *s, double left) {
    return (float)(s->cost + (r->is_for_all ? 1 : ONE_WEIGHT) * left);
}

bool hg_router_push(hg_router *r, hg_spur_state s) {
    double left = cost_left(r, &s);
    if (s.cost + left > r->most) return true;
    if (!hg_queue_push(&r->queue, (uint32_t)r->states.count, estimate(r, &s, left), r->error))
        return false;
    return HG_APPEND(&r->states, s, r->error);
}

/* What hauling the one target's volume costs from a road's point or a vertex on. */
static double haul_from(const hg_router *r, double length_m, double mill_m) {
    const hg_truck_day *truck = &r->tree->config->truck;
    return r->haul_m * (length_m + mill_m * truck->spur_m_s / truck->road_m_s);
}

static hg_spur_state state_at(const hg_router *r, uint32_t index, float cost) {
    const hg_spur_vertex *vertex = &r->tree->vertices.items[index];
    float height_m = (float)(vertex->graded.level_m - vertex->end.ground_m);
    /* A full bench lies under the ground without lagging behind it. */
    double usual_m = hg_section_height_m(r->rules, vertex->graded.side_slope[HG_SPUR_STATIONS]);
    return (hg_spur_state){.cost = cost,
                           .lag_m = (float)(height_m - usual_m),
                           .low_m = height_m,
                           .high_m = height_m,
                           .parent = HG_NONE,
                           .link = index,
                           .kind = HG_AT_VERTEX};
}

/* Lets searches start from the vertices that are new. */
static bool start_on_vertices(hg_router *r) {
    double share = r->is_for_all ? TRUNK_SHARE : 1;
    for (uint32_t i = (uint32_t)r->start_costs.count; i < r->tree->vertices.count; i++) {
        const hg_spur_vertex *vertex = &r->tree->vertices.items[i];
        float cost = vertex->parent == HG_NONE || vertex->is_sure
                         ? 0
                         : r->start_costs.items[vertex->parent] + (float)(share * vertex->cost);
        if (!HG_APPEND(&r->start_costs, cost, r->error)) return false;
        if (!hg_router_push(
                r,
                state_at(r, i, cost + (float)haul_from(r, vertex->end.length_m, vertex->mill_m))))
            return false;
    }
    return true;
}

/* Most of the road between the far parts of a unit is too far from any target. */
static bool may_start_at(const hg_router *r, const hg_road_point *point) {
    if (point->mill_m == INFINITY) return false;
    for (size_t i = 0; i < r->target_count; i++)
        if (hg_point_distance(point->at, r->targets[i].at) <= r->rules->max_length_m) return true;
    return false;
}

static bool start_on_roads(hg_router *r) {
    for (size_t i = 0; i < r->starts.count; i++) {
        const hg_road_point *point = &r->tree->roads->points.items[r->starts.items[i]];
        hg_spur_state start = {.cost = (float)haul_from(r, 0, point->mill_m),
                               .parent = HG_NONE,
                               .link = r->starts.items[i],
                               .kind = HG_ON_ROAD};
        if (may_start_at(r, point) && !hg_router_push(r, start)) return false;
    }
    return true;
}

/* Lists the pieces of the states in `path`, which is in reverse. False in `fit` if they no longer
 * do. */
static bool survey_path(hg_router *r, hg_spur_end end, bool *fit) {
    r->pieces.count = 0;
    for (size_t i = r->path.count; *fit && i-- > 0;) {
        hg_spur_piece piece =
            hg_router_survey(r, &end, hg_state_place(r, &r->states.items[r->path.items[i]]));
        if (!HG_APPEND(&r->pieces, piece, r->error)) return false;
        *fit = !piece.fault;
        end = piece.end;
    }
    return true;
}

/* Adds the way to a target to the tree, if it has a grade line. Each of its states becomes a start,
 * so that later ways through it share its vertex. */
static bool build(hg_router *r, uint32_t arrival) {
    hg_spur_tree *tree = r->tree;
    uint32_t target = r->states.items[arrival].link, at = arrival;
    for (r->path.count = 0; r->states.items[at].parent != HG_NONE; at = r->states.items[at].parent)
        if (!HG_APPEND(&r->path, at, r->error)) return false;
    hg_spur_state *start = &r->states.items[at];
    size_t before = tree->vertices.count, graded = 0;
    bool fit = true, is_on_road = start->kind == HG_ON_ROAD;
    if (!survey_path(r, hg_state_end(r, start), &fit)) return false;
    if (!fit) return true;
    if (is_on_road && !hg_spur_tree_root(tree, hg_state_place(r, start), start->link, r->error))
        return false;
    hg_spur_run run = {
        .pieces = r->pieces.items, .count = r->pieces.count, .ends_at_landing = true};
    if (!hg_spur_tree_lay(tree, is_on_road ? (uint32_t)before : start->link, run, &graded,
                          r->error))
        return false;
    if (graded < run.count) {
        tree->vertices.count = before;
        return true;
    }
    if (is_on_road) *start = state_at(r, (uint32_t)before, start->cost);
    for (size_t i = 0; i < r->path.count; i++) {
        hg_spur_state *s = &r->states.items[r->path.items[i]];
        *s = state_at(r, (uint32_t)(tree->vertices.count - 1 - i), s->cost);
    }
    r->targets[target].vertex = (uint32_t)tree->vertices.count - 1;
    return --r->left == 0 || start_on_vertices(r);
}

/* Estimates rise as targets are joined, so a state may have to wait again. */
static bool take_up_next(hg_router *r) {
    float queued = hg_queue_least(&r->queue);
    uint32_t index = hg_queue_pop(&r->queue);
    hg_spur_state s = r->states.items[index];
    if (r->queue.count > 0) HG_PREFETCH(&r->states.items[(uint32_t)r->queue.items[0]]);
    float now = r->is_for_all ? estimate(r, &s, cost_left(r, &s)) : queued;
    if (now > queued) return hg_queue_push(&r->queue, index, now, r->error);
    if (s.kind == HG_TURNING_BACK) return hg_router_turn_back(r, index);
    if (s.kind != HG_ARRIVED) return hg_router_expand(r, index);
    return r->targets[s.link].vertex != HG_NONE || build(r, index);
}

/* Links the item to each patch that the box meets. */
static bool link_around(hg_router *r, hg_box box, uint32_t item) {
    const hg_grid *grid = &r->patches;
    for (size_t row = hg_grid_row(grid, box.bottom); row <= hg_grid_row(grid, box.top); row++)
        for (size_t column = hg_grid_column(grid, box.left);
             column <= hg_grid_column(grid, box.right); column++)
            if (!HG_APPEND(&r->links, ((hg_link){(uint32_t)(row * grid->columns + column), item}),
                           r->error))
                return false;
    return true;
}

/* Heads for the targets that are left. */
static bool take_aim(hg_router *r) {
    r->goal = HG_NO_BOX;
    r->last_count = 0;
    for (const hg_spur_target *target = r->targets; target < r->targets + r->target_count;
         target++) {
        if (target->vertex != HG_NONE) continue;
        r->goal = hg_box_join(r->goal, hg_box_of(target->at, target->at));
        if (r->left <= HG_LAST_GOALS)
            r->last[r->last_count++] =
                (hg_spur_goal){target->at, hg_site_ground_m(r->site, target->at)};
    }
    r->field = r->is_for_all
                   ? hg_guide_towards_any(&r->guide, r->targets, r->target_count, r->error)
                   : hg_guide_towards(&r->guide, r->targets->at, r->haul_m, r->error);
    return r->field != NULL;
}

static bool index_targets(hg_router *r, hg_pool *scratch) {
    r->left = 0;
    for (uint32_t i = 0; i < r->target_count; i++) {
        hg_box own = hg_box_of(r->targets[i].at, r->targets[i].at);
        if (r->targets[i].vertex != HG_NONE) continue;
        r->left++;
        if (!link_around(r, hg_box_grow(own, HG_SPUR_MOST_M), i)) return false;
    }
    return hg_groups_make(&r->reachable, &r->links, r->patches.columns * r->patches.rows, scratch,
                          r->error);
}

static bool index_built(hg_router *r, hg_pool *scratch) {
    const hg_spur_vertex *vertices = r->tree->vertices.items;
    for (uint32_t i = 0; i < r->tree->vertices.count; i++) {
        if (vertices[i].parent == HG_NONE ||
            (!vertices[i].is_sure && vertices[i].proposal == HG_NONE))
            continue;
        hg_box piece = hg_box_of(vertices[i].end.at, vertices[vertices[i].parent].end.at);
        if (!link_around(r, hg_box_grow(piece, NEAR_SPUR_M), i)) return false;
    }
    return hg_groups_make(&r->built, &r->links, r->patches.columns * r->patches.rows, scratch,
                          r->error);
}

static bool search(hg_router *r, hg_pool *scratch) {
    r->states.count = r->start_costs.count = r->queue.count = r->squares.count = 0;
    memset(r->slots, 0, r->grid.columns * r->grid.rows * sizeof *r->slots);
    if (!index_targets(r, scratch)) return false;
    if (r->left == 0) return true;
    if (!index_built(r, scratch) || !take_aim(r)) return false;
    if (!start_on_vertices(r) || !start_on_roads(r)) return false;
    /* Taking aim is about a third of the work of the turns between. */
    size_t aimed_at = r->left, between = 1 + r->guide.grid.columns * r->guide.grid.rows / 3;
    for (size_t turn = 1; r->left > 0 && r->queue.count > 0 && r->states.count < r->work_left;
         turn++) {
        if (!take_up_next(r)) return false;
        if (turn % between != 0 || r->left == 0) continue;
        if (!hg_monitor_advance(r->monitor, 0, r->error)) return false;
        if (r->left < aimed_at && !take_aim(r)) return false;
        aimed_at = r->left;
    }
    return true;
}

static bool join(hg_router *r, hg_spur_tree *tree, hg_spur_target *targets, size_t count,
                 hg_error *error) {
    hg_pool scratch = {0};
    r->tree = tree;
    r->targets = targets;
    r->target_count = count;
    r->error = error;
    bool is_joined = search(r, &scratch);
    hg_pool_free(&scratch);
    r->work_left -= r->work_left < r->states.count ? r->work_left : r->states.count;
    free(r->states.items);
    r->states.items = NULL;
    r->states.capacity = 0;
    return is_joined;
}

bool hg_router_join_all(hg_router *router, hg_spur_tree *tree, hg_spur_target *targets,
                        size_t count, hg_error *error) {
    router->is_for_all = true;
    router->haul_m = 0;
    router->most = INFINITY;
    return join(router, tree, targets, count, error);
}

bool hg_router_join_one(hg_router *router, hg_spur_tree *tree, hg_spur_target *target, double most,
                        hg_error *error) {
    const hg_config *config = tree->config;
    router->haul_m =
        target->volume_m3 * (hg_haul_cost_m3(config, 1, NAN) - hg_haul_cost_m3(config, 0, NAN));
    router->most = most;
    router->is_for_all = false;
    uint32_t there = hg_spur_tree_find_level(tree, target->at, HG_SAME_VERTEX_M);
    target->vertex = there != HG_NONE && tree->vertices.items[there].is_sure ? there : HG_NONE;
    if (!join(router, tree, target, 1, error)) return false;
    hg_spur_tree_assure(tree, target->vertex);
    return true;
}

void hg_router_limit_work(hg_router *router, size_t states) {
    router->work_left = states;
}

bool hg_router_may_work(const hg_router *router) {
    return router->work_left > 0;
}

bool hg_router_explain(hg_router *router, const hg_spur_tree *tree, hg_point at,
                       hg_road_obstacle *obstacle, hg_error *error) {
    return hg_guide_explain(&router->guide, tree, at, obstacle, error);
}

static bool start(hg_router *r, const hg_spur_tree *tree, hg_error *error) {
    r->band_m =
        hg_max(0.2, 0.9 * HG_SPUR_STEP_M * hg_min(r->rules->max_favourable, r->rules->max_adverse));
    if (!HG_POOL_ARRAY(&r->pool, r->near, r->grid.columns * r->grid.rows, error)) return false;
    if (!HG_POOL_ARRAY(&r->pool, r->slots, r->grid.columns * r->grid.rows, error)) return false;
    if (!hg_roads_list(tree->roads, r->box, &r->starts, error)) return false;
    return hg_guide_start(&r->guide, r->box, error);
}

hg_router *hg_router_new(const hg_spur_tree *tree, hg_box box, hg_monitor *monitor,
                         hg_error *error) {
    hg_router *r = malloc(sizeof *r);
    if (!r) {
        (void)HG_NO_MEMORY(error);
        return NULL;
    }
    *r = (hg_router){
        tree->site,
        &tree->config->roads,
        monitor,
        box,
        hg_grid_over(box, HG_SQUARE_M),
        .guide = {.site = tree->site, .rules = &tree->config->roads, .roads = tree->roads},
        .patches = hg_grid_over(box, PATCH_M),
        .work_left = SIZE_MAX};
    if (start(r, tree, error)) return r;
    hg_router_free(r);
    return NULL;
}

void hg_router_free(hg_router *router) {
    if (!router) return;
    free(router->links.items);
    free(router->squares.items);
    free(router->start_costs.items);
    free(router->queue.items);
    free(router->path.items);
    free(router->pieces.items);
    free(router->starts.items);
    hg_guide_free(&router->guide);
    hg_pool_free(&router->pool);
    free(router);
}
