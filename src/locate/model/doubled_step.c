/* Chen 1991: in the metric's axes the work is a sum of straight distances, and a term that grows
 * uphill. */
#include "locate/model/minimise.h"

/* Up to this many loads, each is tested before the first step; beyond, only the nearest at each
 * step. */
enum { FEW_LOADS = 200, MAX_STEPS = 500 };

typedef struct {
    hg_point force;   /* downhill on the work, from all but the loads at the point */
    double resting;   /* the mass of those */
    double stiffness; /* the sum of mass over distance */
    size_t nearest;
} load_forces;

static load_forces pull_at(const hg_catchment *catchment, hg_point at) {
    load_forces p = {0};
    double least = INFINITY;
    for (size_t i = 0; i < catchment->load_count; i++) {
        hg_point v = hg_metric_into(&catchment->metric, hg_point_from(at, catchment->loads[i].at));
        double mass = catchment->loads[i].weights.linear, r = hg_hypot(v.x, v.y);
        p.force.y -= mass * catchment->metric.climb;
        if (r > 0) {
            p.force = hg_point_along(p.force, v, mass / r);
            p.stiffness += mass / r;
        } else {
            p.resting += mass;
        }
        if (r < least) {
            least = r;
            p.nearest = i;
        }
    }
    return p;
}

/* Equations 14' and 15. */
static bool is_optimal_load(const hg_catchment *catchment, size_t load) {
    load_forces p = pull_at(catchment, catchment->loads[load].at);
    return hg_hypot(p.force.x, p.force.y) <= p.resting * (1 + 1e-9);
}

/* With loads on one line, two of them and all between may be optimal; then the middle is taken. */
static bool find_optimal_loads(const hg_catchment *catchment, hg_point *middle) {
    hg_box optimal = HG_NO_BOX;
    for (size_t i = 0; i < catchment->load_count; i++)
        if (is_optimal_load(catchment, i))
            optimal =
                hg_box_join(optimal, hg_box_of(catchment->loads[i].at, catchment->loads[i].at));
    *middle = hg_box_middle(optimal);
    return !hg_box_is_empty(optimal);
}

bool hg_minimise_doubled_step(const hg_catchment *catchment, hg_minimum *minimum) {
    bool few = catchment->load_count <= FEW_LOADS;
    *minimum = (hg_minimum){{0, 0}, 0};
    if (few && find_optimal_loads(catchment, &minimum->at)) return true;
    minimum->at = hg_catchment_centre(catchment);
    double work = hg_catchment_cost(catchment, minimum->at).value,
           mass = hg_catchment_weights(catchment).linear;
    for (; minimum->iterations < MAX_STEPS; minimum->iterations++) {
        load_forces p = pull_at(catchment, minimum->at);
        if (!few && is_optimal_load(catchment, p.nearest)) {
            minimum->at = catchment->loads[p.nearest].at;
            return true;
        }
        if (p.resting > 0 || p.stiffness == 0) return false;
        if (hg_hypot(p.force.x, p.force.y) < 1e-8 * mass) return true;
        /* Hodgson's step never raises the work; Chen's, of twice the length (equation 11), may. */
        hg_point step = hg_metric_out_of(
            &catchment->metric, (hg_point){p.force.x / p.stiffness, p.force.y / p.stiffness});
        hg_point single = hg_point_along(minimum->at, step, 1),
                 doubled = hg_point_along(minimum->at, step, 2);
        double after = hg_catchment_cost(catchment, doubled).value;
        bool gains = after < work - hg_point_dot(p.force, p.force) / p.stiffness / 4;
        minimum->at = gains ? doubled : single;
        work = gains ? after : hg_catchment_cost(catchment, single).value;
    }
    return false;
}
