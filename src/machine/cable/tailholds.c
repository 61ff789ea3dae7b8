#include "machine/cable/tailholds.h"

#include "base/vector.h"

#include <string.h>

/* Sums of the same volumes may differ by this much. */
static const double SAME_VOLUME_M3 = 1e-7;

typedef struct {
    hg_tailholds *found;
    const hg_prospect *prospect;
    const hg_station *stations;
    hg_demand demand;
    size_t class_stations;
    size_t class_count, height_count; /* champions: one a class of length, then one a tail height */
} search;

static bool add_to_batch(search *s, const hg_pickup *pickup, const hg_parcel *parcel,
                         hg_error *error) {
    hg_tailholds *found = s->found;
    size_t i = found->batches.count;
    while (i > 0 && found->batches.items[i - 1].mean.station == pickup->station &&
           found->batches.items[i - 1].type != parcel->type)
        i--;
    if (i == 0 || found->batches.items[i - 1].mean.station != pickup->station) {
        hg_batch batch = {*pickup, parcel->type, parcel->volume_m3};
        const hg_turn_model *model = &s->prospect->models[parcel->type];
        s->demand.least_kg = hg_min(s->demand.least_kg, model->least_kg);
        s->demand.most_kg = hg_max(s->demand.most_kg, hg_turn_most_kg(model));
        return HG_APPEND(&found->batches, batch, error);
    }
    hg_batch *batch = &found->batches.items[i - 1];
    batch->volume_m3 += parcel->volume_m3;
    double share = parcel->volume_m3 / batch->volume_m3;
    batch->mean.distance_m += share * (pickup->distance_m - batch->mean.distance_m);
    batch->mean.lateral_m += share * (pickup->lateral_m - batch->mean.lateral_m);
    return true;
}

static bool gather_timber(search *s, hg_error *error) {
    const hg_prospect *p = s->prospect;
    for (size_t i = 0; i < p->strip->pickups.count; i++) {
        const hg_pickup *pickup = &p->strip->pickups.items[i];
        const hg_parcel *parcel = &p->site->parcels[pickup->parcel];
        if (pickup->station > s->demand.last ||
            s->stations[pickup->station].ground_length_m > p->machine->reach_m)
            break;
        if (hg_pickup_suits(pickup, parcel, p->machine) &&
            (!HG_APPEND(&s->found->pickups, *pickup, error) ||
             !add_to_batch(s, pickup, parcel, error)))
            return false;
    }
    return true;
}

static void challenge(hg_champion *champion, hg_champion rival) {
    if (rival.volume_m3 > champion->volume_m3 + SAME_VOLUME_M3 ||
        (rival.volume_m3 > champion->volume_m3 - SAME_VOLUME_M3 && rival.cost < champion->cost))
        *champion = rival;
}

/* What each rig of the bundle spends to yard a volume from a pickup; NaN where it cannot. */
static void price(const search *s, const hg_bundle *bundle, const hg_pickup *pickup, int type,
                  double volume_m3, hg_lanes *restrict costs) {
    const hg_turn_model *model = &s->prospect->models[type];
    const hg_lanes *payloads_kg = &s->found->payloads_kg.items[pickup->station];
    hg_trip trip = hg_pickup_trip(pickup, &bundle->rigs[0]);
#pragma omp simd
    for (size_t lane = 0; lane < HG_BUNDLE_RIGS; lane++) {
        hg_trip own = trip;
        own.payload_kg = payloads_kg->of[lane];
        own.chord_slope = bundle->chord_slope.of[lane];
        double cost = volume_m3 * hg_turn_seconds_m3(model, own) * model->machine->cost_per_s;
        costs->of[lane] = own.payload_kg >= model->least_kg ? cost : NAN;
    }
}

typedef struct {
    hg_lanes volume_m3, cost;
} totals;

static void add_batch(const search *s, const hg_bundle *bundle, const hg_batch *batch,
                      totals *sums) {
    hg_lanes costs;
    price(s, bundle, &batch->mean, batch->type, batch->volume_m3, &costs);
#pragma omp simd
    for (size_t lane = 0; lane < HG_BUNDLE_RIGS; lane++) {
        sums->volume_m3.of[lane] += isnan(costs.of[lane]) ? 0 : batch->volume_m3;
        sums->cost.of[lane] += isnan(costs.of[lane]) ? 0 : costs.of[lane];
    }
}

static hg_champion entry_of(const hg_bundle *bundle, const totals *sums, size_t lane) {
    const hg_rig *rig = &bundle->rigs[lane];
    return (hg_champion){rig->tail, rig->tail_height_m, sums->volume_m3.of[lane],
                         sums->cost.of[lane]};
}

static hg_bundle empty_bundle(const search *s) {
    return (hg_bundle){.machine = s->prospect->machine,
                       .stations = s->stations,
                       .back_slopes = s->found->back_slopes.items};
}

/* Rigs that wait for the bundle to fill. */
typedef struct {
    hg_bundle bundle;
    size_t heights[HG_BUNDLE_RIGS];
    hg_lanes rigging_costs;
} heat;

HG_VECTORISED static void run_heat(const search *s, heat *h) {
    hg_tailholds *found = s->found;
    const hg_bundle *bundle = &h->bundle;
    const hg_batch *batch = found->batches.items, *end = batch + found->batches.count;
    hg_demand demand = s->demand;
    demand.is_rough = true;
    size_t yarded = hg_bundle_carry(bundle, demand, found->payloads_kg.items);
    totals sums = {.cost = h->rigging_costs};
    for (size_t length = 0; length < s->class_count; length++) {
        size_t last = (length + 1) * s->class_stations;
        for (; batch < end && batch->mean.station <= last && batch->mean.station <= yarded; batch++)
            add_batch(s, bundle, batch, &sums);
        for (size_t lane = 0; lane < bundle->count; lane++)
            challenge(&found->champions.items[length], entry_of(bundle, &sums, lane));
    }
    for (size_t lane = 0; lane < bundle->count; lane++)
        challenge(&found->champions.items[s->class_count + h->heights[lane]],
                  entry_of(bundle, &sums, lane));
    h->bundle.count = 0;
}

static void enter(const search *s, heat *h, const hg_rig *rig, size_t height, bool through_timber) {
    if (hg_line_fault(rig) != HG_STOP_TAILHOLD) return;
    h->heights[h->bundle.count] = height;
    h->rigging_costs.of[h->bundle.count] = hg_line_rigging_cost_given(rig, through_timber);
    hg_bundle_add(&h->bundle, rig);
    if (h->bundle.count == HG_BUNDLE_RIGS) run_heat(s, h);
}

static void try_tailholds(const search *s) {
    const hg_prospect *p = s->prospect;
    const hg_candidate_rules *rules = &p->config->candidates;
    size_t stride = (size_t)hg_max(1, rules->tailhold_spacing_m / s->stations[1].distance_m + 1e-9);
    double end_m = s->stations[s->demand.last].distance_m + rules->tail_beyond_m;
    hg_rig rig = {.machine = p->machine, .stations = s->stations};
    double spar_m = hg_rig_spar_top_m(&rig), horizon = -INFINITY;
    bool through_timber = false;
    heat h = {.bundle = empty_bundle(s)};
    for (rig.tail = 1; rig.tail < p->profile->stations.count && hg_rig_span_m(&rig) <= end_m;
         rig.tail++) {
        const hg_station *station = &s->stations[rig.tail];
        through_timber = through_timber || hg_rig_meets_timber(&rig, rig.tail);
        /* The last place before a barrier may be the only one that clears the timber. */
        bool is_last = rig.tail + 1 == p->profile->stations.count || !station[1].may_anchor;
        if (station->may_anchor && rig.tail > 1 && (rig.tail % stride == 0 || is_last))
            for (size_t height = 0; height < (station->has_trees ? s->height_count : 1); height++) {
                rig.tail_height_m = hg_line_tail_height_m(p->machine, height);
                /* Under the horizon the ground hides it from the spar. */
                if (hg_rig_chord_slope(&rig) >= horizon) enter(s, &h, &rig, height, through_timber);
            }
        horizon = hg_max(horizon, (station->ground_m - spar_m) / station->distance_m);
    }
    if (h.bundle.count > 0) run_heat(s, &h);
}

/* Lists the champion's rig unless it is listed. */
static bool keep(const search *s, const hg_champion *champion, hg_error *error) {
    hg_tailholds *found = s->found;
    for (size_t i = 0; i < found->kept.count; i++)
        if (found->kept.items[i].tail == champion->tail &&
            found->kept.items[i].tail_height_m == champion->tail_height_m)
            return true;
    hg_rig rig = {s->prospect->machine, s->stations, champion->tail, champion->tail_height_m, NULL};
    hg_tailhold tailhold = {rig.tail,
                            rig.tail_height_m,
                            hg_line_rigging_cost(&rig),
                            found->kept.count * found->pickups.count,
                            0,
                            {0}};
    return HG_APPEND(&found->kept, tailhold, error);
}

/* Fills in the costs of up to a bundle of kept rigs, parcel by parcel. */
HG_VECTORISED static void price_parcels(const search *s, hg_tailhold *kept, size_t count) {
    hg_tailholds *found = s->found;
    hg_bundle bundle = empty_bundle(s);
    for (size_t lane = 0; lane < count; lane++)
        hg_bundle_add(&bundle, &(hg_rig){bundle.machine, bundle.stations, kept[lane].tail,
                                         kept[lane].tail_height_m, NULL});
    size_t yarded = hg_bundle_carry(&bundle, s->demand, found->payloads_kg.items), i = 0;
    for (; i < found->pickups.count && found->pickups.items[i].station <= yarded; i++) {
        const hg_pickup *pickup = &found->pickups.items[i];
        const hg_parcel *parcel = &s->prospect->site->parcels[pickup->parcel];
        hg_lanes costs;
        price(s, &bundle, pickup, parcel->type, parcel->volume_m3, &costs);
        for (size_t lane = 0; lane < count; lane++)
            found->costs.items[kept[lane].first_cost + i] = costs.of[lane];
    }
    for (size_t lane = 0; lane < count; lane++) {
        size_t end = i;
        while (end > 0 && isnan(found->costs.items[kept[lane].first_cost + end - 1]))
            end--;
        kept[lane].cost_count = end;
    }
}

static bool price_kept(const search *s, hg_error *error) {
    hg_tailholds *found = s->found;
    size_t count = found->kept.count;
    if (!HG_RESERVE(&found->costs, count * found->pickups.count, error)) return false;
    found->costs.count = count * found->pickups.count;
    for (size_t i = 0; i < count; i += HG_BUNDLE_RIGS)
        price_parcels(s, &found->kept.items[i],
                      count - i < HG_BUNDLE_RIGS ? count - i : HG_BUNDLE_RIGS);
    return true;
}

/* True if `a` can stand in for `b` in any layout without a loss. */
static bool dominates(const hg_tailholds *found, const hg_tailhold *a, const hg_tailhold *b) {
    const double *costs_a = &found->costs.items[a->first_cost],
                 *costs_b = &found->costs.items[b->first_cost];
    double saving = a->cost_count >= b->cost_count ? b->rigging_cost - a->rigging_cost : -1;
    for (size_t i = 0; i < b->cost_count && saving >= 0; i++)
        if (!isnan(costs_b[i]))
            saving -= isnan(costs_a[i]) ? INFINITY : hg_max(0, costs_a[i] - costs_b[i]);
    return saving >= 0;
}

static void drop_dominated(hg_tailholds *found) {
    hg_tailhold *kept = found->kept.items;
    for (size_t i = found->kept.count; i-- > 0;)
        for (size_t other = 0; other < found->kept.count; other++)
            if (other != i && dominates(found, &kept[other], &kept[i])) {
                memmove(&kept[i], &kept[i + 1], (--found->kept.count - i) * sizeof *kept);
                break;
            }
}

static bool keep_champions(const search *s, hg_error *error) {
    double lower_m3 = 0;
    for (size_t i = 0; i < s->class_count + s->height_count; i++) {
        const hg_champion *champion = &s->found->champions.items[i];
        if (champion->volume_m3 <= lower_m3 + SAME_VOLUME_M3) continue;
        if (i >= s->class_count) lower_m3 = champion->volume_m3;
        if (!keep(s, champion, error)) return false;
    }
    if (!price_kept(s, error)) return false;
    drop_dominated(s->found);
    return true;
}

bool hg_tailholds_find(hg_tailholds *tailholds, const hg_prospect *prospect, hg_error *error) {
    search s = {
        .found = tailholds,
        .prospect = prospect,
        .stations = prospect->profile->stations.items,
        .demand = {hg_line_limit(prospect->profile, prospect->machine).last, INFINITY, 0, false},
        .height_count = hg_line_tail_height_count(prospect->machine)};
    tailholds->kept.count = tailholds->pickups.count = tailholds->costs.count =
        tailholds->batches.count = 0;
    if (!gather_timber(&s, error)) return false;
    if (tailholds->batches.count == 0) return true;
    s.demand.last = tailholds->batches.items[tailholds->batches.count - 1].mean.station;
    if (prospect->machine->system == HG_STANDING_SKYLINE) {
        bool ok = hg_tailholds_find_standing(tailholds, prospect, s.demand, error);
        drop_dominated(tailholds);
        return ok;
    }
    s.class_stations = (size_t)hg_max(
        1, prospect->config->candidates.length_step_m / s.stations[1].distance_m + 1e-9);
    s.class_count = (s.demand.last + s.class_stations - 1) / s.class_stations;
    if (!HG_RESERVE(&tailholds->champions, s.class_count + s.height_count, error) ||
        !HG_RESERVE(&tailholds->payloads_kg, prospect->profile->stations.count, error) ||
        !HG_RESERVE(&tailholds->back_slopes, prospect->profile->stations.count, error))
        return false;
    memset(tailholds->champions.items, 0, (s.class_count + s.height_count) * sizeof(hg_champion));
    try_tailholds(&s);
    return keep_champions(&s, error);
}

void hg_tailholds_free(hg_tailholds *tailholds) {
    free(tailholds->kept.items);
    free(tailholds->pickups.items);
    free(tailholds->costs.items);
    free(tailholds->batches.items);
    free(tailholds->champions.items);
    free(tailholds->payloads_kg.items);
    free(tailholds->back_slopes.items);
    free(tailholds->loads.items);
    hg_screen_free(&tailholds->screen);
}
