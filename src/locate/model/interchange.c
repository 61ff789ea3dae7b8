#include "locate/model/interchange.h"

enum { LATTICE = 12, MOST_LOADS = 100, MAX_SWEEPS = 20 };

static hg_point nearest_allowed(const hg_siting *siting, hg_point at) {
    if (hg_zone_contains(siting->within, at)) return at;
    hg_point nearest = siting->bounds[0].a;
    for (size_t i = 0; i < siting->bound_count; i++) {
        hg_point on_edge = hg_edge_nearest(siting->bounds[i], at);
        if (hg_point_distance(on_edge, at) < hg_point_distance(nearest, at)) nearest = on_edge;
    }
    return nearest;
}

/* Adds the allowed place nearest to the point, unless one within `apart_m` of it is listed. */
static bool add_place(hg_point_list *places, const hg_siting *siting, hg_point near, double apart_m,
                      hg_error *error) {
    hg_point at = nearest_allowed(siting, near);
    for (size_t i = 0; i < places->count; i++)
        if (hg_point_distance(places->items[i], at) <= apart_m) return true;
    return HG_APPEND(places, at, error);
}

bool hg_interchange_list_places(const hg_catchment *catchment, const hg_siting *siting,
                                hg_point_list *places, hg_error *error) {
    if (!siting->within) return true;
    hg_box box = hg_catchment_box(catchment);
    double apart_m = 0.005 * hg_hypot(box.right - box.left, box.top - box.bottom);
    for (size_t i = 0; i < catchment->load_count; i += catchment->load_count / MOST_LOADS + 1)
        if (!add_place(places, siting, catchment->loads[i].at, apart_m, error)) return false;
    for (int row = 0; row < LATTICE; row++)
        for (int column = 0; column < LATTICE; column++) {
            hg_point at = {box.left + (box.right - box.left) * column / (LATTICE - 1),
                           box.bottom + (box.top - box.bottom) * row / (LATTICE - 1)};
            if (!add_place(places, siting, at, apart_m, error)) return false;
        }
    return true;
}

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
    load_ranking *choices; /* by load */
    double *spurs;         /* by spot, as are the losses */
    double *losses;
} swap_search;

static double load_cost(const swap_search *e, size_t i, hg_point at) {
    const hg_point_load *load = &e->catchment->loads[i];
    double distance = hg_metric_distance(&e->catchment->metric, load->at, at);
    return (load->weights.linear + load->weights.square * distance) * distance;
}

static double spur_cost(const swap_search *e, hg_point at) {
    const hg_catchment nothing = {.metric = e->catchment->metric};
    return hg_locate_price(&nothing, e->siting, at).cost;
}

/* Finds each load's two best landings, and the cost of each landing's spur. */
static void rank(swap_search *e) {
    for (size_t i = 0; i < e->catchment->load_count; i++) {
        load_ranking c = {INFINITY, INFINITY, 0};
        for (size_t k = 0; k < e->count; k++) {
            double cost = load_cost(e, i, e->spots[k].at);
            c = cost < c.best ? (load_ranking){cost, c.best, k}
                              : (load_ranking){c.best, hg_min(c.next, cost), c.owner};
        }
        e->choices[i] = c;
    }
    for (size_t k = 0; k < e->count; k++)
        e->spurs[k] = spur_cost(e, e->spots[k].at);
}

/* Opens a landing at the place and closes the one that is missed least, if that gains. */
static bool try_place(swap_search *e, hg_point at) {
    double gain = -spur_cost(e, at), scale = 0;
    for (size_t k = 0; k < e->count; k++)
        e->losses[k] = -e->spurs[k];
    for (size_t i = 0; i < e->catchment->load_count; i++) {
        const load_ranking *c = &e->choices[i];
        double cost = load_cost(e, i, at);
        scale += fabs(c->best);
        if (cost < c->best)
            gain += c->best - cost;
        else
            e->losses[c->owner] += hg_min(cost, c->next) - c->best;
    }
    size_t closed = 0;
    for (size_t k = 1; k < e->count; k++)
        closed = e->losses[k] < e->losses[closed] ? k : closed;
    if (!(gain - e->losses[closed] > 1e-6 * scale)) return false;
    e->spots[closed].at = at;
    rank(e);
    return true;
}

static bool sweep_places(swap_search *e, const hg_point_list *places, hg_pool *pool,
                         hg_error *error) {
    if (!HG_POOL_ARRAY(pool, e->choices, e->catchment->load_count, error)) return false;
    if (!HG_POOL_ARRAY(pool, e->spurs, e->count, error)) return false;
    if (!HG_POOL_ARRAY(pool, e->losses, e->count, error)) return false;
    rank(e);
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
        bool moved = false;
        for (size_t i = 0; i < places->count; i++)
            if (try_place(e, places->items[i])) moved = true;
        if (!moved) break;
    }
    return true;
}

bool hg_interchange(const hg_catchment *catchment, const hg_siting *siting,
                    const hg_point_list *places, hg_spot *spots, size_t count, hg_error *error) {
    swap_search e = {catchment, siting, spots, .count = count};
    hg_pool pool = {0};
    bool ok = sweep_places(&e, places, &pool, error);
    hg_pool_free(&pool);
    return ok;
}
