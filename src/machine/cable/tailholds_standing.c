/* The tailholds of a standing skyline along a ray. The quick search proposes them with their
 * supports, and their costs come from the exact check, as those of a written line do. */
#include "machine/cable/yarder.h"

/* Of the full load: what is proposed for ground that no rig with the full one reaches. */
static const double LIGHT_SHARE = 0.55;

static hg_rig rig_of(const hg_tailhold_search *s, const hg_tailhold *tailhold) {
    return (hg_rig){s->machine, s->stations, tailhold->tail, tailhold->tail_height_m,
                    &tailhold->supports};
}

static bool run_quick_search(hg_tailhold_search *s, double share, hg_error *error) {
    const hg_station *stations = s->stations;
    const hg_candidate_rules *rules = &s->fleet->config->candidates;
    const hg_machine *machine = s->machine;
    size_t last = s->demand.last, end = 0;
    while (end + 1 < s->transect.profile.stations.count &&
           stations[end + 1].distance_m <= stations[last].distance_m + rules->tail_beyond_m &&
           stations[end + 1].ground_length_m + 2 * machine->spar_height_m <= machine->reach_m)
        end++;
    hg_quick_query query = hg_quick_query_coarse(machine, stations, last, end, share);
    query.tail_stride =
        (size_t)hg_max(1, 2 * rules->tailhold_spacing_m / stations[1].distance_m + 1e-9);
    return hg_quick_search_run(&s->quick, &query, error);
}

/* The cheapest rig whose tailhold lies past a station, or else the longest. Its tail is 0 if there
 * is none. */
static hg_tailhold cheapest_past(hg_tailhold_search *s, size_t station) {
    const hg_quick_search *quick = &s->quick;
    hg_tailhold best = {0};
    for (size_t i = quick->attachments.count; i-- > 0;) {
        const hg_approach *tail = &quick->attachments.items[i].tail;
        if (isinf(tail->score)) continue;
        if (best.tail > 0 && tail->station <= station) break;
        hg_tailhold rival = {.tail = tail->station,
                             .tail_height_m = tail->height_m,
                             .supports = hg_quick_search_supports(quick, tail)};
        hg_rig rig = rig_of(s, &rival);
        if (hg_line_fault(&rig) != HG_STOP_TAILHOLD) continue;
        hg_tail held = hg_tail_find_any(&rig, &s->tails);
        if (held.stop != HG_STOP_TAILHOLD) continue;
        rival.rigging_cost =
            hg_line_rigging_cost_given(&rig, held, hg_line_goes_through_timber(&rig));
        if (best.tail == 0 || rival.rigging_cost <= best.rigging_cost) best = rival;
    }
    return best;
}

/* Checks a proposed rig exactly, and lists it with its costs if it yards anything. */
static bool keep(hg_tailhold_search *s, hg_tailhold tailhold, hg_error *error) {
    if (!HG_RESERVE(&s->costs, s->pickups.count, error)) return false;
    hg_rig rig = rig_of(s, &tailhold);
    hg_load *loads = s->transect.loads.items;
    hg_yarding limit = {s->demand.last, HG_STOP_BARRIER, s->demand.last};
    size_t last = hg_line_carry(&rig, limit, s->demand.least_kg, loads).last;
    tailhold.first_cost = s->costs.count;
    for (size_t i = 0; i < s->pickups.count && s->pickups.items[i].station <= last; i++) {
        const hg_pickup *pickup = &s->pickups.items[i];
        const hg_parcel *parcel = &s->fleet->site->parcels[pickup->parcel];
        double seconds_m3 = hg_pickup_seconds_m3(pickup, s->fleet, &rig, loads);
        s->costs.items[tailhold.first_cost + i] =
            parcel->volume_m3 * seconds_m3 * s->machine->cost_per_s;
        tailhold.cost_count = isnan(seconds_m3) ? tailhold.cost_count : i + 1;
    }
    s->costs.count += tailhold.cost_count;
    if (tailhold.cost_count == 0) return true;
    return HG_APPEND(&s->kept, tailhold, error);
}

/* The last station that the kept rigs yard. */
static size_t farthest_yarded(const hg_tailhold_search *s) {
    size_t count = 0;
    for (size_t i = 0; i < s->kept.count; i++)
        count = s->kept.items[i].cost_count > count ? s->kept.items[i].cost_count : count;
    return count > 0 ? s->pickups.items[count - 1].station : 0;
}

/* Keeps a rig for each class of length whose tailhold lies past the station `reached`. */
static bool propose(hg_tailhold_search *s, double share, size_t reached, hg_error *error) {
    if (!run_quick_search(s, share, error)) return false;
    double step_m = s->stations[1].distance_m;
    size_t stride = (size_t)hg_max(1, 2 * s->fleet->config->candidates.length_step_m / step_m);
    for (size_t wanted = stride; reached <= s->demand.last; wanted += stride) {
        size_t station = wanted + stride / 2 < s->demand.last ? wanted : s->demand.last;
        if (station < reached) continue;
        hg_tailhold tailhold = cheapest_past(s, station);
        if (tailhold.tail <= reached) break;
        reached = tailhold.tail;
        if (!keep(s, tailhold, error)) return false;
    }
    return true;
}

bool hg_tailholds_find_standing(hg_tailhold_search *s, hg_error *error) {
    if (!propose(s, 1, 0, error)) return false;
    size_t yarded = farthest_yarded(s);
    double left_m = s->stations[s->demand.last].distance_m - s->stations[yarded].distance_m;
    if (left_m < s->machine->lateral_reach_m) return true;
    return propose(s, LIGHT_SHARE, yarded + 1, error);
}
