#include "machine/cable/transect.h"

static bool take(hg_transect *t, const hg_fleet *fleet, hg_ray ray, double lateral_m,
                 hg_error *error) {
    const hg_yarding_rules *rules = &fleet->config->yarding;
    t->ray = ray;
    if (!hg_profile_trace(&t->profile, fleet->site, rules, ray, error)) return false;
    return hg_strip_collect(&t->strip, fleet->site, rules, ray, &t->profile, lateral_m, error);
}

static void narrow_strip(hg_strip *strip, const hg_site *site, hg_ray ray, double side_m) {
    size_t kept = 0;
    for (size_t i = 0; i < strip->pickups.count; i++)
        if (hg_ray_offset_m(ray, site->parcels[strip->pickups.items[i].parcel].at) <= side_m)
            strip->pickups.items[kept++] = strip->pickups.items[i];
    strip->pickups.count = kept;
}

bool hg_transect_take(hg_transect *transect, const hg_fleet *fleet, const hg_landing *landing,
                      double azimuth_rad, hg_error *error) {
    const hg_config *config = fleet->config;
    double reach_m = 0, lateral_m = 0, step_m = config->yarding.profile_step_m;
    for (size_t i = 0; i < config->machines.count; i++) {
        const hg_machine *machine = &config->machines.items[i];
        if (!hg_yarder_suits(machine, landing)) continue;
        reach_m = hg_max(reach_m, machine->reach_m - 2 * machine->spar_height_m);
        lateral_m = hg_max(lateral_m, machine->lateral_reach_m);
    }
    hg_point direction = hg_point_heading(azimuth_rad);
    hg_edge path = {landing->at, hg_point_along(landing->at, direction, reach_m)};
    double left_unit_m = 0;
    for (hg_stretch inside = {0, 0};
         hg_zone_next_stretch(&fleet->site->zones[HG_ZONE_UNIT], path, &inside);)
        left_unit_m = inside.to * reach_m;
    reach_m = hg_min(reach_m, left_unit_m + config->yarding.max_outside_m +
                                  config->candidates.tail_beyond_m);
    hg_ray ray = {landing->at, direction, step_m, (size_t)hg_max(1, reach_m / step_m + 1e-9), 0};
    if (!take(transect, fleet, ray, lateral_m, error)) return false;
    if (landing->side_m > 0) narrow_strip(&transect->strip, fleet->site, ray, landing->side_m);
    return true;
}

bool hg_transect_take_drawn(hg_transect *transect, const hg_fleet *fleet, hg_point spar,
                            const hg_candidate *line, double span_m, hg_error *error) {
    double step_m = fleet->config->yarding.profile_step_m;
    /* The program's own lines see a zone that begins just past their tailhold. */
    bool is_on_station = span_m == (double)line->tail * step_m;
    hg_ray ray = {spar, hg_point_heading(line->azimuth_rad), step_m, line->tail + is_on_station,
                  is_on_station ? 0 : span_m};
    return take(transect, fleet, ray, line->machine->lateral_reach_m, error);
}

void hg_transect_free(hg_transect *transect) {
    hg_profile_free(&transect->profile);
    hg_strip_free(&transect->strip);
}
