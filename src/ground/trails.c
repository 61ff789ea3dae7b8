/* The busiest of a landing's paths, joined into lines from fork to fork. */
#include "ground/skidding.h"

typedef struct {
    const hg_skidding *skidding;
    const double *volumes_m3;
    uint32_t *branches; /* by node: how many main paths come in, and one of them */
    uint32_t *branch;
    HG_LIST(hg_point) points;
} tracer;

static bool add_point(tracer *t, hg_point at, hg_error *error) {
    hg_point *points = t->points.items;
    size_t count = t->points.count;
    if (count > 0 && hg_point_distance(points[count - 1], at) < 1e-3)
        return true;
    if (count > 1 &&
        hg_point_distance(points[count - 1], hg_edge_nearest((hg_edge){points[count - 2], at},
                                                             points[count - 1])) < 1e-6)
        t->points.count--;
    return HG_APPEND(&t->points, at, error);
}

static bool trace(tracer *t, uint32_t first, hg_trail_list *trails, hg_pool *pool,
                  hg_error *error) {
    const hg_network *network = t->skidding->network;
    uint32_t from = t->skidding->routes[first].next;
    t->points.count = 0;
    if (!add_point(t, from == HG_NONE ? t->skidding->landing : hg_network_place(network, from),
                   error))
        return false;
    for (uint32_t node = first; node != HG_NONE;
         node = t->branches[node] == 1 ? t->branch[node] : HG_NONE)
        if (!add_point(t, hg_network_place(network, node), error))
            return false;
    if (t->points.count < 2)
        return true;
    hg_trail trail = {
        hg_pool_copy(pool, t->points.items, t->points.count, sizeof *t->points.items, error),
        t->points.count, t->volumes_m3[first]};
    return trail.points && HG_APPEND(trails, trail, error);
}

bool hg_skidding_trails(const hg_skidding *skidding, double *volumes_m3, double least_m3,
                        hg_trail_list *trails, hg_pool *pool, hg_error *error) {
    size_t nodes = hg_network_node_count(skidding->network);
    double busiest_m3 = 0;
    for (size_t i = skidding->reached; i-- > 0;) {
        const hg_route *route = &skidding->routes[skidding->order[i]];
        if (route->next != HG_NONE)
            volumes_m3[route->next] += volumes_m3[skidding->order[i]];
        if (route->length_m > 1)
            busiest_m3 = hg_max(busiest_m3, volumes_m3[skidding->order[i]]);
    }
    least_m3 = hg_max(1e-9, busiest_m3 >= least_m3 ? least_m3 : busiest_m3 / 2);
    tracer t = {.skidding = skidding, .volumes_m3 = volumes_m3};
    hg_pool scratch = {0};
    bool ok = HG_POOL_ARRAY(&scratch, t.branches, nodes, error) &&
              HG_POOL_ARRAY(&scratch, t.branch, nodes, error);
    for (size_t i = 0; ok && i < skidding->reached; i++) {
        uint32_t node = skidding->order[i], next = skidding->routes[node].next;
        if (next != HG_NONE && volumes_m3[node] >= least_m3) {
            t.branches[next]++;
            t.branch[next] = node;
        }
    }
    for (size_t i = 0; ok && i < skidding->reached; i++) {
        uint32_t node = skidding->order[i], next = skidding->routes[node].next;
        if (volumes_m3[node] >= least_m3 && (next == HG_NONE || t.branches[next] > 1))
            ok = trace(&t, node, trails, pool, error);
    }
    free(t.points.items);
    hg_pool_free(&scratch);
    return ok;
}
