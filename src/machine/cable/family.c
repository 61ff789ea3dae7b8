/* The yarders behind machine/machine.h, and the work of a line that was chosen. */
#include "machine/family.h"

#include "machine/cable/drawn.h"
#include "machine/cable/fan.h"
#include "machine/cable/rigged.h"
#include "machine/cable/transect.h"

/* The least turn of any timber that the line could yard. */
static double least_turn_kg(const hg_fleet *fleet, const hg_candidate *line) {
    double least_kg = INFINITY;
    for (hg_tile_walk walk = {0}; hg_tiles_next(&line->tiles, &walk);) {
        int type = fleet->site->parcels[fleet->site->numbered[walk.parcel]].type;
        hg_turn_model model = hg_turn_model_of(line->machine, &fleet->config->types.items[type]);
        least_kg = hg_min(least_kg, model.least_kg);
    }
    return least_kg;
}

/* Lists the deliveries, and finds the first station at or past the farthest of them. */
static bool deliver(const hg_fleet *fleet, hg_assignment assignment, const hg_strip *strip,
                    const hg_rig *rig, const hg_load *loads, hg_operation *operation,
                    size_t *farthest, hg_error *error) {
    double volume_m3 = 0, landing_m = rig->stations[0].ground_m;
    double climb_m4 = 0; /* each parcel's volume, times its height under the landing */
    for (size_t i = 0; i < strip->pickups.count; i++) {
        const hg_pickup *pickup = &strip->pickups.items[i];
        const hg_parcel *parcel = &fleet->site->parcels[pickup->parcel];
        if (assignment.owners[parcel->number] != assignment.self) continue;
        hg_turn_model model =
            hg_turn_model_of(rig->machine, &fleet->config->types.items[parcel->type]);
        double seconds_m3 =
            hg_pickup_seconds_m3(pickup, &model, rig, hg_rig_chord_slope(rig), loads);
        hg_delivery delivery = {pickup->parcel, seconds_m3, pickup->distance_m};
        if (!HG_APPEND(&operation->deliveries, delivery, error)) return false;
        size_t station =
            pickup->station + (pickup->along_m > rig->stations[pickup->station].distance_m + 1e-6);
        if (station > *farthest) *farthest = station;
        volume_m3 += parcel->volume_m3;
        climb_m4 += parcel->volume_m3 * (landing_m - parcel->ground_m);
    }
    operation->is_downhill =
        volume_m3 > 0 ? climb_m4 < 0 : rig->stations[rig->tail].ground_m > landing_m;
    return true;
}

/* The same transect as the line was found on. */
static bool retrace(hg_transect *transect, const hg_fleet *fleet, const hg_landing *landing,
                    const hg_candidate *line, hg_error *error) {
    if (line->drawn)
        return hg_transect_take_drawn(transect, fleet, landing->at, line, line->drawn->span_m,
                                      error);
    return hg_transect_take(transect, fleet, landing, line->azimuth_rad, error);
}

/* The room that describing a line needs. */
typedef struct {
    hg_transect transect;
    HG_LIST(hg_load) loads;
} line_scratch;

static bool rig_chosen(const hg_fleet *fleet, hg_assignment assignment, line_scratch *scratch,
                       hg_operation *operation, hg_pool *pool, hg_error *error) {
    const hg_candidate *line = assignment.candidate;
    hg_transect *transect = &scratch->transect;
    if (!retrace(transect, fleet, assignment.landing, line, error)) return false;
    if (!HG_RESERVE(&scratch->loads, transect->profile.stations.count, error)) return false;
    hg_load *loads = scratch->loads.items;
    hg_rig rig = {line->machine, transect->profile.stations.items, line->tail, line->tail_height_m,
                  line->supports};
    hg_yarding limit = hg_line_limit(&transect->profile, rig.machine);
    size_t last = hg_line_carry(&rig, limit, least_turn_kg(fleet, line), loads).last, farthest = 0;
    if (!deliver(fleet, assignment, &transect->strip, &rig, loads, operation, &farthest, error))
        return false;
    operation->tailhold =
        hg_point_along(assignment.landing->at, transect->ray.direction, hg_rig_span_m(&rig));
    return hg_rigged_describe(&operation->rigged, &rig, loads, farthest < last ? farthest : last,
                              pool, error);
}

static bool describe(const hg_fleet *fleet, hg_assignment assignment, hg_operation *operation,
                     hg_pool *pool, hg_error *error) {
    line_scratch scratch = {0};
    bool described = rig_chosen(fleet, assignment, &scratch, operation, pool, error);
    hg_transect_free(&scratch.transect);
    free(scratch.loads.items);
    return described;
}

const hg_family hg_cable_family = {.add_candidates = hg_fan_add_lines,
                                   .describe = describe,
                                   .refine_candidates = hg_fan_add_lines_between,
                                   .try_line = hg_drawn_try};
