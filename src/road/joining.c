#include "road/joining.h"

typedef struct {
    double distance_m;
    size_t index;
    uint32_t vertices[2]; /* by direction */
} first_target;

typedef struct {
    hg_spur_tree *tree;
    hg_box box;
    hg_spur_target *targets;
    HG_LIST(first_target) firsts;
    hg_monitor *monitor;
    hg_error *error;
} joiner;

static int by_distance(const void *a, const void *b) {
    const first_target *first = a, *second = b;
    return first->distance_m != second->distance_m ? HG_ORDER(first->distance_m, second->distance_m)
                                                   : HG_ORDER(first->index, second->index);
}

static bool list_firsts(joiner *j, size_t count) {
    const hg_roads *roads = j->tree->roads;
    for (size_t i = 0; i < count; i++) {
        hg_point at = j->targets[i].at;
        if (!j->targets[i].is_first || j->targets[i].vertex != HG_NONE) continue;
        uint32_t road =
            hg_roads_nearest(roads, hg_box_of(at, at), j->tree->config->roads.max_length_m);
        first_target first = {road == HG_NONE ? 0
                                              : hg_point_distance(at, roads->points.items[road].at),
                              i,
                              {HG_NONE, HG_NONE}};
        if (road != HG_NONE && !HG_APPEND(&j->firsts, first, j->error)) return false;
    }
    hg_sort(j->firsts.items, j->firsts.count, sizeof *j->firsts.items, by_distance);
    return true;
}

/* A target that is missed counts for more than any spur. */
static bool join_in_order(joiner *j, bool from_farthest, double *cost) {
    size_t built = j->tree->vertices.count;
    *cost = 0;
    for (size_t i = 0; i < j->firsts.count; i++) {
        first_target *first = &j->firsts.items[from_farthest ? j->firsts.count - 1 - i : i];
        hg_spur_target target = j->targets[first->index];
        if (!hg_router_join(j->tree, j->box, &target, 1, j->monitor, j->error)) return false;
        first->vertices[from_farthest] = target.vertex;
        *cost += target.vertex == HG_NONE ? 1e13 : 0;
    }
    for (size_t i = built; i < j->tree->vertices.count; i++)
        *cost += j->tree->vertices.items[i].cost;
    return true;
}

static bool join_firsts(joiner *j) {
    hg_spur_tree *own = j->tree, other = *own;
    double near_cost, far_cost = INFINITY;
    other.vertices.items = NULL;
    other.vertices.count = other.vertices.capacity = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < own->vertices.count; i++)
        ok = HG_APPEND(&other.vertices, own->vertices.items[i], j->error);
    ok = ok && join_in_order(j, false, &near_cost);
    j->tree = &other;
    ok = ok && (j->firsts.count < 2 || join_in_order(j, true, &far_cost));
    j->tree = own;
    bool is_far = ok && far_cost < near_cost;
    free(is_far ? own->vertices.items : other.vertices.items);
    if (is_far) *own = other;
    for (size_t i = 0; i < j->firsts.count; i++)
        j->targets[j->firsts.items[i].index].vertex = j->firsts.items[i].vertices[is_far];
    return ok;
}

bool hg_joining_run(hg_spur_tree *tree, hg_box box, hg_spur_target *targets, size_t count,
                    hg_monitor *monitor, hg_error *error) {
    joiner j = {tree, box, targets, {0}, monitor, error};
    bool ok = list_firsts(&j, count) && join_firsts(&j) &&
              hg_router_join(tree, box, targets, count, monitor, error);
    free(j.firsts.items);
    return ok;
}
