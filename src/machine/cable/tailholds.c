/* Tries every tailhold and tail height along a ray for one machine, and keeps the best few. */
#include "machine/cable/yarder.h"

#include <string.h>

/* Sums of the same volumes may differ by this much. */
static const double SAME_VOLUME_M3 = 1e-7;

/* Behind the middle of the last parcel that is yarded. */
static const double BACKSPAR_ROOM_M = 10;

/* The timber of one type at one station, as one mean pickup. */
typedef struct station_timber {
    hg_pickup mean;
    hg_parcel parcels; /* their type, and the sums of their areas and volumes */
    hg_turn_model model;
} station_timber;

/* The best rig so far for some purpose: the most timber, and then the least cost. */
typedef struct best_rig {
    size_t tail; /* 0 while there is none */
    double tail_height_m, volume_m3, cost;
} best_rig;

/* Adds a parcel to the timber of its type at its station. */
static bool add_timber(hg_tailhold_search *s, const hg_pickup *pickup, const hg_parcel *parcel,
                       hg_error *error) {
    for (size_t i = s->timber.count; i-- > 0;) {
        station_timber *timber = &s->timber.items[i];
        if (timber->mean.station != pickup->station) break;
        if (timber->parcels.type != parcel->type) continue;
        timber->parcels.volume_m3 += parcel->volume_m3;
        timber->parcels.area_m2 += parcel->area_m2;
        double share = parcel->volume_m3 / timber->parcels.volume_m3;
        timber->mean.distance_m += share * (pickup->distance_m - timber->mean.distance_m);
        timber->mean.lateral_m += share * (pickup->lateral_m - timber->mean.lateral_m);
        return true;
    }
    const hg_turn_model *model = hg_fleet_turn(s->fleet, s->machine, parcel->type);
    s->demand.least_kg = hg_min(s->demand.least_kg, model->least_kg);
    s->demand.most_kg = hg_max(s->demand.most_kg, hg_turn_most_kg(model));
    station_timber timber = {*pickup, .parcels = *parcel};
    return HG_APPEND(&s->timber, timber, error);
}

/* Lists the pickups that suit the machine. */
static bool gather_timber(hg_tailhold_search *s, hg_error *error) {
    for (size_t i = 0; i < s->transect.pickups.count; i++) {
        const hg_pickup *pickup = &s->transect.pickups.items[i];
        const hg_parcel *parcel = &s->fleet->site->parcels[pickup->parcel];
        if (pickup->station > s->demand.last) break;
        if (s->stations[pickup->station].ground_length_m > s->machine->reach_m) break;
        if (!hg_pickup_suits(pickup, parcel, s->machine)) continue;
        if (!HG_APPEND(&s->pickups, *pickup, error)) return false;
        if (!add_timber(s, pickup, parcel, error)) return false;
    }
    for (size_t i = 0; i < s->timber.count; i++) {
        station_timber *timber = &s->timber.items[i];
        timber->model = hg_fleet_turn_in(s->fleet, s->machine, &timber->parcels);
    }
    return true;
}

static void keep_better(best_rig *best, best_rig rival) {
    if (rival.volume_m3 > best->volume_m3 + SAME_VOLUME_M3 ||
        (rival.volume_m3 > best->volume_m3 - SAME_VOLUME_M3 && rival.cost < best->cost))
        *best = rival;
}

/* What each rig of the batch spends to yard a volume from a pickup; NaN where it cannot. */
static void price(const hg_tailhold_search *s, const hg_rig_batch *batch, const hg_pickup *pickup,
                  const hg_turn_model *model, double volume_m3, hg_lanes *restrict costs) {
    const hg_lanes *payloads_kg = &s->payloads_kg.items[pickup->station];
    hg_trip trip = hg_pickup_trip(pickup, &batch->rigs[0]);
#pragma omp simd
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++) {
        hg_trip own = trip;
        own.payload_kg = payloads_kg->of[lane];
        own.chord_slope = batch->chord_slope.of[lane];
        double cost = volume_m3 * hg_turn_seconds_m3(model, own) * model->machine->cost_per_s;
        costs->of[lane] = own.payload_kg >= model->least_kg ? cost : NAN;
    }
}

typedef struct {
    hg_lanes volume_m3, cost;
} rig_totals;

static void add_costs(const hg_tailhold_search *s, const hg_rig_batch *batch,
                      const station_timber *timber, rig_totals *sums) {
    hg_lanes costs;
    price(s, batch, &timber->mean, &timber->model, timber->parcels.volume_m3, &costs);
#pragma omp simd
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++) {
        sums->volume_m3.of[lane] += isnan(costs.of[lane]) ? 0 : timber->parcels.volume_m3;
        sums->cost.of[lane] += isnan(costs.of[lane]) ? 0 : costs.of[lane];
    }
}

static best_rig result_of(const hg_rig_batch *batch, const rig_totals *sums, size_t lane) {
    const hg_rig *rig = &batch->rigs[lane];
    return (best_rig){rig->tail, rig->tail_height_m, sums->volume_m3.of[lane], sums->cost.of[lane]};
}

static hg_rig_batch empty_batch(const hg_tailhold_search *s) {
    return (hg_rig_batch){
        .machine = s->machine, .stations = s->stations, .back_slopes = s->back_slopes.items};
}

/* Rigs that wait for the batch to fill. */
typedef struct {
    hg_rig_batch batch;
    size_t heights[HG_BATCH_RIGS];
    hg_lanes rigging_costs;
} waiting_rigs;

/* Estimates what the waiting rigs yard and cost, and keeps those that beat the best so far. */
HG_VECTORISED static void rank_waiting(const hg_tailhold_search *s, waiting_rigs *waiting) {
    const hg_rig_batch *batch = &waiting->batch;
    const station_timber *timber = s->timber.items, *end = timber + s->timber.count;
    hg_demand demand = s->demand;
    demand.is_rough = true;
    size_t yarded = hg_batch_carry(batch, demand, s->payloads_kg.items);
    rig_totals sums = {.cost = waiting->rigging_costs};
    for (size_t length = 0; length < s->class_count; length++) {
        size_t last = (length + 1) * s->class_stations;
        for (; timber < end && timber->mean.station <= last && timber->mean.station <= yarded;
             timber++)
            add_costs(s, batch, timber, &sums);
        for (size_t lane = 0; lane < batch->count; lane++)
            keep_better(&s->best.items[length], result_of(batch, &sums, lane));
    }
    for (size_t lane = 0; lane < batch->count; lane++)
        keep_better(&s->best.items[s->class_count + waiting->heights[lane]],
                    result_of(batch, &sums, lane));
    waiting->batch.count = 0;
}

/* A backspar cannot count on timber being felled for it that its own line does not yard. */
static bool stands_in_timber(const hg_tailhold_search *s, const hg_rig *rig) {
    return s->stations[rig->tail].footing.trees.height_m > 0 &&
           hg_rig_span_m(rig) > s->stations[s->demand.last].distance_m + BACKSPAR_ROOM_M;
}

static void add_waiting(const hg_tailhold_search *s, waiting_rigs *waiting, const hg_rig *rig,
                        size_t height, bool through_timber) {
    if (hg_line_fault(rig) != HG_STOP_TAILHOLD || !hg_line_may_deflect(rig)) return;
    hg_tail tail = hg_tail_find(rig);
    if (tail.stop != HG_STOP_TAILHOLD || (tail.is_backspar && stands_in_timber(s, rig))) return;
    waiting->heights[waiting->batch.count] = height;
    waiting->rigging_costs.of[waiting->batch.count] =
        hg_line_rigging_cost_given(rig, tail, through_timber);
    hg_batch_add(&waiting->batch, rig);
    if (waiting->batch.count == HG_BATCH_RIGS) rank_waiting(s, waiting);
}

static void try_tailholds(const hg_tailhold_search *s) {
    const hg_candidate_rules *rules = &s->fleet->config->candidates;
    size_t stride = (size_t)hg_max(1, rules->tailhold_spacing_m / s->stations[1].distance_m + 1e-9);
    double end_m = s->stations[s->demand.last].distance_m + rules->tail_beyond_m;
    hg_rig rig = {.machine = s->machine, .stations = s->stations};
    double spar_m = hg_rig_spar_top_m(&rig), horizon = -INFINITY;
    bool through_timber = false;
    waiting_rigs waiting = {.batch = empty_batch(s)};
    for (rig.tail = 1;
         rig.tail < s->transect.profile.stations.count && hg_rig_span_m(&rig) <= end_m;
         rig.tail++) {
        const hg_station *station = &s->stations[rig.tail];
        through_timber = through_timber || hg_rig_meets_timber(&rig, rig.tail);
        bool is_tried = rig.tail > 1 && hg_station_is_tried_as_tail(s->stations, rig.tail, stride);
        size_t heights = is_tried ? hg_line_tail_heights_at(s->machine, station) : 0;
        for (size_t height = 0; height < heights; height++) {
            rig.tail_height_m = hg_line_tail_height_m(s->machine, height);
            /* Under the horizon the ground hides it from the spar. */
            if (hg_rig_chord_slope(&rig) >= horizon)
                add_waiting(s, &waiting, &rig, height, through_timber);
        }
        horizon = hg_max(horizon, (station->ground_m - spar_m) / station->distance_m);
    }
    if (waiting.batch.count > 0) rank_waiting(s, &waiting);
}

/* Lists the rig unless it is listed, or its sagging ropes lack the deflection. */
static bool keep(hg_tailhold_search *s, const best_rig *best, hg_error *error) {
    for (size_t i = 0; i < s->kept.count; i++)
        if (s->kept.items[i].tail == best->tail &&
            s->kept.items[i].tail_height_m == best->tail_height_m)
            return true;
    hg_rig rig = {s->machine, s->stations, best->tail, best->tail_height_m, NULL};
    if (!hg_line_deflects(&rig)) return true;
    hg_tailhold tailhold = {.tail = rig.tail,
                            .tail_height_m = rig.tail_height_m,
                            .rigging_cost = hg_line_rigging_cost(&rig),
                            .first_cost = s->kept.count * s->pickups.count};
    return HG_APPEND(&s->kept, tailhold, error);
}

/* Fills in the costs of up to a batch of kept rigs, parcel by parcel. */
HG_VECTORISED static void price_parcels(const hg_tailhold_search *s, hg_tailhold *kept,
                                        size_t count) {
    hg_rig_batch batch = empty_batch(s);
    for (size_t lane = 0; lane < count; lane++)
        hg_batch_add(&batch, &(hg_rig){batch.machine, batch.stations, kept[lane].tail,
                                       kept[lane].tail_height_m, NULL});
    size_t yarded = hg_batch_carry(&batch, s->demand, s->payloads_kg.items), i = 0;
    for (; i < s->pickups.count && s->pickups.items[i].station <= yarded; i++) {
        const hg_pickup *pickup = &s->pickups.items[i];
        const hg_parcel *parcel = &s->fleet->site->parcels[pickup->parcel];
        hg_turn_model model = hg_fleet_turn_in(s->fleet, s->machine, parcel);
        hg_lanes costs;
        price(s, &batch, pickup, &model, parcel->volume_m3, &costs);
        for (size_t lane = 0; lane < count; lane++)
            s->costs.items[kept[lane].first_cost + i] = costs.of[lane];
    }
    for (size_t lane = 0; lane < count; lane++) {
        size_t end = i;
        while (end > 0 && isnan(s->costs.items[kept[lane].first_cost + end - 1]))
            end--;
        kept[lane].cost_count = end;
    }
}

static bool price_kept(hg_tailhold_search *s, hg_error *error) {
    size_t count = s->kept.count;
    if (!HG_RESERVE(&s->costs, count * s->pickups.count, error)) return false;
    s->costs.count = count * s->pickups.count;
    for (size_t i = 0; i < count; i += HG_BATCH_RIGS)
        price_parcels(s, &s->kept.items[i], count - i < HG_BATCH_RIGS ? count - i : HG_BATCH_RIGS);
    return true;
}

/* True if `a` can stand in for `b` in any layout without a loss. */
static bool dominates(const hg_tailhold_search *s, const hg_tailhold *a, const hg_tailhold *b) {
    const double *costs_a = &s->costs.items[a->first_cost],
                 *costs_b = &s->costs.items[b->first_cost];
    double saving = a->cost_count >= b->cost_count ? b->rigging_cost - a->rigging_cost : -1;
    for (size_t i = 0; i < b->cost_count && saving >= 0; i++)
        if (!isnan(costs_b[i]))
            saving -= isnan(costs_a[i]) ? INFINITY : hg_max(0, costs_a[i] - costs_b[i]);
    return saving >= 0;
}

static void drop_dominated(hg_tailhold_search *s) {
    hg_tailhold *kept = s->kept.items;
    for (size_t i = s->kept.count; i-- > 0;)
        for (size_t other = 0; other < s->kept.count; other++)
            if (other != i && dominates(s, &kept[other], &kept[i])) {
                memmove(&kept[i], &kept[i + 1], (--s->kept.count - i) * sizeof *kept);
                break;
            }
}

/* Keeps the best of each length, and of each tail height that yards more than the lower ones. */
static bool keep_best(hg_tailhold_search *s, hg_error *error) {
    double lower_m3 = 0;
    for (size_t i = 0; i < s->class_count + s->height_count; i++) {
        const best_rig *best = &s->best.items[i];
        if (best->volume_m3 <= lower_m3 + SAME_VOLUME_M3) continue;
        if (i >= s->class_count) lower_m3 = best->volume_m3;
        if (!keep(s, best, error)) return false;
    }
    return price_kept(s, error);
}

/* For the systems whose rigs are worked out in batches. */
static bool find_by_batches(hg_tailhold_search *s, hg_error *error) {
    double length_step_m = s->fleet->config->candidates.length_step_m;
    s->class_stations = (size_t)hg_max(1, length_step_m / s->stations[1].distance_m + 1e-9);
    s->class_count = (s->demand.last + s->class_stations - 1) / s->class_stations;
    s->height_count = hg_line_tail_height_count(s->machine);
    size_t count = s->class_count + s->height_count, stations = s->transect.profile.stations.count;
    if (!HG_RESERVE(&s->best, count, error)) return false;
    if (!HG_RESERVE(&s->payloads_kg, stations, error)) return false;
    if (!HG_RESERVE(&s->back_slopes, stations, error)) return false;
    memset(s->best.items, 0, count * sizeof(best_rig));
    try_tailholds(s);
    return keep_best(s, error);
}

bool hg_tailholds_find(hg_tailhold_search *s, const hg_machine *machine, hg_error *error) {
    s->machine = machine;
    s->stations = s->transect.profile.stations.items;
    s->demand = (hg_demand){hg_line_limit(&s->transect.profile, machine).last, INFINITY, 0, false};
    s->kept.count = s->pickups.count = s->costs.count = s->timber.count = 0;
    if (!gather_timber(s, error)) return false;
    if (s->pickups.count == 0) return true;
    s->demand.last = s->pickups.items[s->pickups.count - 1].station;
    bool searched = hg_machine_has(machine, HG_TAKES_SUPPORTS)
                        ? hg_tailholds_find_standing(s, error)
                        : find_by_batches(s, error);
    if (searched) drop_dominated(s);
    return searched;
}

void hg_tailhold_search_free(hg_tailhold_search *s) {
    hg_transect_free(&s->transect);
    free(s->kept.items);
    free(s->pickups.items);
    free(s->costs.items);
    free(s->timber.items);
    free(s->best.items);
    free(s->payloads_kg.items);
    free(s->back_slopes.items);
    hg_quick_search_free(&s->quick);
}
