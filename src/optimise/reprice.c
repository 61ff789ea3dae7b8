#include "optimise/reprice.h"

/* A new setting may also replace an old one, or take ground off it. So it is tried once the parcels
 * that are asked for pay this share of its way. */
static const double LEAST_SHARE = 0.3;

/* The search gets this share of the problem's lines, and as much more as the share of the timber
 * that is asked for.
 */
static const double LEAST_WORK = 0.02;

/* The value of cutting a parcel that is gone. */
static const double NEVER = -1e6;

typedef struct {
    uint32_t setting;
    double promise; /* its gain on those parcels, over its costs */
} rival;

typedef struct {
    hg_repricing *all;
    const hg_node *nodes;
    size_t node_count, tile_count;
    hg_tile
        *floors;   /* the value above its base at which a parcel pays; infinite unless asked for */
    hg_tile *best; /* of the setting at hand */
    double *gains; /* by node, but for lines: no less than those below it earn on these parcels */
    double asked_share;
    HG_LIST(rival) rivals;
    bool *is_tried;   /* by node */
    uint32_t *places; /* of those in `part` */
    hg_indexes origins;
    hg_problem part;
    hg_solution solution;
    hg_pool pool;
    hg_error *error;
} stepper;

static double unpaid(const stepper *s, uint32_t node) {
    return s->all->is_open[node] ? 0 : s->all->costs[node];
}

/* A setting's lines follow it. */
static uint32_t end_of_lines(const stepper *s, uint32_t setting) {
    uint32_t end = setting + 1;
    while (end < s->node_count && s->nodes[end].parent == setting)
        end++;
    return end;
}

/* Few lines reach the parcels that are asked for, and from step to step those mostly get fewer. */
static void find_near(const stepper *s) {
    hg_repricing *all = s->all;
    bool has_more = false;
    for (size_t i = 0; i < all->problem->parcels.count; i++)
        has_more |= all->is_asked[i] && !all->was_asked[i];
    if (!has_more) return;
    for (size_t place = 0; place < s->tile_count; place++)
        s->floors[place] = hg_tile_of(INFINITY);
    for (size_t i = 0; i < all->problem->parcels.count; i++)
        if ((all->was_asked[i] = all->is_asked[i])) HG_LANE(s->floors, i) = -1e30F;
    for (size_t node = 0; node < s->node_count; node++)
        all->is_near[node] = hg_tiles_gain(&s->nodes[node].tiles, s->floors) > 0;
}

static bool price_parcels(stepper *s, double rise_m3) {
    const hg_problem *problem = s->all->problem;
    double asked_m3 = 0, all_m3 = 0;
    if (!HG_POOL_ARRAY(&s->pool, s->floors, s->tile_count, s->error)) return false;
    find_near(s);
    for (size_t place = 0; place < s->tile_count; place++)
        s->floors[place] = hg_tile_of(INFINITY);
    for (size_t i = 0; i < problem->parcels.count; i++) {
        hg_problem_parcel parcel = problem->parcels.items[i];
        parcel.base = s->all->is_gone[i] ? NEVER : parcel.base + rise_m3 * parcel.volume_m3;
        parcel.leave = 0;
        if (s->all->is_asked[i]) HG_LANE(s->floors, i) = (float)-parcel.base;
        asked_m3 += s->all->is_asked[i] ? parcel.volume_m3 : 0;
        all_m3 += parcel.volume_m3;
        if (!HG_APPEND(&s->part.parcels, parcel, s->error)) return false;
    }
    s->asked_share = asked_m3 / all_m3;
    return true;
}

/* The most that a setting's lines can earn on the parcels that are asked for. */
static double gain_of_lines(const stepper *s, uint32_t setting) {
    double apart = 0, together = 0;
    for (uint32_t line = setting + 1, end = end_of_lines(s, setting); line < end; line++) {
        const hg_tiles *tiles = &s->nodes[line].tiles;
        if (!s->all->is_near[line]) continue;
        double gain = hg_tiles_gain(tiles, s->floors) - LEAST_SHARE * unpaid(s, line);
        if (gain <= 0) continue;
        if (apart == 0) memcpy(s->best, s->floors, s->tile_count * sizeof *s->best);
        apart += gain;
        together += hg_tiles_gain(tiles, s->best);
        hg_tiles_raise(tiles, 0, s->best);
    }
    return hg_min(apart, together);
}

static int by_promise(const void *first, const void *second) {
    const rival *a = first, *b = second;
    return a->promise != b->promise ? HG_ORDER(b->promise, a->promise)
                                    : HG_ORDER(a->setting, b->setting);
}

static bool list_rivals(stepper *s) {
    /* Where all is asked for, there is nothing to replace. */
    double share = s->all->lines.count > 0 ? LEAST_SHARE : 1;
    for (uint32_t node = (uint32_t)s->node_count; node-- > 0;) {
        const hg_node *own = &s->nodes[node];
        if (own->kind == HG_SETTING && !s->all->is_barred[node])
            s->gains[node] = gain_of_lines(s, node);
        double gain = s->gains[node] - share * unpaid(s, node);
        if (s->gains[node] > 0 && gain > 0 && own->parent != HG_NONE) s->gains[own->parent] += gain;
    }
    for (uint32_t setting = 0; setting < s->node_count; setting++) {
        if (s->nodes[setting].kind != HG_SETTING) continue;
        double cost = 1;
        uint32_t at = setting;
        for (; at != HG_NONE && s->gains[at] > share * unpaid(s, at); at = s->nodes[at].parent)
            cost += s->nodes[at].kind == HG_ROAD ? unpaid(s, at) / 4 : unpaid(s, at);
        if (at != HG_NONE) continue;
        if (!HG_APPEND(&s->rivals, ((rival){setting, s->gains[setting] / cost}), s->error))
            return false;
    }
    hg_sort(s->rivals.items, s->rivals.count, sizeof *s->rivals.items, by_promise);
    return true;
}

static void choose_tried(const stepper *s) {
    enum { LEAST_RIVALS = 6 };
    double lines_left = (double)s->node_count * (LEAST_WORK + s->asked_share);
    for (size_t i = 0; i < s->rivals.count && (i < LEAST_RIVALS || lines_left > 0); i++) {
        uint32_t setting = s->rivals.items[i].setting, end = end_of_lines(s, setting);
        for (uint32_t line = setting + 1; line < end; line++)
            s->is_tried[line] = true;
        lines_left -= end - setting;
    }
    for (size_t node = s->node_count; node-- > 0;) {
        s->is_tried[node] |= s->all->is_open[node];
        for (size_t i = 0; s->is_tried[node] && i < hg_node_need_count(&s->nodes[node]); i++)
            s->is_tried[hg_node_need(&s->nodes[node], i)] = true;
    }
}

/* Its needs are in the part already. */
static bool copy_node(stepper *s, uint32_t index) {
    const hg_node *node = &s->nodes[index];
    uint32_t place = s->places[index] = (uint32_t)s->part.nodes.count;
    hg_node copy = {
        node->kind,           node->parent == HG_NONE ? HG_NONE : s->places[node->parent],
        node->slot,           node->required,
        s->all->costs[index], .tiles = node->tiles};
    if (!HG_APPEND(&s->part.nodes, copy, s->error)) return false;
    for (size_t i = 0; i < node->further_count; i++)
        if (!hg_problem_add_need(&s->part, place, s->places[node->further[i]], s->error))
            return false;
    return HG_APPEND(&s->origins, index, s->error);
}

/* What the layout is worth as it is, with each parcel at its best line. */
static double value_before(const stepper *s, const hg_rule_geometry *geometry) {
    double value = 0;
    for (size_t node = 0; node < s->node_count; node++)
        value -= s->all->is_open[node] ? s->all->costs[node] : 0;
    for (size_t i = 0; i < s->part.parcels.count; i++)
        HG_LANE(s->best, i) =
            s->all->is_asked[i] ? INFINITY : (float)-s->part.parcels.items[i].base;
    for (const hg_choice *line = s->all->lines.items;
         line < s->all->lines.items + s->all->lines.count; line++) {
        hg_tiles tiles = s->part.nodes.items[line->line].tiles;
        if (line->reach_m != HG_WHOLE)
            tiles = hg_rule_clip(geometry, &geometry->ropes[line->line], &tiles, line->reach_m,
                                 s->floors);
        value += hg_tiles_gain(&tiles, s->best);
        hg_tiles_raise(&tiles, 0, s->best);
    }
    return value;
}

static bool search(stepper *s) {
    hg_solver_task task = s->all->task;
    hg_rule_geometry geometry = *task.geometry;
    hg_rope_path *ropes;
    if (!HG_POOL_ARRAY(&s->pool, ropes, s->origins.count, s->error)) return false;
    for (uint32_t place = 0; place < s->origins.count; place++) {
        ropes[place] = geometry.ropes[s->origins.items[place]];
        ropes[place].line = place;
    }
    geometry.ropes = ropes;
    for (size_t i = 0; i < s->all->lines.count; i++)
        s->all->lines.items[i].line = s->places[s->all->lines.items[i].line];
    task.geometry = &geometry;
    task.start = &s->all->lines;
    if (!hg_solve(&s->part, task, &s->solution, s->error)) return false;
    s->all->gain = s->solution.value - value_before(s, &geometry);
    return true;
}

static bool take_solution(const stepper *s) {
    hg_repricing *all = s->all;
    all->lines.count = 0;
    for (uint32_t place = 0; place < s->origins.count; place++) {
        hg_choice line = {s->origins.items[place], s->solution.reaches_m[place]};
        all->is_open[line.line] = s->solution.open[place];
        if (!all->is_open[line.line] || s->nodes[line.line].kind != HG_CABLEWAY) continue;
        if (!HG_APPEND(&all->lines, line, s->error)) return false;
    }
    for (uint32_t i = 0; i < s->part.parcels.count; i++) {
        uint32_t place = s->solution.owner[i];
        all->owners[i] = place == HG_NONE ? HG_NONE : s->origins.items[place];
        if (!all->is_asked[i] || place == HG_NONE) continue;
        all->is_asked[i] = false;
        if (!HG_APPEND(&all->cut, ((hg_newly_cut){i, all->owners[i]}), s->error)) return false;
    }
    return true;
}

static bool step(stepper *s, double rise_m3) {
    if (!HG_POOL_ARRAY(&s->pool, s->best, s->tile_count, s->error)) return false;
    if (!HG_POOL_ARRAY(&s->pool, s->gains, s->node_count, s->error)) return false;
    if (!HG_POOL_ARRAY(&s->pool, s->is_tried, s->node_count, s->error)) return false;
    if (!HG_POOL_ARRAY(&s->pool, s->places, s->node_count, s->error)) return false;
    if (!price_parcels(s, rise_m3) || !list_rivals(s)) return false;
    s->part.max_landings = s->all->problem->max_landings;
    if (s->rivals.count == 0) return true;
    choose_tried(s);
    for (uint32_t node = 0; node < s->node_count; node++)
        if (s->is_tried[node] && !copy_node(s, node)) return false;
    if (!search(s)) return false;
    if (hg_solution_has_layout(&s->solution)) return take_solution(s);
    return HG_FAIL(s->error, "it has no layout at another price: %s", s->solution.reason);
}

/* With all that it needs. */
static double unpaid_in_all(const stepper *s, uint32_t node) {
    double cost = 0;
    for (; node != HG_NONE && !s->all->is_open[node]; node = s->nodes[node].parent) {
        cost += s->all->costs[node];
        for (size_t i = 0; i < s->nodes[node].further_count; i++)
            cost += unpaid(s, s->nodes[node].further[i]);
    }
    return cost;
}

static bool list_blocked(stepper *s) {
    if (!price_parcels(s, 0)) return false;
    for (uint32_t line = 0; line < s->node_count; line++) {
        const hg_node *node = &s->nodes[line];
        if (!s->all->is_near[line] || s->all->is_barred[node->parent]) continue;
        double gain = hg_tiles_gain(&node->tiles, s->floors);
        if (gain <= unpaid(s, line) || gain <= unpaid_in_all(s, line)) continue;
        for (hg_tile_walk walk = {0}; hg_tiles_next(&node->tiles, &walk);) {
            if (walk.value <= HG_LANE(s->floors, walk.parcel)) continue;
            HG_LANE(s->floors, walk.parcel) = INFINITY;
            s->all->is_asked[walk.parcel] = false;
            if (!HG_APPEND(&s->all->cut, ((hg_newly_cut){walk.parcel, line}), s->error))
                return false;
        }
    }
    return true;
}

static stepper start(hg_repricing *repricing, hg_error *error) {
    const hg_problem *problem = repricing->problem;
    repricing->cut.count = 0;
    return (stepper){repricing, problem->nodes.items, problem->nodes.count,
                     hg_tile_count(problem->parcels.count), .error = error};
}

static bool finish(stepper *s, bool is_done) {
    free(s->rivals.items);
    free(s->origins.items);
    hg_problem_free(&s->part);
    hg_solution_free(&s->solution);
    hg_pool_free(&s->pool);
    return is_done;
}

bool hg_repricing_start(hg_repricing *r, const hg_problem *problem, const hg_solution *solution,
                        hg_solver_task task, hg_error *error) {
    size_t nodes = problem->nodes.count, parcels = problem->parcels.count;
    *r = (hg_repricing){problem, .task = task};
    r->is_open = hg_pool_copy(&r->pool, solution->open, nodes, sizeof *r->is_open, error);
    r->owners = hg_pool_copy(&r->pool, solution->owner, parcels, sizeof *r->owners, error);
    if (!r->is_open || !r->owners) return false;
    if (!HG_POOL_ARRAY(&r->pool, r->costs, nodes, error)) return false;
    if (!HG_POOL_ARRAY(&r->pool, r->is_barred, nodes, error)) return false;
    if (!HG_POOL_ARRAY(&r->pool, r->is_asked, parcels, error)) return false;
    if (!HG_POOL_ARRAY(&r->pool, r->was_asked, parcels, error)) return false;
    if (!HG_POOL_ARRAY(&r->pool, r->is_near, nodes, error)) return false;
    if (!HG_POOL_ARRAY(&r->pool, r->is_gone, parcels, error)) return false;
    for (uint32_t node = 0; node < nodes; node++) {
        r->costs[node] = problem->nodes.items[node].cost;
        if (!r->is_open[node] || problem->nodes.items[node].kind != HG_CABLEWAY) continue;
        if (!HG_APPEND(&r->lines, ((hg_choice){node, solution->reaches_m[node]}), error))
            return false;
    }
    return true;
}

bool hg_repricing_list_blocked(hg_repricing *repricing, hg_error *error) {
    stepper s = start(repricing, error);
    return finish(&s, list_blocked(&s));
}

bool hg_repricing_step(hg_repricing *repricing, double rise_m3, hg_error *error) {
    stepper s = start(repricing, error);
    return finish(&s, step(&s, rise_m3));
}

void hg_repricing_free(hg_repricing *repricing) {
    free(repricing->lines.items);
    free(repricing->cut.items);
    hg_pool_free(&repricing->pool);
}
