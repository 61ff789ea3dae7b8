/* The objective, and the two methods that need only its derivatives. */
#include "locate/model/minimise.h"

#include <string.h>

enum { MAX_CUTS = 200, MAX_NEWTON_STEPS = 60, MAX_HALVINGS = 40 };

hg_cost hg_objective_cost(const hg_objective *objective, hg_point at) {
    hg_cost cost = hg_catchment_cost(objective->catchment, at);
    if (!objective->road) return cost;
    hg_point spur = hg_point_from(hg_edge_nearest(*objective->road, at), at);
    double length_m = hg_hypot(spur.x, spur.y), rate = objective->spur_cost_m;
    if (length_m == 0) return cost;
    hg_point out = {spur.x / length_m, spur.y / length_m};
    return (hg_cost){cost.value + rate * length_m, hg_point_along(cost.slope, out, rate),
                     cost.xx + rate * out.y * out.y / length_m,
                     cost.xy - rate * out.x * out.y / length_m,
                     cost.yy + rate * out.x * out.x / length_m};
}

/* Convex and anticlockwise. Each cut adds at most one corner, or two by rounding. */
typedef struct {
    hg_point corners[2 * MAX_CUTS + 4];
    size_t count;
} convex_polygon;

/* False if the polygon has no area. `reach` is how far it extends from its first corner. */
static bool find_centroid(const convex_polygon *r, hg_point *centroid, double *reach) {
    double area = 0;
    hg_point moment = {0, 0};
    *reach = 0;
    for (size_t i = 1; i + 1 < r->count; i++) {
        hg_point a = hg_point_from(r->corners[0], r->corners[i]),
                 b = hg_point_from(r->corners[0], r->corners[i + 1]);
        double twice = a.x * b.y - a.y * b.x;
        area += twice;
        moment = hg_point_along(moment, (hg_point){a.x + b.x, a.y + b.y}, twice / 3);
        *reach = hg_max(*reach, hg_max(hg_hypot(a.x, a.y), hg_hypot(b.x, b.y)));
    }
    if (area > 0) *centroid = hg_point_along(r->corners[0], moment, 1 / area);
    return area > 0;
}

/* Keeps the side that `slope` points away from. */
static void cut(convex_polygon *r, hg_point at, hg_point slope) {
    hg_point kept[HG_COUNT(r->corners)];
    size_t count = 0;
    for (size_t i = 0; i < r->count && count + 2 <= HG_COUNT(kept); i++) {
        hg_point a = r->corners[i], b = r->corners[(i + 1) % r->count];
        double rise_a = hg_point_dot(slope, hg_point_from(at, a)),
               rise_b = hg_point_dot(slope, hg_point_from(at, b));
        if (rise_a <= 0) kept[count++] = a;
        if ((rise_a < 0 && rise_b > 0) || (rise_a > 0 && rise_b < 0))
            kept[count++] = hg_point_between(a, b, rise_a / (rise_a - rise_b));
    }
    memcpy(r->corners, kept, count * sizeof *kept);
    r->count = count;
}

hg_minimum hg_minimise_in_box(const hg_objective *objective, hg_box box) {
    hg_point origin = hg_box_middle(box),
             half = hg_point_from(origin, (hg_point){box.right, box.top}), centroid = {0, 0};
    convex_polygon r = {
        {{-half.x, -half.y}, {half.x, -half.y}, {half.x, half.y}, {-half.x, half.y}}, 4};
    hg_minimum minimum = {origin, 0};
    double least = INFINITY, reach;
    while (minimum.iterations < MAX_CUTS) {
        if (!find_centroid(&r, &centroid, &reach)) break;
        if (!(reach > 1e-10 * objective->size_m)) break;
        hg_point at = {origin.x + centroid.x, origin.y + centroid.y};
        hg_cost cost = hg_objective_cost(objective, at);
        minimum.iterations++;
        /* Among values that differ only by rounding, the later point is the nearer. */
        if (cost.value <= least + 1e-14 * fabs(least)) minimum.at = at;
        least = hg_min(least, cost.value);
        if (cost.slope.x == 0 && cost.slope.y == 0) break;
        cut(&r, hg_point_from(origin, at), cost.slope);
    }
    return minimum;
}

/* Halves the step until the cost falls, or near the optimum, where rounding hides that, the slope
 * does. */
static bool descend(const hg_objective *objective, hg_point step, hg_point *at, hg_cost *cost) {
    for (int i = 0; i < MAX_HALVINGS; i++) {
        hg_point next = hg_point_along(*at, step, ldexp(1, -i));
        hg_cost there = hg_objective_cost(objective, next);
        bool is_flatter =
            hg_point_dot(there.slope, there.slope) < hg_point_dot(cost->slope, cost->slope) / 4;
        if (there.value < cost->value ||
            (is_flatter && there.value <= cost->value + 1e-12 * fabs(cost->value))) {
            *at = next;
            *cost = there;
            return true;
        }
    }
    return false;
}

bool hg_minimise_newton(const hg_objective *objective, hg_minimum *minimum) {
    const hg_catchment *catchment = objective->catchment;
    const hg_edge *road = objective->road;
    if (road) {
        if (hg_point_distance(road->a, road->b) > 0) return false;
        /* The cost has a kink at the take-off, which is the optimum if yarding pulls less than the
         * spur holds. */
        hg_point pull = hg_catchment_cost(catchment, road->a).slope;
        *minimum = (hg_minimum){road->a, 0};
        if (hg_hypot(pull.x, pull.y) <= objective->spur_cost_m) return true;
    }
    *minimum = (hg_minimum){hg_catchment_centre(catchment), 0};
    hg_cost cost = hg_objective_cost(objective, minimum->at);
    hg_weights weights = hg_catchment_weights(catchment);
    double steep = weights.linear + weights.square * objective->size_m;
    for (; minimum->iterations < MAX_NEWTON_STEPS; minimum->iterations++) {
        double determinant = cost.xx * cost.yy - cost.xy * cost.xy;
        if (!(determinant > 0)) return false;
        hg_point step = {(cost.xy * cost.slope.y - cost.yy * cost.slope.x) / determinant,
                         (cost.xy * cost.slope.x - cost.xx * cost.slope.y) / determinant};
        if (hg_hypot(step.x, step.y) < 1e-9 * (objective->size_m + 5) &&
            hg_hypot(cost.slope.x, cost.slope.y) < 1e-6 * steep)
            return true;
        if (!descend(objective, step, &minimum->at, &cost)) return false;
    }
    return false;
}
