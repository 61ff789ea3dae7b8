/* Why a yarder does not take a parcel: what a line that is aimed straight at it meets first. */
#include "machine/cable/yarder.h"

static hg_hindrance hindrance_of(hg_stop stop) {
    if (stop == HG_STOP_BARRIER) return HG_WAY_BARRED;
    if (stop == HG_STOP_ROAD) return HG_WAY_OVER_ROAD;
    return stop == HG_STOP_SIDE_SLOPE ? HG_WAY_SIDE_SLOPE : HG_WAY_DOWNHILL;
}

/* HG_NO_RIG if the ground lets logs come from there. */
static hg_hindrance check_way(const hg_tailhold_search *s, const hg_machine *machine,
                              double distance_m) {
    const hg_profile *profile = &s->transect.profile;
    size_t station = (size_t)hg_max(1, distance_m / s->transect.ray.step_m);
    if (station >= profile->stations.count) return HG_WAY_BARRED;
    if (profile->stations.items[station].outside_m > s->fleet->config->yarding.max_outside_m)
        return HG_WAY_OUTSIDE;
    hg_yarding limit = hg_line_limit(profile, machine);
    return limit.last < station ? hindrance_of(limit.stop) : HG_NO_RIG;
}

static bool is_yarded(const hg_tailhold_search *s, const hg_parcel *parcel) {
    for (size_t i = 0; i < s->pickups.count; i++) {
        if (&s->fleet->site->parcels[s->pickups.items[i].parcel] != parcel) continue;
        for (const hg_tailhold *tail = s->kept.items; tail < s->kept.items + s->kept.count; tail++)
            if (i < tail->cost_count && !isnan(s->costs.items[tail->first_cost + i])) return true;
    }
    return false;
}

static bool aim(hg_tailhold_search *s, const hg_landing *landing, const hg_machine *machine,
                const hg_parcel *parcel, hg_hindrance *hindrance, hg_error *error) {
    hg_point way = hg_point_from(landing->at, parcel->at);
    double azimuth_rad = fmod(atan2(way.x, way.y) + 2 * HG_PI, 2 * HG_PI);
    if (!hg_transect_take(&s->transect, s->fleet, landing, machine, azimuth_rad, error))
        return false;
    *hindrance = check_way(s, machine, hg_hypot(way.x, way.y));
    if (*hindrance != HG_NO_RIG) return true;
    hg_guying guying;
    hg_guying_find(&guying, s->fleet->site, machine, landing->at);
    if (!hg_guying_against(&guying, azimuth_rad).holds) {
        *hindrance = HG_NO_GUYLINES;
        return true;
    }
    if (!hg_tailholds_find(s, machine, error)) return false;
    if (is_yarded(s, parcel)) *hindrance = HG_BETWEEN_LINES;
    return true;
}

bool hg_yarder_find_hindrance(const hg_fleet *fleet, const hg_landing *landing,
                              const hg_machine *machine, const hg_parcel *parcel,
                              hg_hindrance *hindrance, hg_error *error) {
    double way_m =
        hg_hypot(hg_point_distance(landing->at, parcel->at), landing->ground_m - parcel->ground_m);
    *hindrance = HG_NOT_TRIED;
    if (way_m + 2 * machine->spar_height_m + fleet->config->yarding.profile_step_m >
        machine->reach_m)
        return true;
    hg_tailhold_search search = {.fleet = fleet};
    bool is_found = aim(&search, landing, machine, parcel, hindrance, error);
    hg_tailhold_search_free(&search);
    return is_found;
}
