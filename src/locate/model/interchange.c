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

static bool add_place(hg_point_list *places, hg_point at, double apart_m, hg_error *error) {
    for (size_t i = 0; i < places->count; i++)
        if (hg_point_distance(places->items[i], at) <= apart_m) return true;
    return HG_APPEND(places, at, error);
}

bool hg_interchange_list_places(const hg_catchment *catchment, const hg_siting *siting,
                                hg_point_list *places, hg_error *error) {
    hg_box box = hg_catchment_box(catchment);
    double apart_m = 0.005 * hg_hypot(box.right - box.left, box.top - box.bottom);
    bool ok = true;
    for (size_t i = 0; ok && i < catchment->load_count; i += catchment->load_count / MOST_LOADS + 1)
        ok = add_place(places, nearest_allowed(siting, catchment->loads[i].at), apart_m, error);
    for (int row = 0; row < LATTICE; row++)
        for (int column = 0; ok && column < LATTICE; column++) {
            hg_point at = {box.left + (box.right - box.left) * column / (LATTICE - 1),
                           box.bottom + (box.top - box.bottom) * row / (LATTICE - 1)};
            ok = add_place(places, nearest_allowed(siting, at), apart_m, error);
        }
    return ok;
}

/* What a load costs at its best landing, and at the next best. */
typedef struct {
    double best, next;
    size_t owner;
} choice;

typedef struct {
    const hg_catchment *catchment;
    const hg_siting *siting;
    hg_spot *spots;
    size_t count;
    choice *choices; /* by load */
    double *spurs;   /* by spot, as are the losses */
    double *losses;
} exchange;

static double load_cost(const exchange *e, size_t i, hg_point at) {
    const hg_point_load *load = &e->catchment->loads[i];
    double distance = hg_metric_distance(&e->catchment->metric, load->at, at);
    return (load->weights.linear + load->weights.square * distance) * distance;
}

static double spur_cost(const exchange *e, hg_point at) {
    const hg_catchment nothing = {.metric = e->catchment->metric};
    return hg_locate_price(&nothing, e->siting, at).cost;
}

static void rank(exchange *e) {
    for (size_t i = 0; i < e->catchment->load_count; i++) {
        choice c = {INFINITY, INFINITY, 0};
        for (size_t k = 0; k < e->count; k++) {
            double cost = load_cost(e, i, e->spots[k].at);
            c = cost < c.best ? (choice){cost, c.best, k}
                              : (choice){c.best, hg_min(c.next, cost), c.owner};
        }
        e->choices[i] = c;
    }
    for (size_t k = 0; k < e->count; k++)
        e->spurs[k] = spur_cost(e, e->spots[k].at);
}

/* Opens a landing at the place and closes the one that is missed least, if that gains. */
static bool try_place(exchange *e, hg_point at) {
    double gain = -spur_cost(e, at), scale = 0;
    for (size_t k = 0; k < e->count; k++)
        e->losses[k] = -e->spurs[k];
    for (size_t i = 0; i < e->catchment->load_count; i++) {
        const choice *c = &e->choices[i];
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

bool hg_interchange(const hg_catchment *catchment, const hg_siting *siting,
                    const hg_point_list *places, hg_spot *spots, size_t count, hg_error *error) {
    exchange e = {catchment, siting, spots, .count = count};
    hg_pool pool = {0};
    bool ok = HG_POOL_ARRAY(&pool, e.choices, catchment->load_count, error) &&
              HG_POOL_ARRAY(&pool, e.spurs, count, error) &&
              HG_POOL_ARRAY(&pool, e.losses, count, error);
    if (ok) rank(&e);
    bool moved = ok;
    for (int sweep = 0; moved && sweep < MAX_SWEEPS; sweep++) {
        moved = false;
        for (size_t i = 0; i < places->count; i++)
            moved = try_place(&e, places->items[i]) || moved;
    }
    hg_pool_free(&pool);
    return ok;
}
