#include "machine/ground/trails.h"

typedef struct {
    const hg_paths *paths;
    double *volumes_m3; /* by route, as are the next two */
    uint32_t *branches; /* how many main paths come in, and one of them */
    uint32_t *branch;
    HG_LIST(hg_point) points;
} trail_tracer;

/* Leaves out a repeated point, and one in the middle of a straight stretch. */
static bool add_point(trail_tracer *t, hg_point at, hg_error *error) {
    hg_point *points = t->points.items;
    size_t count = t->points.count;
    if (count > 0 && hg_point_distance(points[count - 1], at) < 1e-3) return true;
    if (count > 1 &&
        hg_point_distance(points[count - 1], hg_edge_nearest((hg_edge){points[count - 2], at},
                                                             points[count - 1])) < 1e-6)
        t->points.count--;
    return HG_APPEND(&t->points, at, error);
}

static hg_point start_of(const hg_paths *paths, uint32_t route) {
    uint32_t node = paths->routes.items[route].node;
    return node == HG_LANDING_NODE ? paths->landing : paths->network->nodes.places[node];
}

/* Adds the trail that starts with a route, out to the next fork or its end. */
static bool trace(trail_tracer *t, uint32_t first, hg_trail_list *trails, hg_pool *pool,
                  hg_error *error) {
    t->points.count = 0;
    if (!add_point(t, start_of(t->paths, t->paths->routes.items[first].next), error)) return false;
    for (uint32_t route = first; route != HG_NONE;
         route = t->branches[route] == 1 ? t->branch[route] : HG_NONE)
        if (!add_point(t, start_of(t->paths, route), error)) return false;
    if (t->points.count < 2) return true;
    hg_trail trail = {
        hg_pool_copy(pool, t->points.items, t->points.count, sizeof *t->points.items, error),
        t->points.count, t->volumes_m3[first]};
    if (!trail.points) return false;
    return HG_APPEND(trails, trail, error);
}

/* Sends each node's timber down its first route, and returns the most that any path carries. */
static double load_routes(trail_tracer *t, const double *hooked_m3) {
    const hg_paths *paths = t->paths;
    double busiest_m3 = 0;
    for (size_t i = paths->routes.count; i-- > 1;) {
        const hg_route *route = &paths->routes.items[i];
        if (paths->first_routes[route->node] == i) t->volumes_m3[i] += hooked_m3[route->node];
        t->volumes_m3[route->next] += t->volumes_m3[i];
        if (route->length_m > 1) busiest_m3 = hg_max(busiest_m3, t->volumes_m3[i]);
    }
    return busiest_m3;
}

static bool trace_all(trail_tracer *t, double least_m3, hg_trail_list *trails, hg_pool *pool,
                      hg_error *error) {
    const hg_route *routes = t->paths->routes.items;
    size_t count = t->paths->routes.count;
    for (uint32_t i = 1; i < count; i++)
        if (t->volumes_m3[i] >= least_m3) {
            t->branches[routes[i].next]++;
            t->branch[routes[i].next] = i;
        }
    for (uint32_t i = 1; i < count; i++) {
        bool starts_trail = routes[i].next == 0 || t->branches[routes[i].next] > 1;
        if (!starts_trail || t->volumes_m3[i] < least_m3) continue;
        if (!trace(t, i, trails, pool, error)) return false;
    }
    return true;
}

bool hg_trails_add(hg_trail_list *trails, hg_paths *paths, const double *hooked_m3, double least_m3,
                   hg_pool *pool, hg_error *error) {
    trail_tracer t = {.paths = paths};
    if (!HG_POOL_ARRAY(&paths->pool, t.volumes_m3, paths->routes.count, error)) return false;
    if (!HG_POOL_ARRAY(&paths->pool, t.branches, paths->routes.count, error)) return false;
    if (!HG_POOL_ARRAY(&paths->pool, t.branch, paths->routes.count, error)) return false;
    double busiest_m3 = load_routes(&t, hooked_m3);
    least_m3 = hg_max(1e-9, busiest_m3 >= least_m3 ? least_m3 : busiest_m3 / 2);
    bool traced = trace_all(&t, least_m3, trails, pool, error);
    free(t.points.items);
    return traced;
}
