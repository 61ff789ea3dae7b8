/* The candidates of a standing skyline along a ray. The screen proposes them, and their costs come
 * from the exact check, as those of a written line do. */
#include "machine/cable/tailholds.h"

static hg_rig rig_of(const hg_prospect *p, const hg_tailhold *tailhold) {
    return (hg_rig){p->machine, p->profile->stations.items, tailhold->tail, tailhold->tail_height_m,
                    &tailhold->supports};
}

static bool run_screen(hg_tailholds *found, const hg_prospect *p, size_t last, hg_error *error) {
    const hg_station *stations = p->profile->stations.items;
    const hg_candidate_rules *rules = &p->config->candidates;
    const hg_machine *machine = p->machine;
    size_t end = 0;
    while (end + 1 < p->profile->stations.count &&
           stations[end + 1].distance_m <= stations[last].distance_m + rules->tail_beyond_m &&
           stations[end + 1].ground_length_m + 2 * machine->spar_height_m <= machine->reach_m)
        end++;
    hg_screening screening = hg_screening_quick(machine, stations, last, end);
    screening.tail_stride =
        (size_t)hg_max(1, 2 * rules->tailhold_spacing_m / stations[1].distance_m + 1e-9);
    return hg_screen_run(&found->screen, &screening, error);
}

/* The cheapest rig whose tailhold lies past a station, or else the longest. Its tail is 0 if there
 * is none. */
static hg_tailhold cheapest_past(const hg_tailholds *found, const hg_prospect *p, size_t station) {
    hg_tailhold best = {0};
    for (size_t i = found->screen.footholds.count; i-- > 0;) {
        const hg_approach *tail = &found->screen.footholds.items[i].tail;
        if (isinf(tail->score)) continue;
        if (best.tail > 0 && tail->station <= station) break;
        hg_tailhold rival = {.tail = tail->station,
                             .tail_height_m = tail->height_m,
                             .supports = hg_screen_supports(&found->screen, tail)};
        hg_rig rig = rig_of(p, &rival);
        rival.rigging_cost = hg_line_rigging_cost(&rig);
        if (best.tail == 0 || rival.rigging_cost <= best.rigging_cost) best = rival;
    }
    return best;
}

static bool keep(hg_tailholds *found, const hg_prospect *p, hg_tailhold tailhold, hg_demand demand,
                 hg_error *error) {
    if (!HG_RESERVE(&found->costs, found->pickups.count, error)) return false;
    hg_rig rig = rig_of(p, &tailhold);
    hg_yarding limit = {demand.last, HG_STOP_BARRIER, demand.last};
    size_t last = hg_line_carry(&rig, limit, demand.least_kg, found->loads.items).last;
    double chord_slope = hg_rig_chord_slope(&rig);
    tailhold.first_cost = found->costs.count;
    for (size_t i = 0; i < found->pickups.count && found->pickups.items[i].station <= last; i++) {
        const hg_pickup *pickup = &found->pickups.items[i];
        const hg_parcel *parcel = &p->site->parcels[pickup->parcel];
        double seconds_m3 = hg_pickup_seconds_m3(pickup, &p->models[parcel->type], &rig,
                                                 chord_slope, found->loads.items);
        found->costs.items[tailhold.first_cost + i] =
            parcel->volume_m3 * seconds_m3 * p->machine->cost_per_s;
        tailhold.cost_count = isnan(seconds_m3) ? tailhold.cost_count : i + 1;
    }
    found->costs.count += tailhold.cost_count;
    return tailhold.cost_count == 0 || HG_APPEND(&found->kept, tailhold, error);
}

bool hg_tailholds_find_standing(hg_tailholds *found, const hg_prospect *prospect, hg_demand demand,
                                hg_error *error) {
    if (!HG_RESERVE(&found->loads, prospect->profile->stations.count, error) ||
        !run_screen(found, prospect, demand.last, error))
        return false;
    double step_m = prospect->profile->stations.items[1].distance_m;
    size_t stride = (size_t)hg_max(1, 2 * prospect->config->candidates.length_step_m / step_m);
    size_t reached = 0;
    for (size_t wanted = stride; reached <= demand.last; wanted += stride) {
        size_t station = wanted + stride / 2 < demand.last ? wanted : demand.last;
        if (station < reached) continue;
        hg_tailhold tailhold = cheapest_past(found, prospect, station);
        if (tailhold.tail <= reached) break;
        reached = tailhold.tail;
        if (!keep(found, prospect, tailhold, demand, error)) return false;
    }
    return true;
}
