/* The tailholds of one machine along a ray: the timber that they are tried for, and which of those
 * that its system finds are worth having. */
#include "machine/cable/yarder.h"

#include <string.h>

/* Adds a parcel to the timber of its type at its station, whose distances are still sums. */
static void add_timber(hg_tailhold_search *s, const hg_pickup *pickup, const hg_parcel *parcel) {
    for (size_t i = s->timber.count; i-- > 0;) {
        hg_station_timber *timber = &s->timber.items[i];
        if (timber->mean.station != pickup->station) break;
        if (timber->type != parcel->type) continue;
        timber->volume_m3 += parcel->volume_m3;
        timber->area_m2 += parcel->area_m2;
        timber->mean.distance_m += parcel->volume_m3 * pickup->distance_m;
        timber->mean.lateral_m += parcel->volume_m3 * pickup->lateral_m;
        return;
    }
    const hg_turn_model *model = hg_fleet_turn(s->fleet, s->machine, parcel->type);
    s->demand.least_kg = hg_min(s->demand.least_kg, model->least_kg);
    s->demand.most_kg = hg_max(s->demand.most_kg, hg_turn_most_kg(model));
    hg_station_timber *timber = &s->timber.items[s->timber.count++];
    timber->mean = *pickup;
    timber->mean.distance_m *= parcel->volume_m3;
    timber->mean.lateral_m *= parcel->volume_m3;
    timber->type = parcel->type;
    timber->volume_m3 = parcel->volume_m3;
    timber->area_m2 = parcel->area_m2;
}

/* Lists the pickups that suit the machine. */
static bool gather_timber(hg_tailhold_search *s, hg_error *error) {
    if (!HG_RESERVE(&s->pickups, s->transect.pickups.count, error)) return false;
    if (!HG_RESERVE(&s->timber, s->transect.pickups.count, error)) return false;
    for (size_t i = 0; i < s->transect.pickups.count; i++) {
        const hg_pickup *pickup = &s->transect.pickups.items[i];
        const hg_parcel *parcel = &s->fleet->site->parcels[pickup->parcel];
        if (pickup->station > s->demand.last) break;
        if (s->stations[pickup->station].ground_length_m > s->machine->reach_m) break;
        if (!hg_pickup_suits(pickup, parcel, s->machine)) continue;
        s->pickups.items[s->pickups.count++] = *pickup;
        add_timber(s, pickup, parcel);
    }
    for (size_t i = 0; i < s->timber.count; i++) {
        hg_station_timber *timber = &s->timber.items[i];
        timber->mean.distance_m /= timber->volume_m3;
        timber->mean.lateral_m /= timber->volume_m3;
        timber->model = hg_turn_model_among(*hg_fleet_turn(s->fleet, s->machine, timber->type),
                                            timber->volume_m3 / timber->area_m2);
    }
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
                        : hg_tailholds_find_in_batches(s, error);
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
    free(s->passages.items);
    free(s->ideals.items);
    hg_quick_search_free(&s->quick);
}
