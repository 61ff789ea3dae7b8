#include "machine/cable/tailholds_standing.h"

static hg_rig rig_of(const hg_tailhold_query *q, const hg_tailhold *tailhold) {
    return (hg_rig){q->machine, q->profile->stations.items, tailhold->tail, tailhold->tail_height_m,
                    &tailhold->supports};
}

static bool run_quick_search(hg_quick_search *quick, const hg_tailhold_query *q, size_t last,
                             hg_error *error) {
    const hg_station *stations = q->profile->stations.items;
    const hg_candidate_rules *rules = &q->config->candidates;
    const hg_machine *machine = q->machine;
    size_t end = 0;
    while (end + 1 < q->profile->stations.count &&
           stations[end + 1].distance_m <= stations[last].distance_m + rules->tail_beyond_m &&
           stations[end + 1].ground_length_m + 2 * machine->spar_height_m <= machine->reach_m)
        end++;
    hg_quick_query query = hg_quick_query_coarse(machine, stations, last, end);
    query.tail_stride =
        (size_t)hg_max(1, 2 * rules->tailhold_spacing_m / stations[1].distance_m + 1e-9);
    return hg_quick_search_run(quick, &query, error);
}

/* The cheapest rig whose tailhold lies past a station, or else the longest. Its tail is 0 if there
 * is none. */
static hg_tailhold cheapest_past(const hg_quick_search *quick, const hg_tailhold_query *q,
                                 size_t station) {
    hg_tailhold best = {0};
    for (size_t i = quick->attachments.count; i-- > 0;) {
        const hg_approach *tail = &quick->attachments.items[i].tail;
        if (isinf(tail->score)) continue;
        if (best.tail > 0 && tail->station <= station) break;
        hg_tailhold rival = {.tail = tail->station,
                             .tail_height_m = tail->height_m,
                             .supports = hg_quick_search_supports(quick, tail)};
        hg_rig rig = rig_of(q, &rival);
        rival.rigging_cost = hg_line_rigging_cost(&rig);
        if (best.tail == 0 || rival.rigging_cost <= best.rigging_cost) best = rival;
    }
    return best;
}

/* Checks a proposed rig exactly, and lists it with its costs if it yards anything. */
static bool keep(hg_tailhold_list *found, const hg_tailhold_query *q, hg_tailhold tailhold,
                 hg_demand demand, hg_load *loads, hg_error *error) {
    if (!HG_RESERVE(&found->costs, found->pickups.count, error)) return false;
    hg_rig rig = rig_of(q, &tailhold);
    hg_yarding limit = {demand.last, HG_STOP_BARRIER, demand.last};
    size_t last = hg_line_carry(&rig, limit, demand.least_kg, loads).last;
    double chord_slope = hg_rig_chord_slope(&rig);
    tailhold.first_cost = found->costs.count;
    for (size_t i = 0; i < found->pickups.count && found->pickups.items[i].station <= last; i++) {
        const hg_pickup *pickup = &found->pickups.items[i];
        const hg_parcel *parcel = &q->site->parcels[pickup->parcel];
        double seconds_m3 =
            hg_pickup_seconds_m3(pickup, &q->models[parcel->type], &rig, chord_slope, loads);
        found->costs.items[tailhold.first_cost + i] =
            parcel->volume_m3 * seconds_m3 * q->machine->cost_per_s;
        tailhold.cost_count = isnan(seconds_m3) ? tailhold.cost_count : i + 1;
    }
    found->costs.count += tailhold.cost_count;
    if (tailhold.cost_count == 0) return true;
    return HG_APPEND(&found->kept, tailhold, error);
}

bool hg_tailholds_find_standing(hg_tailhold_list *found, const hg_tailhold_query *query,
                                hg_demand demand, hg_quick_search *quick, hg_load *loads,
                                hg_error *error) {
    if (!run_quick_search(quick, query, demand.last, error)) return false;
    double step_m = query->profile->stations.items[1].distance_m;
    size_t stride = (size_t)hg_max(1, 2 * query->config->candidates.length_step_m / step_m);
    size_t reached = 0;
    for (size_t wanted = stride; reached <= demand.last; wanted += stride) {
        size_t station = wanted + stride / 2 < demand.last ? wanted : demand.last;
        if (station < reached) continue;
        hg_tailhold tailhold = cheapest_past(quick, query, station);
        if (tailhold.tail <= reached) break;
        reached = tailhold.tail;
        if (!keep(found, query, tailhold, demand, loads, error)) return false;
    }
    return true;
}
