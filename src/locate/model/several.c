/* Several landings: Cooper's alternation among loads, and the border between two landings. */
#include "locate/model/interchange.h"

#include <string.h>

enum { MAX_ROUNDS = 100 };

size_t hg_locate_nearest(const hg_metric *metric, hg_point load, const hg_spot *spots,
                         size_t count) {
    size_t nearest = 0;
    double least = INFINITY;
    for (size_t i = 0; i < count; i++) {
        double distance = hg_metric_distance(metric, load, spots[i].at);
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

typedef struct {
    const hg_catchment *catchment;
    const hg_siting *siting;
    hg_spot *spots;
    size_t count;
    size_t *owners;        /* by load */
    double *chances;       /* by load */
    hg_point_load *served; /* room for all the loads */
    hg_point_list places;  /* allowed ones to try, if there are bounds */
    uint64_t random;
    hg_pool pool;
} alternation;

static double next_random(alternation *a) {
    a->random = a->random * 6364136223846793005U + 1442695040888963407U;
    return ldexp((double)(a->random >> 11), -53);
}

/* Starts each landing on a load, drawn by its weight and its distance from the landings before. */
static void scatter(alternation *a) {
    const hg_point_load *loads = a->catchment->loads;
    size_t load_count = a->catchment->load_count;
    for (size_t k = 0; k < a->count; k++) {
        double sum = 0;
        for (size_t i = 0; i < load_count; i++) {
            double weight = loads[i].weights.linear + loads[i].weights.square;
            double chance =
                k == 0 ? weight : weight * hg_point_distance(loads[i].at, a->spots[k - 1].at);
            a->chances[i] = k <= 1 ? chance : hg_min(a->chances[i], chance);
            sum += a->chances[i];
        }
        size_t drawn = 0;
        double left = sum * next_random(a);
        while (drawn + 1 < load_count && left >= a->chances[drawn])
            left -= a->chances[drawn++];
        a->spots[k] = (hg_spot){.at = loads[drawn].at};
    }
}

/* True if any load changed its landing. */
static bool assign(alternation *a) {
    bool changed = false;
    for (size_t i = 0; i < a->catchment->load_count; i++) {
        size_t owner =
            hg_locate_nearest(&a->catchment->metric, a->catchment->loads[i].at, a->spots, a->count);
        if (owner != a->owners[i]) changed = true;
        a->owners[i] = owner;
    }
    return changed;
}

/* Moves each landing to the best place for its loads. One whose loads cost the same anywhere goes
 * where the first other one is, which is sure to be allowed. */
static bool relocate(alternation *a, double *total, hg_error *error) {
    hg_point first = {NAN, NAN};
    *total = 0;
    for (size_t k = 0; k < a->count; k++) {
        hg_catchment own = {.metric = a->catchment->metric, .loads = a->served};
        for (size_t i = 0; i < a->catchment->load_count; i++)
            if (a->owners[i] == k) a->served[own.load_count++] = a->catchment->loads[i];
        hg_weights weights = hg_catchment_weights(&own);
        a->spots[k] = (hg_spot){.at = {NAN, NAN}, .cost = weights.fixed};
        if (weights.linear + weights.square > 0) {
            if (!hg_locate_best(&own, a->siting, &a->spots[k], error)) return false;
            if (isnan(first.x)) first = a->spots[k].at;
        }
        *total += a->spots[k].cost;
    }
    for (size_t k = 0; k < a->count; k++)
        if (isnan(a->spots[k].at.x)) a->spots[k].at = first;
    return true;
}

/* Assigns and relocates until no load changes its landing, and keeps the best result. */
static bool alternate(alternation *a, hg_spot *best, double *least, hg_error *error) {
    double total = INFINITY;
    assign(a);
    for (int round = 1;; round++) {
        if (!relocate(a, &total, error)) return false;
        if (round == MAX_ROUNDS || !assign(a)) break;
    }
    if (total < *least) {
        *least = total;
        memcpy(best, a->spots, a->count * sizeof *best);
    }
    return true;
}

/* Starts each landing on any allowed place: those drawn among loads end on the same few areas. */
static void scatter_within(alternation *a) {
    for (size_t k = 0; k < a->count; k++)
        a->spots[k].at = a->places.items[(size_t)(next_random(a) * (double)a->places.count)];
}

static bool try_starts(alternation *a, size_t starts, hg_spot *best, hg_error *error) {
    size_t load_count = a->catchment->load_count;
    if (!HG_POOL_ARRAY(&a->pool, a->spots, a->count, error)) return false;
    if (!HG_POOL_ARRAY(&a->pool, a->owners, load_count, error)) return false;
    if (!HG_POOL_ARRAY(&a->pool, a->chances, load_count, error)) return false;
    if (!HG_POOL_ARRAY(&a->pool, a->served, load_count, error)) return false;
    if (!hg_interchange_list_places(a->catchment, a->siting, &a->places, error)) return false;
    double least = INFINITY;
    for (size_t start = 0; start < starts; start++) {
        scatter(a);
        if (!alternate(a, best, &least, error)) return false;
        if (a->places.count == 0) continue;
        if (start % 2) scatter_within(a);
        if (!hg_interchange(a->catchment, a->siting, &a->places, a->spots, a->count, error))
            return false;
        if (!alternate(a, best, &least, error)) return false;
    }
    return true;
}

bool hg_locate_several(const hg_catchment *catchment, const hg_siting *siting, size_t starts,
                       hg_spot *spots, size_t count, hg_error *error) {
    alternation a = {catchment, siting, .count = count, .random = 1};
    bool ok = try_starts(&a, starts, spots, error);
    free(a.places.items);
    hg_pool_free(&a.pool);
    return ok;
}

/* Since the distance is convex, a load's preference for `other` only grows as it moves the way from
 * `own` to `other`. So the border meets each line in that direction once. */
typedef struct {
    const hg_metric *metric;
    hg_point own, other, centre, along, across;
    double radius_m;
    hg_point_list *ring;
    hg_error *error;
} border_tracer;

static hg_point place(const border_tracer *d, double across_m, double along_m) {
    return hg_point_along(hg_point_along(d->centre, d->across, across_m), d->along, along_m);
}

static hg_point border_at(const border_tracer *d, double across_m) {
    double low = -d->radius_m, high = d->radius_m;
    for (int i = 0; i < 45; i++) {
        double middle = (low + high) / 2;
        hg_point load = place(d, across_m, middle);
        double preference = hg_metric_distance(d->metric, load, d->own) -
                            hg_metric_distance(d->metric, load, d->other);
        *(preference <= 1e-9 * d->radius_m ? &low : &high) = middle;
    }
    return place(d, across_m, low);
}

/* Adds the border's corners after `from`, halving wherever it is not straight. */
// NOLINTNEXTLINE(misc-no-recursion): the halving ends at a millionth of the box
static bool add_border(const border_tracer *d, double from_m, hg_point from, double to_m,
                       hg_point to) {
    double middle_m = (from_m + to_m) / 2;
    hg_point middle = border_at(d, middle_m), probe = border_at(d, from_m + 0.3 * (to_m - from_m));
    double bend_m = hg_point_distance(middle, hg_point_between(from, to, 0.5)) +
                    hg_point_distance(probe, hg_point_between(from, to, 0.3));
    if (bend_m < 1e-5 * d->radius_m || to_m - from_m < 1e-6 * d->radius_m)
        return HG_APPEND(d->ring, to, d->error);
    if (!add_border(d, from_m, from, middle_m, middle)) return false;
    return add_border(d, middle_m, middle, to_m, to);
}

bool hg_locate_divide(const hg_metric *metric, hg_point own, hg_point other, hg_box box,
                      hg_point_list *ring, hg_error *error) {
    double apart_m = hg_point_distance(own, other);
    hg_point along = apart_m > 0
                         ? hg_point_along((hg_point){0, 0}, hg_point_from(own, other), 1 / apart_m)
                         : (hg_point){1, 0};
    double radius_m = 0.51 * hg_hypot(box.right - box.left, box.top - box.bottom);
    border_tracer d = {metric,   own,  other, hg_box_middle(box), along, {-along.y, along.x},
                       radius_m, ring, error};
    hg_point first = border_at(&d, -radius_m);
    ring->count = 0;
    if (!HG_APPEND(ring, place(&d, radius_m, -2 * radius_m), error)) return false;
    if (!HG_APPEND(ring, place(&d, -radius_m, -2 * radius_m), error)) return false;
    if (!HG_APPEND(ring, first, error)) return false;
    return add_border(&d, -radius_m, first, radius_m, border_at(&d, radius_m));
}
