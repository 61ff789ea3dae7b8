/* One landing. For one stretch of road the cost is convex, so the best allowed place is the free
 * optimum or lies on the bounds; and its tangent planes rule out most stretches unseen. */
#include "locate/model/locate.h"

#include "locate/model/minimise.h"

/* Whether logs slide downhill by themselves, so that the cost has no minimum. */
static bool is_unbounded(const hg_catchment *catchment) {
    return catchment->metric.climb >= 1 - 1e-12;
}

/* False if no quick method suits the objective, or if it does not converge. */
static bool minimise_quickly(const hg_objective *o, hg_minimum *minimum) {
    const hg_catchment *catchment = o->catchment;
    bool is_rectilinear = catchment->metric.model == HG_MODEL_RECTILINEAR;
    if (!is_rectilinear && catchment->load_count == 0) return hg_minimise_newton(o, minimum);
    if (o->road || hg_catchment_weights(catchment).square > 0) return false;
    if (!is_rectilinear) return hg_minimise_doubled_step(catchment, minimum);
    *minimum = hg_minimise_medians(o);
    return true;
}

/* On a slope the optimum may lie far below all the loads, so the box grows until it holds it. */
static hg_minimum minimise_anywhere(const hg_objective *o) {
    hg_minimum minimum;
    if (minimise_quickly(o, &minimum)) return minimum;
    hg_box box = hg_catchment_box(o->catchment);
    if (o->road) {
        hg_point takeoff = hg_edge_nearest(*o->road, hg_box_middle(box));
        box = hg_box_join(box, hg_box_of(takeoff, takeoff));
    }
    for (int growth = 0; growth < 12; growth++) {
        double margin_m = 2 * (box.right - box.left + box.top - box.bottom) + 1;
        box = hg_box_grow(box, margin_m);
        minimum = hg_minimise_in_box(o, box);
        if (hg_box_meets(hg_box_grow(box, -0.01 * margin_m), hg_box_of(minimum.at, minimum.at)))
            break;
    }
    return minimum;
}

static hg_point minimise_along(const hg_objective *objective, hg_edge edge) {
    hg_point along = hg_point_from(edge.a, edge.b);
    if (hg_point_dot(hg_objective_cost(objective, edge.a).slope, along) >= 0) return edge.a;
    if (hg_point_dot(hg_objective_cost(objective, edge.b).slope, along) <= 0) return edge.b;
    double low = 0, high = 1;
    for (int i = 0; i < 45; i++) {
        double middle = (low + high) / 2;
        hg_cost cost = hg_objective_cost(objective, hg_point_between(edge.a, edge.b, middle));
        *(hg_point_dot(cost.slope, along) < 0 ? &low : &high) = middle;
    }
    return hg_point_between(edge.a, edge.b, (low + high) / 2);
}

/* The least of a tangent plane over an edge. */
static double least_on_plane(hg_cost cost, hg_point at, hg_edge edge) {
    return cost.value + hg_min(hg_point_dot(cost.slope, hg_point_from(at, edge.a)),
                               hg_point_dot(cost.slope, hg_point_from(at, edge.b)));
}

static hg_point minimise_on_bounds(const hg_objective *o, const hg_siting *siting) {
    hg_point best = siting->bounds.items[0].a;
    hg_cost least = hg_objective_cost(o, best);
    for (size_t i = 0; i < siting->bounds.count; i++) {
        if (least_on_plane(least, best, siting->bounds.items[i]) >= least.value) continue;
        hg_point at = minimise_along(o, siting->bounds.items[i]);
        hg_cost cost = hg_objective_cost(o, at);
        if (cost.value < least.value) {
            least = cost;
            best = at;
        }
    }
    return best;
}

/* The best allowed place with a spur to the objective's road, priced with its shortest spur. */
static hg_spot best_allowed(const hg_objective *o, const hg_siting *siting) {
    const hg_zone *within = siting->within;
    hg_minimum minimum = is_unbounded(o->catchment)
                             ? hg_minimise_in_box(o, hg_box_grow(within->box, 1))
                             : minimise_anywhere(o);
    if (o->road) {
        hg_point takeoff = hg_edge_nearest(*o->road, minimum.at);
        if (hg_point_distance(takeoff, minimum.at) < 1e-7 * (o->size_m + 1)) minimum.at = takeoff;
    }
    if (within && !hg_zone_contains(within, minimum.at)) minimum.at = minimise_on_bounds(o, siting);
    hg_spot spot = hg_locate_price(o->catchment, siting, minimum.at);
    spot.iterations = minimum.iterations;
    return spot;
}

hg_spot hg_locate_price(const hg_catchment *catchment, const hg_siting *siting, hg_point at) {
    hg_spot spot = {at, at, hg_catchment_cost(catchment, at).value,
                    siting->roads.count ? INFINITY : 0, 0};
    for (size_t i = 0; i < siting->roads.count; i++) {
        hg_point takeoff = hg_edge_nearest(siting->roads.items[i], at);
        if (hg_point_distance(takeoff, at) < spot.spur_m) {
            spot.spur_m = hg_point_distance(takeoff, at);
            spot.takeoff = takeoff;
        }
    }
    spot.cost += siting->spur_cost_m * spot.spur_m;
    return spot;
}

/* Raises the lower bound on the cost with a spur to each stretch of road, by the tangent at a
 * point. A plane under the yarding cost that is no steeper than the spur's cost also lies under the
 * total, as a function of the take-off. A steeper tangent is blended with the level of the least
 * yarding cost. */
static void raise_lower_bounds(const hg_objective *o, const hg_edge_list *roads, hg_point at,
                               double least_yarding, double *lower) {
    hg_cost cost = hg_catchment_cost(o->catchment, at);
    double steepness = hg_hypot(cost.slope.x, cost.slope.y);
    double share = steepness > o->spur_cost_m ? o->spur_cost_m / steepness : 1;
    for (size_t i = 0; i < roads->count; i++) {
        double excess = least_on_plane(cost, at, roads->items[i]) - least_yarding;
        lower[i] = hg_max(lower[i], least_yarding + share * excess);
    }
}

/* Tries the stretches of road in the order of their lower bounds, until none can beat the best.
 * That is at first the place where yarding alone costs least. */
static hg_spot best_with_spur(hg_objective *o, const hg_siting *siting, hg_spot best,
                              double *lower) {
    const hg_edge_list *roads = &siting->roads;
    double least_yarding = hg_catchment_cost(o->catchment, best.at).value;
    for (size_t i = 0; i < roads->count; i++) {
        hg_box road = hg_box_of(roads->items[i].a, roads->items[i].b);
        double least_spur_m = siting->within ? hg_box_distance(road, siting->within->box) : 0;
        lower[i] = least_yarding + siting->spur_cost_m * least_spur_m;
    }
    for (int ring = 0; ring < 3 && roads->count > 1; ring++)
        for (int i = 0; i < 8; i++) {
            double radius_m = ldexp(o->size_m, 2 * ring - 4);
            hg_point at = hg_point_along(best.at, hg_point_heading(HG_PI * i / 4), radius_m);
            raise_lower_bounds(o, roads, at, least_yarding, lower);
        }
    for (;;) {
        size_t lowest = 0;
        for (size_t i = 1; i < roads->count; i++)
            lowest = lower[i] < lower[lowest] ? i : lowest;
        if (lower[lowest] >= best.cost - 1e-12 * fabs(best.cost)) return best;
        lower[lowest] = INFINITY;
        o->road = &roads->items[lowest];
        hg_spot spot = best_allowed(o, siting);
        best = spot.cost < best.cost ? spot : best;
        raise_lower_bounds(o, roads, spot.at, least_yarding, lower);
    }
}

static bool check_has_minimum(const hg_catchment *catchment, const hg_siting *siting,
                              hg_error *error) {
    hg_weights weights = hg_catchment_weights(catchment);
    if (!(weights.turns > 0))
        return HG_REFUSE(
            error,
            "it has zero turns, so no place is better than another; give it turns or mass above 0");
    if (!(hg_weight_on_distance(weights) > 0))
        return HG_REFUSE(error, "its cost does not grow with distance, so no place is better than "
                                "another; give b1 or b2 above 0");
    if (is_unbounded(catchment) && (!siting->within || weights.square > 0)) {
        double slope = sqrt(1 / (catchment->metric.squeeze * catchment->metric.squeeze) - 1);
        return HG_REFUSE(
            error,
            "the friction of %.3g is too low for the slope of %.1f degrees: logs slide by "
            "themselves, so there is no minimum; give a friction above %.3f, or %s",
            slope / catchment->metric.climb, atan(slope) * 180 / HG_PI, slope,
            siting->within ? "no b2" : "bound the place with --within");
    }
    return true;
}

bool hg_locate_best(const hg_catchment *catchment, const hg_siting *siting, hg_spot *spot,
                    hg_error *error) {
    if (!check_has_minimum(catchment, siting, error)) return false;
    size_t places = catchment->load_count;
    for (size_t i = 0; i < catchment->partition_count; i++)
        places += catchment->partitions[i].edge_count;
    double *scratch = calloc(places + siting->roads.count, sizeof *scratch);
    if (!scratch) return HG_NO_MEMORY(error);
    hg_objective o = {catchment, NULL, siting->spur_cost_m, hg_catchment_size_m(catchment),
                      scratch};
    *spot = best_allowed(&o, siting);
    if (siting->roads.count > 0) *spot = best_with_spur(&o, siting, *spot, scratch + places);
    free(scratch);
    return true;
}
