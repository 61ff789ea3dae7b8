/* The busiest of a landing's paths, joined into lines from fork to fork. */
#include "machine/ground/paths.h"

typedef struct {
    const hg_paths *paths;
    double *volumes_m3; /* by route, as are the next two */
    uint32_t *branches; /* how many main paths come in, and one of them */
    uint32_t *branch;
    hg_point *points; /* of the trail at hand */
} trail_tracer;

/* Adds the start of a route to `count` points, and returns how many there then are. Leaves out a
 * repeated point, and one in the middle of a straight stretch. */
static size_t add_point(const trail_tracer *t, size_t count, uint32_t route) {
    uint32_t node = t->paths->routes.items[route].node;
    hg_point at =
        node == HG_LANDING_NODE ? t->paths->landing : t->paths->network->nodes.places[node];
    hg_point *points = t->points;
    if (count > 0 && hg_point_distance(points[count - 1], at) < 1e-3) return count;
    if (count > 1) {
        hg_point straight = hg_edge_nearest((hg_edge){points[count - 2], at}, points[count - 1]);
        if (hg_point_distance(points[count - 1], straight) < 1e-6) count--;
    }
    points[count] = at;
    return count + 1;
}

/* Adds the trail that starts with a route, out to the next fork or its end. */
static bool trace(const trail_tracer *t, uint32_t first, hg_trail_list *trails, hg_pool *pool,
                  hg_error *error) {
    size_t count = add_point(t, 0, t->paths->routes.items[first].next);
    for (uint32_t route = first; route != HG_NONE;
         route = t->branches[route] == 1 ? t->branch[route] : HG_NONE)
        count = add_point(t, count, route);
    if (count < 2) return true;
    hg_trail trail = {hg_pool_copy(pool, t->points, count, sizeof *t->points, error), count,
                      t->volumes_m3[first]};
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

bool hg_trails_add(hg_trail_list *trails, hg_paths *paths, const double *hooked_m3, double least_m3,
                   hg_pool *pool, hg_error *error) {
    const hg_route *routes = paths->routes.items;
    size_t count = paths->routes.count;
    trail_tracer t = {.paths = paths};
    if (!HG_POOL_ARRAY(&paths->pool, t.volumes_m3, count, error)) return false;
    if (!HG_POOL_ARRAY(&paths->pool, t.branches, count, error)) return false;
    if (!HG_POOL_ARRAY(&paths->pool, t.branch, count, error)) return false;
    if (!HG_POOL_ARRAY(&paths->pool, t.points, count, error)) return false;
    double busiest_m3 = load_routes(&t, hooked_m3);
    least_m3 = hg_max(1e-9, busiest_m3 >= least_m3 ? least_m3 : busiest_m3 / 2);
    for (uint32_t i = 1; i < count; i++)
        if (t.volumes_m3[i] >= least_m3) {
            t.branches[routes[i].next]++;
            t.branch[routes[i].next] = i;
        }
    for (uint32_t i = 1; i < count; i++) {
        bool starts_trail = routes[i].next == 0 || t.branches[routes[i].next] > 1;
        if (!starts_trail || t.volumes_m3[i] < least_m3) continue;
        if (!trace(&t, i, trails, pool, error)) return false;
    }
    return true;
}
