/* Several landings among loads, by Cooper's alternation. That seldom moves a landing from one
 * allowed area to another, so within bounds landings are also swapped for other places. */
#include "locate/model/locate.h"

#include <string.h>

enum { MAX_ROUNDS = 100, LATTICE = 12, MOST_LOADS = 100, MAX_SWEEPS = 20 };

/* What a load costs at its best landing, and at the next best. */
typedef struct {
    double best, next;
    size_t owner;
} load_ranking;

typedef struct {
    const hg_catchment *catchment;
    const hg_siting *siting;
    hg_spot *spots;
    size_t count;
    size_t *owners; /* by load, as are the next three */
    double *chances;
    load_ranking *choices;
    hg_point_load *served;
    double *spurs, *losses; /* by spot */
    hg_point_list places;   /* allowed ones to try, if there are bounds */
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
            double weight = hg_weight_on_distance(loads[i].weights);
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
        if (hg_weight_on_distance(weights) > 0) {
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

static hg_point nearest_allowed(const hg_siting *siting, hg_point at) {
    if (hg_zone_contains(siting->within, at)) return at;
    hg_point nearest = siting->bounds.items[0].a;
    for (size_t i = 0; i < siting->bounds.count; i++) {
        hg_point on_edge = hg_edge_nearest(siting->bounds.items[i], at);
        if (hg_point_distance(on_edge, at) < hg_point_distance(nearest, at)) nearest = on_edge;
    }
    return nearest;
}

/* Adds the allowed place nearest to the point, unless one within `apart_m` of it is listed. */
static bool add_place(alternation *a, hg_point near, double apart_m, hg_error *error) {
    hg_point at = nearest_allowed(a->siting, near);
    for (size_t i = 0; i < a->places.count; i++)
        if (hg_point_distance(a->places.items[i], at) <= apart_m) return true;
    return HG_APPEND(&a->places, at, error);
}

/* Lists some hundred allowed places: those nearest to the loads, and to a lattice over them. */
static bool list_places(alternation *a, hg_error *error) {
    const hg_catchment *catchment = a->catchment;
    hg_box box = hg_catchment_box(catchment);
    double apart_m = 0.005 * hg_catchment_size_m(catchment);
    for (size_t i = 0; i < catchment->load_count; i += catchment->load_count / MOST_LOADS + 1)
        if (!add_place(a, catchment->loads[i].at, apart_m, error)) return false;
    for (int row = 0; row < LATTICE; row++)
        for (int column = 0; column < LATTICE; column++) {
            hg_point at = {box.left + (box.right - box.left) * column / (LATTICE - 1),
                           box.bottom + (box.top - box.bottom) * row / (LATTICE - 1)};
            if (!add_place(a, at, apart_m, error)) return false;
        }
    return true;
}

static double load_cost(const alternation *a, size_t i, hg_point at) {
    const hg_point_load *load = &a->catchment->loads[i];
    double distance = hg_metric_distance(&a->catchment->metric, load->at, at);
    return (load->weights.linear + load->weights.square * distance) * distance;
}

static double spur_cost(const alternation *a, hg_point at) {
    const hg_catchment nothing = {.metric = a->catchment->metric};
    return hg_locate_price(&nothing, a->siting, at).cost;
}

/* Finds each load's two best landings, and the cost of each landing's spur. */
static void rank(alternation *a) {
    for (size_t i = 0; i < a->catchment->load_count; i++) {
        load_ranking c = {INFINITY, INFINITY, 0};
        for (size_t k = 0; k < a->count; k++) {
            double cost = load_cost(a, i, a->spots[k].at);
            c = cost < c.best ? (load_ranking){cost, c.best, k}
                              : (load_ranking){c.best, hg_min(c.next, cost), c.owner};
        }
        a->choices[i] = c;
    }
    for (size_t k = 0; k < a->count; k++)
        a->spurs[k] = spur_cost(a, a->spots[k].at);
}

/* Opens a landing at the place and closes the one that is missed least, if that gains. */
static bool try_place(alternation *a, hg_point at) {
    double gain = -spur_cost(a, at), scale = 0;
    for (size_t k = 0; k < a->count; k++)
        a->losses[k] = -a->spurs[k];
    for (size_t i = 0; i < a->catchment->load_count; i++) {
        const load_ranking *c = &a->choices[i];
        double cost = load_cost(a, i, at);
        scale += fabs(c->best);
        if (cost < c->best)
            gain += c->best - cost;
        else
            a->losses[c->owner] += hg_min(cost, c->next) - c->best;
    }
    size_t closed = 0;
    for (size_t k = 1; k < a->count; k++)
        closed = a->losses[k] < a->losses[closed] ? k : closed;
    if (!(gain - a->losses[closed] > 1e-6 * scale)) return false;
    a->spots[closed].at = at;
    rank(a);
    return true;
}

/* Moves one landing at a time to one of the places, while that lowers the cost. */
static void interchange(alternation *a) {
    rank(a);
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
        bool moved = false;
        for (size_t i = 0; i < a->places.count; i++)
            if (try_place(a, a->places.items[i])) moved = true;
        if (!moved) break;
    }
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
    if (!HG_POOL_ARRAY(&a->pool, a->choices, load_count, error)) return false;
    if (!HG_POOL_ARRAY(&a->pool, a->spurs, a->count, error)) return false;
    if (!HG_POOL_ARRAY(&a->pool, a->losses, a->count, error)) return false;
    if (a->siting->within && !list_places(a, error)) return false;
    double least = INFINITY;
    for (size_t start = 0; start < starts; start++) {
        scatter(a);
        if (!alternate(a, best, &least, error)) return false;
        if (a->places.count == 0) continue;
        if (start % 2) scatter_within(a);
        interchange(a);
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
