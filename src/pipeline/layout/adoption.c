#include "pipeline/layout/adoption.h"

/* No tree is felled in or across these. */
enum {
    FELLING_BARRIERS = HG_LOG_BARRIERS | HG_ZONE_BIT(HG_ZONE_ROAD) | HG_ZONE_BIT(HG_ZONE_WATER)
};

/* Units that were digitised apart may have a crack of this width between them. */
static const double CRACK_M = 0.5;

/* What one line can do for a parcel. */
typedef struct {
    const hg_delivery *host; /* NULL without one */
    double felled_m;         /* from its centre to the host's, along the slope */
    bool is_offered;         /* by the line's candidate */
} parcel_quote;

typedef struct {
    hg_quotes *quotes;
    uint32_t line;
    hg_node_meaning meaning;
    const hg_fleet *fleet;
    const hg_site *site;
    parcel_quote *parcels; /* by index in the site */
    double farthest_m;     /* that the line could yard */
    hg_operation operation;
    hg_pool pool;
    hg_error *error;
} quoter;

/* As on any sideways pull, logs enter no suspension zone, and move only a little in their own. */
static bool keeps_suspension(const quoter *q, const hg_parcel *parcel, hg_point to) {
    static const hg_zone_kind ZONES[] = {[HG_SUSPEND_PARTIAL] = HG_ZONE_PARTIAL_SUSPENSION,
                                         [HG_SUSPEND_FULL] = HG_ZONE_FULL_SUSPENSION};
    hg_edge path = {parcel->at, to};
    double most = q->fleet->config->yarding.max_pull_in_zone_m / hg_point_distance(path.a, path.b);
    for (hg_suspension need = HG_SUSPEND_PARTIAL; need <= HG_SUSPEND_FULL; need++)
        for (hg_stretch inside = {0, 0};
             hg_zone_next_stretch(&q->site->zones[ZONES[need]], path, &inside);)
            if (parcel->suspension < need || inside.from > 0 || inside.to > most) return false;
    return true;
}

/* The parcel must lie within the corridor's limit. Its own way to the line must keep the rules for
 * suspension too, however far out that comes to yard. */
static bool suits_line(const quoter *q, const hg_parcel *parcel, const hg_delivery *host) {
    hg_corridor_limit limit = hg_corridor_limit_of(q->meaning, host->yarding_m, q->site);
    hg_edge longest = hg_corridor_limit_of(q->meaning, q->farthest_m, q->site).stretch;
    hg_box box = q->quotes->ground->mosaic.pieces[parcel->piece].box;
    for (int i = 0; i < 4; i++)
        if (!hg_corridor_holds(limit, hg_box_corner(box, i))) return false;
    return keeps_suspension(q, parcel, hg_edge_nearest(limit.stretch, parcel->at)) &&
           keeps_suspension(q, parcel, hg_edge_nearest(longest, parcel->at));
}

static bool may_adopt(const quoter *q, const hg_parcel *parcel, const hg_delivery *host) {
    const hg_parcel *place = &q->site->parcels[host->parcel];
    hg_edge path = {parcel->at, place->at};
    if (parcel->sale != place->sale || parcel->suspension != place->suspension) return false;
    const hg_machine *machine = q->meaning.candidate->machine;
    if (!hg_machine_fits_cut(machine, parcel)) return false;
    if (host->trip.payload_kg < hg_fleet_turn(q->fleet, machine, parcel->type)->least_kg)
        return false;
    if (hg_candidate_has_line(q->meaning.candidate) && !suits_line(q, parcel, host)) return false;
    if (!keeps_suspension(q, parcel, place->at)) return false;
    if (hg_site_entry(q->site, FELLING_BARRIERS, path) < INFINITY) return false;
    return hg_site_outside_share(q->site, path) * hg_point_distance(path.a, path.b) <= CRACK_M;
}

/* The nearest host wins. Those within a millimetre tie, so that rounding does not decide. */
static void offer_host(const quoter *q, const hg_delivery *host, uint32_t index) {
    const hg_parcel *parcel = &q->site->parcels[index], *place = &q->site->parcels[host->parcel];
    parcel_quote *quote = &q->parcels[index];
    if (quote->host && quote->felled_m == 0) return;
    double felled_m =
        hg_hypot(hg_point_distance(parcel->at, place->at), parcel->ground_m - place->ground_m);
    if (felled_m > q->fleet->config->borders.felling_reach_m + 1e-3) return;
    if (quote->host && felled_m > quote->felled_m - 1e-3) return;
    if (!may_adopt(q, parcel, host)) return;
    quote->host = host;
    quote->felled_m = felled_m;
}

static void offer_around(const quoter *q, const hg_delivery *host) {
    hg_parcel_walk near = hg_site_parcels_near(q->site, q->site->parcels[host->parcel].at,
                                               q->fleet->config->borders.felling_reach_m);
    for (uint32_t index; hg_parcel_walk_next(&near, &index);)
        offer_host(q, host, index);
}

/* The machine pulls the logs the whole way from where they grew. */
static hg_delivery delivery_of(const quoter *q, uint32_t index) {
    hg_delivery delivery = *q->parcels[index].host;
    if (delivery.parcel == index) return delivery;
    delivery.trip.lateral_m += q->parcels[index].felled_m;
    hg_turn_model model =
        hg_fleet_turn_in(q->fleet, q->meaning.candidate->machine, &q->site->parcels[index]);
    delivery.seconds_m3 = hg_turn_seconds_m3(&model, delivery.trip);
    if (!hg_candidate_has_line(q->meaning.candidate))
        delivery.distance_m += q->parcels[index].felled_m;
    delivery.parcel = index;
    return delivery;
}

static bool add_quote(const quoter *q, uint32_t index) {
    const hg_parcel *parcel = &q->site->parcels[index];
    hg_quote quote = {q->line, !q->parcels[index].is_offered, delivery_of(q, index)};
    if (!HG_APPEND(&q->quotes->items, quote, q->error)) return false;
    if (!quote.is_adopted) return true;
    double cost =
        parcel->volume_m3 * quote.delivery.seconds_m3 * q->meaning.candidate->machine->cost_per_s;
    hg_parcel_offer offer = {
        .line = q->line,
        .parcel = parcel->number,
        .host = q->site->parcels[quote.delivery.host].number,
        .value = hg_candidate_value(q->fleet->config, q->meaning.landing, parcel, cost),
        .is_adopted = true,
        .leaves_strip = q->meaning.landing->side_m > 0};
    return HG_APPEND(&q->quotes->adopted, offer, q->error);
}

static bool quote_line(quoter *q) {
    const hg_site *site = q->site;
    const hg_tiles *tiles = &q->quotes->problem->model.nodes.items[q->line].tiles;
    bool adopts = q->fleet->config->borders.felling_reach_m > 0;
    hg_assignment all = {q->meaning.landing, q->meaning.candidate, NULL};
    if (!hg_fleet_describe(q->fleet, all, &q->operation, &q->pool, q->error)) return false;
    if (!HG_POOL_ARRAY(&q->pool, q->parcels, site->parcel_count, q->error)) return false;
    const hg_delivery *reached = q->operation.deliveries.items;
    hg_box box = hg_box_of(q->meaning.landing->at, q->meaning.landing->at);
    for (size_t i = 0; i < q->operation.deliveries.count; i++) {
        hg_point at = site->parcels[reached[i].parcel].at;
        box = hg_box_join(box, hg_box_of(at, at));
        q->parcels[reached[i].parcel].host = &reached[i];
        q->farthest_m = hg_max(q->farthest_m, reached[i].yarding_m);
    }
    for (hg_tile_walk walk = {0}; hg_tiles_next(tiles, &walk);)
        q->parcels[site->numbered[walk.parcel]].is_offered = true;
    for (size_t i = 0; adopts && i < q->operation.deliveries.count; i++)
        offer_around(q, &reached[i]);
    hg_point middle = hg_box_middle(box);
    double radius_m = hg_max(box.right - middle.x, box.top - middle.y) +
                      q->fleet->config->borders.felling_reach_m;
    hg_parcel_walk near = hg_site_parcels_near(site, middle, radius_m + 1);
    for (uint32_t i; hg_parcel_walk_next(&near, &i);) {
        if (!q->parcels[i].host || !(adopts || q->parcels[i].is_offered)) continue;
        if (hg_ground_is_cut(q->quotes->ground, &site->parcels[i])) continue;
        if (!add_quote(q, i)) return false;
    }
    return true;
}

bool hg_quotes_add(hg_quotes *quotes, uint32_t line, hg_error *error) {
    hg_node_meaning meaning = quotes->problem->meanings.items[line];
    const hg_fleet *fleet = &quotes->candidates->fleets.items[meaning.landing->sale];
    quoter q = {quotes, line, meaning, fleet, fleet->site, .error = error};
    bool is_quoted = quote_line(&q);
    hg_operation_free(&q.operation);
    hg_pool_free(&q.pool);
    return is_quoted;
}

bool hg_quotes_add_open(hg_quotes *quotes, const hg_solution *solution, hg_error *error) {
    const hg_problem *model = &quotes->problem->model;
    for (uint32_t node = 0; node < model->nodes.count; node++) {
        if (model->nodes.items[node].kind != HG_CABLEWAY || !solution->open[node]) continue;
        if (!hg_quotes_add(quotes, node, error)) return false;
    }
    return true;
}

bool hg_quotes_accept(const hg_quotes *quotes, hg_block_layout *layout, hg_error *error) {
    const hg_site *site = &quotes->ground->site;
    hg_solution *solution = &layout->solution;
    size_t lacking = 0;
    if (!HG_POOL_ARRAY(&layout->pool, layout->deliveries, site->parcel_count, error)) return false;
    if (!HG_POOL_ARRAY(&solution->pool, solution->adopter, site->parcel_count, error)) return false;
    for (size_t number = 0; number < site->parcel_count; number++) {
        solution->adopter[number] = HG_NONE;
        lacking += solution->owner[number] != HG_NONE;
    }
    for (size_t i = 0; i < quotes->items.count; i++) {
        const hg_quote *quote = &quotes->items.items[i];
        uint32_t number = site->parcels[quote->delivery.parcel].number;
        if (solution->owner[number] != quote->line) continue;
        layout->deliveries[number] = quote->delivery;
        lacking--;
        if (!quote->is_adopted) continue;
        solution->adopter[number] = quote->line;
        solution->owner[number] = HG_NONE;
    }
    if (lacking > 0)
        return HG_FAIL(error, "its lines do not yard %zu of their parcels; please report this",
                       lacking);
    hg_solution_settle(solution, &quotes->problem->model);
    return true;
}

void hg_quotes_free(hg_quotes *quotes) {
    free(quotes->items.items);
    free(quotes->adopted.items);
}
