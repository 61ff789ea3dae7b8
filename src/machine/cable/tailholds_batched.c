/* Tries every tailhold and tail height along a ray for a single-span line, and keeps the best few.
 */
#include "machine/cable/yarder.h"

#include <string.h>

/* Sums of the same volumes may differ by this much. */
static const double SAME_VOLUME_M3 = 1e-7;

/* Behind the middle of the last parcel that is yarded. */
static const double BACKSPAR_ROOM_M = 10;

/* The best rig so far for some purpose: the most timber, and then the least cost. */
typedef struct best_rig {
    size_t tail; /* 0 while there is none */
    double tail_height_m, volume_m3, cost;
} best_rig;

static bool beats(best_rig rival, const best_rig *best) {
    return rival.volume_m3 > best->volume_m3 + SAME_VOLUME_M3 ||
           (rival.volume_m3 > best->volume_m3 - SAME_VOLUME_M3 && rival.cost < best->cost);
}

static void keep_better(best_rig *best, best_rig rival) {
    if (beats(rival, best)) *best = rival;
}

/* Whether a full turn is known to be the cheapest. A regression may say otherwise. */
static bool favours_full_turns(const hg_turn_model *model) {
    const hg_cycle_model *cycle = &model->machine->cycle;
    return cycle->per_chord_slope == 0 && cycle->fixed_s + cycle->per_log_m3 * model->log_m3 >= 0;
}

/* No rig yards more up to a station, or as much for less. Unless full turns are the cheapest, only
 * the first is known. */
static void sum_ideals(const hg_tailhold_search *s) {
    const hg_station_timber *timber = s->timber.items, *end = timber + s->timber.count;
    const hg_rig rig = {.machine = s->machine, .stations = s->stations};
    best_rig ideal = {0};
    for (size_t station = 0; station <= s->demand.last; station++) {
        for (; timber < end && timber->mean.station <= station; timber++) {
            hg_trip trip = hg_pickup_trip(&timber->mean, &rig);
            trip.payload_kg = hg_min(s->demand.most_kg, hg_line_full_load_kg(s->machine));
            if (trip.payload_kg < timber->model.least_kg) continue;
            if (!favours_full_turns(&timber->model)) ideal.cost = -INFINITY;
            ideal.volume_m3 += timber->volume_m3;
            ideal.cost += timber->volume_m3 * hg_turn_seconds_m3(&timber->model, trip) *
                          s->machine->cost_per_s;
        }
        s->ideals.items[station] = ideal;
    }
}

static bool ideal_beats(const hg_tailhold_search *s, size_t station, double rigging_cost,
                        const best_rig *best) {
    best_rig ideal = s->ideals.items[station];
    ideal.cost += rigging_cost;
    return beats(ideal, best);
}

/* False if the rig would be kept for no length and not for its tail height, however well it yards.
 */
static bool may_be_kept(const hg_tailhold_search *s, const hg_rig *rig, size_t height,
                        double rigging_cost) {
    size_t last = rig->tail - hg_machine_has(s->machine, HG_HAS_SKYLINE);
    if (last > s->demand.last) last = s->demand.last;
    for (size_t length = s->class_count; length-- > 0;) {
        size_t end = (length + 1) * s->class_stations;
        if (ideal_beats(s, end < last ? end : last, rigging_cost, &s->best.items[length]))
            return true;
    }
    const best_rig *by_height = &s->best.items[s->class_count];
    for (size_t lower = 0; lower < height; lower++)
        if (s->ideals.items[last].volume_m3 <= by_height[lower].volume_m3 + SAME_VOLUME_M3)
            return false;
    return ideal_beats(s, last, rigging_cost, &by_height[height]);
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
                      const hg_station_timber *timber, rig_totals *sums) {
    hg_lanes costs;
    price(s, batch, &timber->mean, &timber->model, timber->volume_m3, &costs);
#pragma omp simd
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++) {
        sums->volume_m3.of[lane] += isnan(costs.of[lane]) ? 0 : timber->volume_m3;
        sums->cost.of[lane] += isnan(costs.of[lane]) ? 0 : costs.of[lane];
    }
}

static best_rig result_of(const hg_rig_batch *batch, const rig_totals *sums, size_t lane) {
    const hg_rig *rig = &batch->rigs[lane];
    return (best_rig){rig->tail, rig->tail_height_m, sums->volume_m3.of[lane], sums->cost.of[lane]};
}

static hg_rig_batch empty_batch(const hg_tailhold_search *s) {
    return (hg_rig_batch){
        .machine = s->machine, .stations = s->stations, .passages = s->passages.items};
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
    const hg_station_timber *timber = s->timber.items, *end = timber + s->timber.count;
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

static void add_waiting(hg_tailhold_search *s, waiting_rigs *waiting, const hg_rig *rig,
                        size_t height, bool through_timber) {
    if (hg_line_fault(rig) != HG_STOP_TAILHOLD || !hg_line_may_deflect(rig)) return;
    hg_tail tail = {.is_backspar = hg_tail_is_backspar(rig)};
    if (tail.is_backspar && stands_in_timber(s, rig)) return;
    double least_cost = hg_line_rigging_cost_given(rig, tail, through_timber);
    if (!may_be_kept(s, rig, height, least_cost)) return;
    tail = hg_tail_find_any(rig, &s->tails);
    if (tail.stop != HG_STOP_TAILHOLD) return;
    waiting->heights[waiting->batch.count] = height;
    waiting->rigging_costs.of[waiting->batch.count] = least_cost + hg_tail_cost(rig, tail);
    hg_batch_add(&waiting->batch, rig);
    if (waiting->batch.count == HG_BATCH_RIGS) rank_waiting(s, waiting);
}

static void try_tailholds(hg_tailhold_search *s) {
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
    double cost = hg_line_rigging_cost_given(&rig, hg_tail_find_any(&rig, &s->tails),
                                             hg_line_goes_through_timber(&rig));
    hg_tailhold tailhold = {.tail = rig.tail,
                            .tail_height_m = rig.tail_height_m,
                            .rigging_cost = cost,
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

bool hg_tailholds_find_in_batches(hg_tailhold_search *s, hg_error *error) {
    double length_step_m = s->fleet->config->candidates.length_step_m;
    s->class_stations = (size_t)hg_max(1, length_step_m / s->stations[1].distance_m + 1e-9);
    s->class_count = (s->demand.last + s->class_stations - 1) / s->class_stations;
    s->height_count = hg_line_tail_height_count(s->machine);
    size_t count = s->class_count + s->height_count, stations = s->transect.profile.stations.count;
    if (!HG_RESERVE(&s->best, count, error)) return false;
    if (!HG_RESERVE(&s->payloads_kg, stations, error)) return false;
    if (!HG_RESERVE(&s->passages, stations, error)) return false;
    if (!HG_RESERVE(&s->ideals, stations, error)) return false;
    memset(s->best.items, 0, count * sizeof(best_rig));
    sum_ideals(s);
    try_tailholds(s);
    return keep_best(s, error);
}
