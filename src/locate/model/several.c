/* Several landings: Cooper's alternation among loads, and the border between two landings' areas.
 */
#include "locate/model/interchange.h"

#include <stdint.h>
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
    uint64_t random;
} attempt;

static double next_random(attempt *a) {
    a->random = a->random * 6364136223846793005U + 1442695040888963407U;
    return ldexp((double)(a->random >> 11), -53);
}

/* Starts each landing on a load, drawn by its weight and its distance from the landings before. */
static void scatter(attempt *a) {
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
static bool assign(attempt *a) {
    bool changed = false;
    for (size_t i = 0; i < a->catchment->load_count; i++) {
        size_t owner =
            hg_locate_nearest(&a->catchment->metric, a->catchment->loads[i].at, a->spots, a->count);
        changed = changed || owner != a->owners[i];
        a->owners[i] = owner;
    }
    return changed;
}

/* A landing whose loads have no say goes where the first one is, which is sure to be allowed. */
static bool relocate(attempt *a, double *total, hg_error *error) {
    size_t placed = a->count;
    *total = 0;
    for (size_t k = 0; k < a->count; k++) {
        hg_catchment own = {.metric = a->catchment->metric, .loads = a->served};
        for (size_t i = 0; i < a->catchment->load_count; i++)
            if (a->owners[i] == k) a->served[own.load_count++] = a->catchment->loads[i];
        hg_weights weights = hg_catchment_weights(&own);
        a->spots[k] = (hg_spot){.at = {NAN, NAN}, .cost = weights.fixed};
        if (weights.linear + weights.square > 0 &&
            !hg_locate_best(&own, a->siting, &a->spots[k], error))
            return false;
        placed = placed == a->count && !isnan(a->spots[k].at.x) ? k : placed;
        *total += a->spots[k].cost;
    }
    for (size_t k = 0; k < a->count && placed < a->count; k++)
        if (isnan(a->spots[k].at.x)) a->spots[k].at = a->spots[placed].at;
    return true;
}

static bool alternate(attempt *a, hg_spot *best, double *least, hg_error *error) {
    double total = INFINITY;
    for (int round = 0; round < MAX_ROUNDS && (assign(a) || round == 0); round++)
        if (!relocate(a, &total, error)) return false;
    if (total < *least) {
        *least = total;
        memcpy(best, a->spots, a->count * sizeof *best);
    }
    return true;
}

/* Starts drawn among the loads tend to end on the same few allowed areas. */
static void scatter_within(attempt *a, const hg_point_list *places) {
    for (size_t k = 0; k < a->count; k++)
        a->spots[k].at = places->items[(size_t)(next_random(a) * (double)places->count)];
}

bool hg_locate_several(const hg_catchment *catchment, const hg_siting *siting, size_t starts,
                       hg_spot *spots, size_t count, hg_error *error) {
    attempt a = {catchment, siting, .count = count, .random = 1};
    hg_point_list places = {0};
    hg_pool pool = {0};
    bool ok = HG_POOL_ARRAY(&pool, a.spots, count, error) &&
              HG_POOL_ARRAY(&pool, a.owners, catchment->load_count, error) &&
              HG_POOL_ARRAY(&pool, a.chances, catchment->load_count, error) &&
              HG_POOL_ARRAY(&pool, a.served, catchment->load_count, error);
    ok = ok && (!siting->within || hg_interchange_list_places(catchment, siting, &places, error));
    double least = INFINITY;
    for (size_t start = 0; ok && start < starts; start++) {
        scatter(&a);
        ok = alternate(&a, spots, &least, error);
        if (!ok || places.count == 0) continue;
        if (start % 2) scatter_within(&a, &places);
        ok = hg_interchange(catchment, siting, &places, a.spots, count, error) &&
             alternate(&a, spots, &least, error);
    }
    free(places.items);
    hg_pool_free(&pool);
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
} divider;

static hg_point place(const divider *d, double across_m, double along_m) {
    return hg_point_along(hg_point_along(d->centre, d->across, across_m), d->along, along_m);
}

static hg_point border_at(const divider *d, double across_m) {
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
static bool add_border(const divider *d, double from_m, hg_point from, double to_m, hg_point to) {
    double middle_m = (from_m + to_m) / 2;
    hg_point middle = border_at(d, middle_m), probe = border_at(d, from_m + 0.3 * (to_m - from_m));
    double bend_m = hg_point_distance(middle, hg_point_between(from, to, 0.5)) +
                    hg_point_distance(probe, hg_point_between(from, to, 0.3));
    if (bend_m < 1e-5 * d->radius_m || to_m - from_m < 1e-6 * d->radius_m)
        return HG_APPEND(d->ring, to, d->error);
    return add_border(d, from_m, from, middle_m, middle) &&
           add_border(d, middle_m, middle, to_m, to);
}

bool hg_locate_divide(const hg_metric *metric, hg_point own, hg_point other, hg_box box,
                      hg_point_list *ring, hg_error *error) {
    double apart_m = hg_point_distance(own, other);
    hg_point along = apart_m > 0
                         ? hg_point_along((hg_point){0, 0}, hg_point_from(own, other), 1 / apart_m)
                         : (hg_point){1, 0};
    double radius_m = 0.51 * hg_hypot(box.right - box.left, box.top - box.bottom);
    divider d = {metric,   own,  other, hg_box_middle(box), along, {-along.y, along.x},
                 radius_m, ring, error};
    hg_point first = border_at(&d, -radius_m);
    ring->count = 0;
    return HG_APPEND(ring, place(&d, radius_m, -2 * radius_m), error) &&
           HG_APPEND(ring, place(&d, -radius_m, -2 * radius_m), error) &&
           HG_APPEND(ring, first, error) &&
           add_border(&d, -radius_m, first, radius_m, border_at(&d, radius_m));
}
