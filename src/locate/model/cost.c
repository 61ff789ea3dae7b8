/* The cost of yarding a catchment to a spot.
 *
 * Each distance d is homogeneous of degree 1 about the landing. So by the divergence theorem, with
 * h an edge's signed distance from the landing and n its outward normal,
 *
 *     the integral of d^k over a polygon  =  sum of h S / (k + 2)
 *     its gradient by the landing         = -sum of n S
 *
 * where S is the integral of d^k along the edge. These are Greulich's (1991) edge sums, and serve
 * the other two models as well. All is reckoned from the landing, so large coordinates do no harm.
 */
#include "locate/model/catchment.h"

/* From the landing to a point, in the metric's axes. */
static hg_point seen_from(const hg_metric *metric, hg_point landing, hg_point at) {
    return hg_metric_into(metric, hg_point_from(landing, at));
}

static double distance_of(const hg_metric *metric, hg_point v) {
    return metric->model == HG_MODEL_RECTILINEAR ? fabs(v.x) + fabs(v.y)
                                                 : hg_hypot(v.x, v.y) - metric->climb * v.y;
}

double hg_metric_distance(const hg_metric *metric, hg_point load, hg_point landing) {
    return distance_of(metric, seen_from(metric, landing, load));
}

typedef struct {
    hg_point a, b, along, normal;
    double length, h;
} polygon_side;

typedef struct {
    double linear, square; /* the integrals of d and d^2 along a side */
    hg_point bend;         /* that of the gradient of d's curved part */
} side_integrals;

static side_integrals integrate_straight(const polygon_side *s, double climb) {
    double s1 = hg_point_dot(s->a, s->along), s2 = s1 + s->length, h = s->h;
    double r1 = hg_hypot(s->a.x, s->a.y), r2 = hg_hypot(s->b.x, s->b.y);
    /* Through the landing the logarithm is infinite, but h times it tends to 0. */
    double h_log =
        fabs(h) > 1e-14 * (r1 + r2) ? h * (asinh(s2 / fabs(h)) - asinh(s1 / fabs(h))) : 0;
    double r = (s2 * r2 - s1 * r1 + h * h_log) / 2,
           rr = s->length * (h * h + (s1 * s1 + s1 * s2 + s2 * s2) / 3);
    double y = s->length * (s->a.y + s->b.y) / 2,
           yy = s->length * (s->a.y * s->a.y + s->a.y * s->b.y + s->b.y * s->b.y) / 3;
    double ry = h * s->normal.y * r + s->along.y * (r2 * r2 * r2 - r1 * r1 * r1) / 3;
    hg_point bend = {h_log * s->normal.x + (r2 - r1) * s->along.x,
                     h_log * s->normal.y + (r2 - r1) * s->along.y};
    return (side_integrals){r - climb * y, rr - 2 * climb * ry + climb * climb * yy, bend};
}

/* The distance is linear between the places where the side crosses an axis. */
static side_integrals integrate_rectilinear(const polygon_side *s) {
    double at_x = s->a.x * s->b.x < 0 ? s->a.x / (s->a.x - s->b.x) : 1,
           at_y = s->a.y * s->b.y < 0 ? s->a.y / (s->a.y - s->b.y) : 1;
    const double cuts[] = {0, hg_min(at_x, at_y), hg_max(at_x, at_y), 1};
    side_integrals sum = {0};
    double before = fabs(s->a.x) + fabs(s->a.y);
    for (int i = 1; i < 4 && cuts[i - 1] < 1; i++) {
        hg_point at = hg_point_between(s->a, s->b, cuts[i]);
        double after = fabs(at.x) + fabs(at.y), length = (cuts[i] - cuts[i - 1]) * s->length;
        sum.linear += length * (before + after) / 2;
        sum.square += length * (before * before + before * after + after * after) / 3;
        before = after;
    }
    return sum;
}

static void add_partition(hg_cost *cost, const hg_metric *metric, const hg_partition *partition,
                          hg_weights weights, hg_point landing) {
    double area = partition->area_m2 * metric->squeeze, linear = weights.linear / area,
           square = weights.square / area;
    cost->value += weights.fixed;
    cost->xx += 2 * weights.square;
    cost->yy += 2 * weights.square;
    for (size_t i = 0; i < partition->edge_count; i++) {
        polygon_side s = {.a = seen_from(metric, landing, partition->edges[i].a),
                          .b = seen_from(metric, landing, partition->edges[i].b)};
        s.length = hg_point_distance(s.a, s.b);
        if (s.length == 0) continue;
        s.along = (hg_point){(s.b.x - s.a.x) / s.length, (s.b.y - s.a.y) / s.length};
        s.normal = (hg_point){s.along.y, -s.along.x};
        s.h = hg_point_dot(s.a, s.normal);
        side_integrals sum = metric->model == HG_MODEL_RECTILINEAR
                                 ? integrate_rectilinear(&s)
                                 : integrate_straight(&s, metric->climb);
        cost->value += s.h * (linear * sum.linear / 3 + square * sum.square / 4);
        cost->slope =
            hg_point_along(cost->slope, s.normal, -(linear * sum.linear + square * sum.square));
        cost->xx += linear * s.normal.x * sum.bend.x;
        cost->xy += linear * s.normal.x * sum.bend.y;
        cost->yy += linear * s.normal.y * sum.bend.y;
    }
}

static void add_load(hg_cost *cost, const hg_metric *metric, hg_point v, hg_weights weights) {
    double d = distance_of(metric, v);
    hg_point away = {HG_ORDER(v.x, 0), HG_ORDER(v.y, 0)};
    if (metric->model != HG_MODEL_RECTILINEAR) {
        double r = hg_hypot(v.x, v.y);
        away = r > 0 ? (hg_point){v.x / r, v.y / r - metric->climb} : (hg_point){0, -metric->climb};
    }
    cost->value += weights.fixed + d * (weights.linear + d * weights.square);
    cost->slope = hg_point_along(cost->slope, away, -(weights.linear + 2 * d * weights.square));
}

/* In the metric's axes. With `turns_only`, each turn costs its distance. */
static hg_cost add_up(const hg_catchment *catchment, const hg_metric *metric, hg_point landing,
                      bool turns_only) {
    hg_cost cost = {0};
    for (size_t i = 0; i < catchment->partition_count; i++) {
        hg_weights weights = catchment->partitions[i].weights;
        add_partition(&cost, metric, &catchment->partitions[i],
                      turns_only ? (hg_weights){.linear = weights.turns} : weights, landing);
    }
    for (size_t i = 0; i < catchment->load_count; i++) {
        hg_weights weights = catchment->loads[i].weights;
        add_load(&cost, metric, seen_from(metric, landing, catchment->loads[i].at),
                 turns_only ? (hg_weights){.linear = weights.turns} : weights);
    }
    return cost;
}

hg_cost hg_catchment_cost(const hg_catchment *catchment, hg_point landing) {
    const hg_metric *metric = &catchment->metric;
    hg_cost own = add_up(catchment, metric, landing, false);
    hg_point east = hg_metric_into(metric, (hg_point){1, 0}),
             north = hg_metric_into(metric, (hg_point){0, 1});
    hg_point bent_east = {own.xx * east.x + own.xy * east.y, own.xy * east.x + own.yy * east.y};
    hg_point bent_north = {own.xx * north.x + own.xy * north.y,
                           own.xy * north.x + own.yy * north.y};
    return (hg_cost){own.value,
                     {hg_point_dot(own.slope, east), hg_point_dot(own.slope, north)},
                     hg_point_dot(bent_east, east),
                     hg_point_dot(bent_east, north),
                     hg_point_dot(bent_north, north)};
}

double hg_catchment_mean_distance_m(const hg_catchment *catchment, hg_point landing) {
    hg_metric level = catchment->metric;
    level.climb = 0;
    return add_up(catchment, &level, landing, true).value / level.squeeze /
           hg_catchment_weights(catchment).turns;
}
