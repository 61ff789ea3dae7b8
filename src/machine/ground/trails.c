/* The busiest of a landing's paths, joined into lines from fork to fork. */
#include "machine/ground/skidding.h"

typedef struct {
    const hg_skidding *skidding;
    double *volumes_m3; /* by route, as are the next two */
    uint32_t *branches; /* how many main paths come in, and one of them */
    uint32_t *branch;
    HG_LIST(hg_point) points;
} tracer;

static bool add_point(tracer *t, hg_point at, hg_error *error) {
    hg_point *points = t->points.items;
    size_t count = t->points.count;
    if (count > 0 && hg_point_distance(points[count - 1], at) < 1e-3) return true;
    if (count > 1 &&
        hg_point_distance(points[count - 1], hg_edge_nearest((hg_edge){points[count - 2], at},
                                                             points[count - 1])) < 1e-6)
        t->points.count--;
    return HG_APPEND(&t->points, at, error);
}

static hg_point start_of(const hg_skidding *skidding, uint32_t route) {
    uint32_t node = skidding->routes.items[route].node;
    return node == HG_LANDING_NODE ? skidding->landing : hg_network_place(skidding->network, node);
}

static bool trace(tracer *t, uint32_t first, hg_trail_list *trails, hg_pool *pool,
                  hg_error *error) {
    t->points.count = 0;
    if (!add_point(t, start_of(t->skidding, t->skidding->routes.items[first].next), error))
        return false;
    for (uint32_t route = first; route != HG_NONE;
         route = t->branches[route] == 1 ? t->branch[route] : HG_NONE)
        if (!add_point(t, start_of(t->skidding, route), error)) return false;
    if (t->points.count < 2) return true;
    hg_trail trail = {
        hg_pool_copy(pool, t->points.items, t->points.count, sizeof *t->points.items, error),
        t->points.count, t->volumes_m3[first]};
    return trail.points && HG_APPEND(trails, trail, error);
}

/* Sends each node's timber down its first route, and returns the most that any path carries. */
static double load_routes(tracer *t, const double *hooked_m3) {
    const hg_skidding *skidding = t->skidding;
    double busiest_m3 = 0;
    for (size_t i = skidding->routes.count; i-- > 1;) {
        const hg_route *route = &skidding->routes.items[i];
        if (skidding->first_routes[route->node] == i) t->volumes_m3[i] += hooked_m3[route->node];
        t->volumes_m3[route->next] += t->volumes_m3[i];
        if (route->length_m > 1) busiest_m3 = hg_max(busiest_m3, t->volumes_m3[i]);
    }
    return busiest_m3;
}

bool hg_skidding_trails(const hg_skidding *skidding, const double *volumes_m3, double least_m3,
                        hg_trail_list *trails, hg_pool *pool, hg_error *error) {
    const hg_route *routes = skidding->routes.items;
    size_t count = skidding->routes.count;
    tracer t = {.skidding = skidding};
    hg_pool scratch = {0};
    bool ok = HG_POOL_ARRAY(&scratch, t.volumes_m3, count, error) &&
              HG_POOL_ARRAY(&scratch, t.branches, count, error) &&
              HG_POOL_ARRAY(&scratch, t.branch, count, error);
    double busiest_m3 = ok ? load_routes(&t, volumes_m3) : 0;
    least_m3 = hg_max(1e-9, busiest_m3 >= least_m3 ? least_m3 : busiest_m3 / 2);
    for (uint32_t i = 1; ok && i < count; i++)
        if (t.volumes_m3[i] >= least_m3) {
            t.branches[routes[i].next]++;
            t.branch[routes[i].next] = i;
        }
    for (uint32_t i = 1; ok && i < count; i++)
        if (t.volumes_m3[i] >= least_m3 && (routes[i].next == 0 || t.branches[routes[i].next] > 1))
            ok = trace(&t, i, trails, pool, error);
    free(t.points.items);
    hg_pool_free(&scratch);
    return ok;
}
