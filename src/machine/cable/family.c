/* The yarders behind machine/machine.h, and the work of a line that was chosen. */
#include "machine/cable/yarder.h"

/* The least turn of any timber that the line could yard. */
static double least_turn_kg(const hg_fleet *fleet, const hg_candidate *line) {
    double least_kg = INFINITY;
    for (hg_tile_walk walk = {0}; hg_tiles_next(&line->tiles, &walk);) {
        int type = fleet->site->parcels[fleet->site->numbered[walk.parcel]].type;
        least_kg = hg_min(least_kg, hg_fleet_turn(fleet, line->machine, type)->least_kg);
    }
    return least_kg;
}

/* Lists the deliveries of a line that can yard out to the station `last`, and shortens that to the
 * first station at or past the farthest of them. */
static bool deliver(const hg_fleet *fleet, hg_assignment assignment, const hg_transect *t,
                    const hg_rig *rig, hg_operation *operation, size_t *last, hg_error *error) {
    double volume_m3 = 0, landing_m = rig->stations[0].ground_m;
    double climb_m4 = 0; /* each parcel's volume, times its height under the landing */
    size_t farthest = 0;
    for (size_t i = 0; i < t->pickups.count && t->pickups.items[i].station <= *last; i++) {
        const hg_pickup *pickup = &t->pickups.items[i];
        const hg_parcel *parcel = &fleet->site->parcels[pickup->parcel];
        double own_m3 = hg_assigned_m3(assignment, parcel);
        if (own_m3 == 0 || !hg_pickup_suits(pickup, parcel, rig->machine)) continue;
        double seconds_m3 = hg_pickup_seconds_m3(pickup, fleet, rig, t->loads.items);
        if (isnan(seconds_m3)) continue;
        size_t station = pickup->station;
        if (station < *last && pickup->along_m > rig->stations[station].distance_m + 1e-6)
            station++;
        hg_delivery delivery = {pickup->parcel,
                                pickup->parcel,
                                seconds_m3,
                                pickup->distance_m,
                                rig->stations[station].distance_m,
                                hg_pickup_trip(pickup, rig)};
        delivery.trip.payload_kg = t->loads.items[pickup->station].effective_kg;
        delivery.trip.chord_slope = hg_rig_chord_slope(rig);
        if (!HG_APPEND(&operation->deliveries, delivery, error)) return false;
        if (station > farthest) farthest = station;
        volume_m3 += own_m3;
        climb_m4 += own_m3 * (landing_m - parcel->ground_m);
    }
    *last = farthest;
    operation->is_downhill =
        volume_m3 > 0 ? climb_m4 < 0 : rig->stations[rig->tail].ground_m > landing_m;
    return true;
}

/* The same transect as the line was found on, but with the parcels beyond a parallel line's strip.
 */
static bool retrace(hg_transect *t, const hg_fleet *fleet, const hg_landing *landing,
                    const hg_candidate *line, hg_error *error) {
    hg_landing wide = *landing;
    wide.side_m = 0;
    const hg_machine *alone = line->machine->has_grapple ? line->machine : NULL;
    if (!line->drawn) return hg_transect_take(t, fleet, &wide, alone, line->azimuth_rad, error);
    return hg_transect_take_drawn(t, fleet, landing->at, line, line->drawn->span_m, error);
}

static bool rig_chosen(const hg_fleet *fleet, hg_assignment assignment, hg_transect *t,
                       hg_operation *operation, hg_pool *pool, hg_error *error) {
    const hg_candidate *line = assignment.candidate;
    if (!retrace(t, fleet, assignment.landing, line, error)) return false;
    hg_rig rig = {line->machine, t->profile.stations.items, line->tail, line->tail_height_m,
                  line->supports};
    hg_yarding limit = hg_line_limit(&t->profile, rig.machine);
    size_t last = hg_line_carry(&rig, limit, least_turn_kg(fleet, line), t->loads.items).last;
    if (!deliver(fleet, assignment, t, &rig, operation, &last, error)) return false;
    if (!assignment.volumes_m3) return true;
    operation->tailhold = hg_point_along(t->ray.from, t->ray.direction, hg_rig_span_m(&rig));
    if (!hg_line_describe(&operation->rigged, &rig, t->loads.items, last, pool, error))
        return false;
    hg_guying guying;
    hg_guying_find(&guying, fleet->site, line->machine, assignment.landing->at);
    hg_guying_describe(&operation->rigged, &guying, line->azimuth_rad);
    return true;
}

static bool describe(const hg_fleet *fleet, hg_assignment assignment, hg_operation *operation,
                     hg_pool *pool, hg_error *error) {
    hg_transect transect = {0};
    bool described = rig_chosen(fleet, assignment, &transect, operation, pool, error);
    hg_transect_free(&transect);
    return described;
}

const hg_family hg_cable_family = {.add_candidates = hg_fan_add_lines,
                                   .describe = describe,
                                   .find_hindrance = hg_yarder_find_hindrance,
                                   .refine_candidates = hg_fan_add_lines_between,
                                   .try_line = hg_drawn_try};
