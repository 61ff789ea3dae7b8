#include "cable/tailholds.h"

#include <string.h>

/* Sums of the same volumes may differ by this much. */
static const double SAME_VOLUME_M3 = 1e-7;

typedef struct {
    hg_tailholds *found;
    const hg_prospect *prospect;
    const hg_station *stations;
    hg_yarding limit;
    double least_kg;
    size_t class_stations,
        class_count; /* champions: one a class of length, then one a tail height */
    size_t height_count;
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
        s->least_kg = hg_min(s->least_kg, s->prospect->models[parcel->type].least_kg);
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
        if (pickup->station > s->limit.last ||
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

static void try_rig(const search *s, const hg_rig *rig, size_t height) {
    hg_tailholds *found = s->found;
    hg_yarding yarding = hg_line_carry(rig, s->limit, s->least_kg, found->loads.items);
    if (yarding.last < found->batches.items[0].mean.station)
        return;
    hg_champion entry = {rig->tail, rig->tail_height_m, 0, hg_line_rigging_cost(rig)};
    const hg_batch *batch = found->batches.items, *end = batch + found->batches.count;
    double chord_slope = hg_rig_chord_slope(rig);
    for (size_t length = 0; length < s->class_count; length++) {
        size_t last = (length + 1) * s->class_stations;
        for (; batch < end && batch->mean.station <= last && batch->mean.station <= yarding.last;
             batch++) {
            double seconds_m3 =
                hg_pickup_seconds_m3(&batch->mean, &s->prospect->models[batch->type], rig,
                                     chord_slope, found->loads.items);
            if (!isnan(seconds_m3)) {
                entry.volume_m3 += batch->volume_m3;
                entry.cost += batch->volume_m3 * seconds_m3 * rig->machine->cost_per_s;
            }
        }
        challenge(&found->champions.items[length], entry);
    }
    challenge(&found->champions.items[s->class_count + height], entry);
}

static void try_tailholds(const search *s) {
    const hg_prospect *p = s->prospect;
    const hg_candidate_rules *rules = &p->config->candidates;
    size_t stride = (size_t)hg_max(1, rules->tailhold_spacing_m / s->stations[1].distance_m + 1e-9);
    double end_m = s->stations[s->limit.last].distance_m + rules->tail_beyond_m;
    hg_rig rig = {.machine = p->machine, .stations = s->stations};
    double spar_m = hg_rig_spar_top_m(&rig), horizon = -INFINITY;
    for (rig.tail = 1; rig.tail < p->profile->stations.count && hg_rig_span_m(&rig) <= end_m;
         rig.tail++) {
        const hg_station *station = &s->stations[rig.tail];
        /* The last place before a barrier may be the only one that clears the timber. */
        bool is_last = rig.tail + 1 == p->profile->stations.count || !station[1].may_anchor;
        if (station->may_anchor && rig.tail > 1 && (rig.tail % stride == 0 || is_last))
            for (size_t height = 0; height < (station->has_trees ? s->height_count : 1); height++) {
                rig.tail_height_m = hg_line_tail_height_m(p->machine, height);
                if (hg_rig_chord_slope(&rig) >=
                    horizon) /* else the ground hides it from the spar */
                    try_rig(s, &rig, height);
            }
        horizon = hg_max(horizon, (station->ground_m - spar_m) / station->distance_m);
    }
}

static bool keep(const search *s, const hg_champion *champion, hg_error *error) {
    hg_tailholds *found = s->found;
    const hg_prospect *p = s->prospect;
    for (size_t i = 0; i < found->kept.count; i++)
        if (found->kept.items[i].tail == champion->tail &&
            found->kept.items[i].tail_height_m == champion->tail_height_m)
            return true;
    if (!HG_RESERVE(&found->costs, found->pickups.count, error))
        return false;
    hg_rig rig = {p->machine, s->stations, champion->tail, champion->tail_height_m};
    hg_yarding yarding = hg_line_carry(&rig, s->limit, s->least_kg, found->loads.items);
    hg_tailhold tailhold = {rig.tail, rig.tail_height_m, hg_line_rigging_cost(&rig),
                            found->costs.count, 0};
    double chord_slope = hg_rig_chord_slope(&rig);
    for (size_t i = 0; i < found->pickups.count && found->pickups.items[i].station <= yarding.last;
         i++) {
        const hg_parcel *parcel = &p->site->parcels[found->pickups.items[i].parcel];
        double seconds_m3 = hg_pickup_seconds_m3(&found->pickups.items[i], &p->models[parcel->type],
                                                 &rig, chord_slope, found->loads.items);
        found->costs.items[tailhold.first_cost + i] =
            parcel->volume_m3 * seconds_m3 * p->machine->cost_per_s;
        if (!isnan(seconds_m3))
            tailhold.cost_count = i + 1;
    }
    found->costs.count += tailhold.cost_count;
    return HG_APPEND(&found->kept, tailhold, error);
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
        if (champion->volume_m3 <= lower_m3 + SAME_VOLUME_M3)
            continue;
        if (i >= s->class_count)
            lower_m3 = champion->volume_m3;
        if (!keep(s, champion, error))
            return false;
    }
    drop_dominated(s->found);
    return true;
}

bool hg_tailholds_find(hg_tailholds *tailholds, const hg_prospect *prospect, hg_error *error) {
    search s = {.found = tailholds,
                .prospect = prospect,
                .stations = prospect->profile->stations.items,
                .limit = hg_line_limit(prospect->profile, prospect->machine),
                .least_kg = INFINITY,
                .height_count = hg_line_tail_height_count(prospect->machine)};
    tailholds->kept.count = tailholds->pickups.count = tailholds->costs.count =
        tailholds->batches.count = 0;
    if (!gather_timber(&s, error))
        return false;
    if (tailholds->batches.count == 0)
        return true;
    s.limit.last = tailholds->batches.items[tailholds->batches.count - 1].mean.station;
    s.class_stations = (size_t)hg_max(
        1, prospect->config->candidates.length_step_m / s.stations[1].distance_m + 1e-9);
    s.class_count = (s.limit.last + s.class_stations - 1) / s.class_stations;
    if (!HG_RESERVE(&tailholds->champions, s.class_count + s.height_count, error) ||
        !HG_RESERVE(&tailholds->loads, prospect->profile->stations.count, error))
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
    free(tailholds->loads.items);
}
