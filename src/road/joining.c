#include "road/road.h"

/* A target that is sure to be built. */
typedef struct {
    double distance_m; /* from the nearest road */
    size_t index;
    uint32_t vertices[2]; /* if they are joined from the nearest, and from the farthest */
} first_target;

typedef struct {
    hg_box box;
    hg_spur_target *targets;
    HG_LIST(first_target) firsts;
    hg_monitor *monitor;
    hg_error *error;
} join_order;

static int by_distance(const void *a, const void *b) {
    const first_target *first = a, *second = b;
    return first->distance_m != second->distance_m ? HG_ORDER(first->distance_m, second->distance_m)
                                                   : HG_ORDER(first->index, second->index);
}

static bool list_firsts(join_order *j, const hg_roads *roads, double most_m, size_t count) {
    for (size_t i = 0; i < count; i++) {
        hg_point at = j->targets[i].at;
        if (!j->targets[i].is_first || j->targets[i].vertex != HG_NONE) continue;
        uint32_t road = hg_roads_nearest(roads, hg_box_of(at, at), most_m);
        if (road == HG_NONE) continue;
        first_target first = {.distance_m = hg_point_distance(at, roads->points.items[road].at),
                              .index = i};
        if (!HG_APPEND(&j->firsts, first, j->error)) return false;
    }
    hg_sort(j->firsts.items, j->firsts.count, sizeof *j->firsts.items, by_distance);
    return true;
}

/* A target that is missed counts for more than any spur. */
static bool join_in_order(join_order *j, hg_spur_tree *tree, bool from_farthest, double *cost) {
    size_t built = tree->vertices.count;
    *cost = 0;
    for (size_t i = 0; i < j->firsts.count; i++) {
        first_target *first = &j->firsts.items[from_farthest ? j->firsts.count - 1 - i : i];
        hg_spur_target target = j->targets[first->index];
        if (!hg_router_join(tree, j->box, &target, 1, j->monitor, j->error)) return false;
        first->vertices[from_farthest] = target.vertex;
        *cost += target.vertex == HG_NONE ? 1e13 : 0;
    }
    for (size_t i = built; i < tree->vertices.count; i++)
        *cost += tree->vertices.items[i].cost;
    return true;
}

/* `other` starts without vertices, and ends with those of the dearer order. */
static bool join_firsts(join_order *j, hg_spur_tree *tree, hg_spur_tree *other) {
    for (size_t i = 0; i < tree->vertices.count; i++)
        if (!HG_APPEND(&other->vertices, tree->vertices.items[i], j->error)) return false;
    double near_cost, far_cost = INFINITY;
    if (!join_in_order(j, tree, false, &near_cost)) return false;
    if (j->firsts.count > 1 && !join_in_order(j, other, true, &far_cost)) return false;
    bool is_far = far_cost < near_cost;
    if (is_far) {
        hg_spur_tree dearer = *tree;
        *tree = *other;
        *other = dearer;
    }
    for (size_t i = 0; i < j->firsts.count; i++)
        j->targets[j->firsts.items[i].index].vertex = j->firsts.items[i].vertices[is_far];
    return true;
}

static bool join_all(join_order *j, hg_spur_tree *tree, hg_spur_tree *other, size_t count) {
    if (!list_firsts(j, tree->roads, tree->config->roads.max_length_m, count)) return false;
    if (!join_firsts(j, tree, other)) return false;
    return hg_router_join(tree, j->box, j->targets, count, j->monitor, j->error);
}

bool hg_joining_run(hg_spur_tree *tree, hg_box box, hg_spur_target *targets, size_t count,
                    hg_monitor *monitor, hg_error *error) {
    join_order j = {box, targets, {0}, monitor, error};
    hg_spur_tree other = {tree->site, tree->config, tree->roads, tree->planned, {0}};
    bool ok = join_all(&j, tree, &other, count);
    free(other.vertices.items);
    free(j.firsts.items);
    return ok;
}
