/* The cheapest network to some landings, in building and haul together: a Steiner problem. It is
 * built landing by landing in two orders. Then, for each stretch between two forks in turn, the
 * landings beyond it are taken off and joined again, which lets trunks move to where they serve
 * most. */
#include "road/road.h"

/* No more landings than this are taken off at once, so that time grows with their number. */
enum { MOST_MOVED = 8, MOST_PASSES = 2 };

/* The places that the router may try to improve a network, and before that to part its ways, for
 * each landing. */
enum { WORK = 1400000, WORK_EACH = 150000 };

/* A piece that clashes counts this many times more. */
static const double CLASH_FACTOR = 10;

/* A landing that is missed counts for more than any spur. */
static const double MISSED = 1e13;

typedef struct {
    hg_spur_tree tree;
    uint32_t *vertices; /* by member */
    double cost;
} network;

/* A landing to be joined. */
typedef struct {
    hg_spur_target *target;
    double distance_m; /* from the nearest road */
} member;

typedef struct {
    hg_router *router;
    const hg_spur_tree *base; /* what is there, or proposed */
    member *members;          /* the nearest first */
    size_t count;
    network best, trial;
    bool *is_moved; /* by member */
    hg_names tried; /* the sets of members that were moved, in this pass */
    hg_pool pool;
    hg_error *error;
} designer;

static double cost_of(const designer *d, const network *net) {
    double cost = 0;
    for (size_t i = 0; i < net->tree.vertices.count; i++) {
        const hg_spur_vertex *vertex = &net->tree.vertices.items[i];
        bool was_sure = i < d->base->vertices.count && d->base->vertices.items[i].is_sure;
        if (!vertex->is_sure || was_sure) continue;
        cost += vertex->cost - vertex->credit;
        if (vertex->clashes)
            cost += CLASH_FACTOR * vertex->end.piece_m * d->base->config->roads.cost_m;
    }
    for (size_t i = 0; i < d->count; i++)
        if (net->vertices[i] != HG_NONE)
            cost += d->members[i].target->volume_m3 *
                    hg_spur_tree_haul_m3(&net->tree, net->vertices[i]);
    return cost;
}

static size_t count_missed(const designer *d, const network *net) {
    size_t count = 0;
    for (size_t i = 0; i < d->count; i++)
        count += net->vertices[i] == HG_NONE;
    return count;
}

/* Starts the trial with another tree's ways to the members that are not moved. */
static bool start_trial(designer *d, const hg_spur_tree *other, const uint32_t *vertices) {
    network *trial = &d->trial;
    trial->tree.vertices.count = 0;
    for (size_t i = 0; i < d->base->vertices.count; i++)
        if (!HG_APPEND(&trial->tree.vertices, d->base->vertices.items[i], d->error)) return false;
    for (size_t i = 0; i < d->count; i++) {
        trial->vertices[i] = d->is_moved[i] ? HG_NONE : vertices[i];
        if (!hg_spur_tree_graft(&trial->tree, other, &trial->vertices[i], d->error)) return false;
        hg_spur_tree_assure(&trial->tree, trial->vertices[i]);
    }
    return true;
}

/* The most that the way to a member may cost, by the router's count, in a trial that can still win.
 */
static double allowance(const designer *d) {
    const hg_config *config = d->base->config;
    double haul = hg_haul_cost_m3(config, 0, d->base->roads->has_mill ? 0 : NAN),
           left = d->best.cost - cost_of(d, &d->trial);
    for (size_t i = 0; i < d->count; i++)
        if (d->trial.vertices[i] == HG_NONE) left -= d->members[i].target->volume_m3 * haul;
    /* The router knows nothing of the timber's credit, and adds to a spur beside another. */
    return 1.3 * left + 100 * config->roads.cost_m;
}

/* Joins the members that the trial lacks, and keeps it if it is the best. */
static bool finish_trial(designer *d, bool from_farthest) {
    network *trial = &d->trial;
    for (size_t k = 0; k < d->count; k++) {
        size_t i = from_farthest ? d->count - 1 - k : k;
        if (trial->vertices[i] != HG_NONE || !d->is_moved[i]) continue;
        hg_spur_target target = *d->members[i].target;
        if (!hg_router_join_one(d->router, &trial->tree, &target, allowance(d), d->error))
            return false;
        trial->vertices[i] = target.vertex;
        if (target.vertex == HG_NONE && d->best.cost < MISSED) return true;
    }
    if (!hg_spur_tree_mark_clashes(&trial->tree, d->error)) return false;
    trial->cost = cost_of(d, trial) + MISSED * (double)count_missed(d, trial);
    if (trial->cost < d->best.cost - hg_max(d->base->config->roads.cost_m, 0.01)) {
        network worse = d->best;
        d->best = *trial;
        *trial = worse;
    }
    return true;
}

/* Joins the moved members again, from the nearest and from the farthest, unless that was tried. */
static bool rejoin(designer *d) {
    char *key;
    size_t moved = 0;
    if (!HG_POOL_ARRAY(&d->pool, key, d->count + 1, d->error)) return false;
    for (size_t i = 0; i < d->count; i++) {
        key[i] = d->is_moved[i] ? '1' : '0';
        moved += d->is_moved[i];
    }
    if (moved == 0 || !hg_router_may_work(d->router) || hg_names_find(&d->tried, key) != HG_NONE)
        return true;
    if (!hg_names_add(&d->tried, key, 0, d->error)) return false;
    for (int from_farthest = 0; from_farthest < (moved > 1 ? 2 : 1); from_farthest++) {
        if (!start_trial(d, &d->best.tree, d->best.vertices)) return false;
        if (!finish_trial(d, from_farthest)) return false;
    }
    return true;
}

/* Marks the members whose way passes a vertex, and counts them. */
static size_t move_beyond(const designer *d, uint32_t vertex) {
    const hg_spur_vertex *vertices = d->best.tree.vertices.items;
    size_t count = 0;
    for (size_t i = 0; i < d->count; i++) {
        uint32_t at = d->best.vertices[i];
        while (at != HG_NONE && at > vertex)
            at = vertices[at].parent;
        d->is_moved[i] = at == vertex;
        count += d->is_moved[i];
    }
    return count;
}

/* Moves one member's branch, and then ever more of those that share its way. */
static bool improve_way(designer *d, size_t index) {
    for (size_t least = 1; least <= MOST_MOVED;) {
        size_t count = 0;
        for (uint32_t at = d->best.vertices[index]; at != HG_NONE && count < least;
             at = d->best.tree.vertices.items[at].parent)
            count = move_beyond(d, at);
        if (count < least || count > MOST_MOVED) return true;
        if (!rejoin(d)) return false;
        least = count + 1;
    }
    return true;
}

/* Moves the members beyond a clash, the fewest first. */
static bool part_ways(designer *d) {
    for (size_t most = 1; most <= MOST_MOVED; most *= 2)
        for (size_t i = d->count; i-- > 0;) {
            const hg_spur_vertex *vertices = d->best.tree.vertices.items;
            uint32_t at = d->best.vertices[i];
            while (at != HG_NONE && !vertices[at].clashes)
                at = vertices[at].parent;
            if (at != HG_NONE && move_beyond(d, at) <= most && !rejoin(d)) return false;
        }
    return true;
}

/* A small network is also built anew as a whole. */
static bool rebuild(designer *d) {
    for (size_t i = 0; i < d->count; i++)
        d->is_moved[i] = d->count <= 2 * (size_t)MOST_MOVED;
    return rejoin(d);
}

static bool improve(designer *d) {
    double before = INFINITY;
    for (int pass = 0; pass < MOST_PASSES && d->best.cost < before; pass++) {
        before = d->best.cost;
        for (size_t i = d->count; i-- > 0;)
            if (!improve_way(d, i)) return false;
        hg_names_free(&d->tried);
        d->tried = (hg_names){0};
    }
    return true;
}

static int by_distance(const void *a, const void *b) {
    const member *first = a, *second = b;
    return first->distance_m != second->distance_m ? HG_ORDER(first->distance_m, second->distance_m)
                                                   : HG_ORDER(first->target, second->target);
}

static bool list_members(designer *d, hg_spur_target *targets, size_t count) {
    const hg_roads *roads = d->base->roads;
    if (!HG_POOL_ARRAY(&d->pool, d->members, count, d->error)) return false;
    for (hg_spur_target *target = targets; target < targets + count; target++) {
        if (!target->is_first || target->vertex != HG_NONE) continue;
        uint32_t road = hg_roads_nearest(roads, hg_box_of(target->at, target->at),
                                         d->base->config->roads.max_length_m);
        double distance_m = road == HG_NONE
                                ? INFINITY
                                : hg_point_distance(target->at, roads->points.items[road].at);
        d->members[d->count++] = (member){target, distance_m};
    }
    hg_sort(d->members, d->count, sizeof *d->members, by_distance);
    if (!HG_POOL_ARRAY(&d->pool, d->is_moved, d->count, d->error)) return false;
    if (!HG_POOL_ARRAY(&d->pool, d->trial.vertices, d->count, d->error)) return false;
    return HG_POOL_ARRAY(&d->pool, d->best.vertices, d->count, d->error);
}

/* The rival's ways, with new ones for the members that it lacks. */
static bool take_rival(designer *d, const hg_spur_target *targets, const hg_spur_tree *rival,
                       const uint32_t *vertices) {
    for (size_t i = 0; i < d->count; i++) {
        d->best.vertices[i] = vertices[d->members[i].target - targets];
        d->is_moved[i] = d->best.vertices[i] == HG_NONE;
    }
    if (!start_trial(d, rival, d->best.vertices)) return false;
    return finish_trial(d, false);
}

static bool design(designer *d, hg_spur_tree *tree, hg_spur_target *targets, size_t count,
                   const hg_spur_tree *rival, const uint32_t *vertices) {
    if (!list_members(d, targets, count)) return false;
    if (d->count == 0) return true;
    bool has_choice = d->count > 1 || vertices[d->members->target - targets] != HG_NONE;
    if (!take_rival(d, targets, rival, vertices)) return false;
    /* One that no way has reached would only be sought in vain again and again. */
    size_t kept = 0;
    for (size_t i = 0; i < d->count; i++) {
        if (d->best.vertices[i] == HG_NONE) continue;
        d->members[kept] = d->members[i];
        d->best.vertices[kept++] = d->best.vertices[i];
    }
    d->count = kept;
    d->best.cost = cost_of(d, &d->best);
    if (has_choice) {
        hg_router_limit_work(d->router, WORK_EACH * d->count);
        if (!part_ways(d)) return false;
        hg_router_limit_work(d->router, WORK);
        if (!rebuild(d) || !improve(d)) return false;
    }
    for (size_t i = 0; i < d->count; i++) {
        uint32_t *vertex = &d->members[i].target->vertex;
        *vertex = d->best.vertices[i];
        if (!hg_spur_tree_graft(tree, &d->best.tree, vertex, d->error)) return false;
        hg_spur_tree_assure(tree, *vertex);
    }
    return true;
}

bool hg_spur_tree_design(hg_router *router, hg_spur_tree *tree, hg_spur_target *targets,
                         size_t count, const hg_spur_tree *rival, const uint32_t *rival_vertices,
                         hg_error *error) {
    network empty = {
        {tree->site, tree->config, tree->roads, .planned = tree->planned}, NULL, INFINITY};
    designer d = {router, tree, .best = empty, .trial = empty, .error = error};
    bool is_designed = design(&d, tree, targets, count, rival, rival_vertices);
    hg_router_limit_work(router, SIZE_MAX);
    free(d.best.tree.vertices.items);
    free(d.trial.tree.vertices.items);
    hg_names_free(&d.tried);
    hg_pool_free(&d.pool);
    return is_designed;
}
