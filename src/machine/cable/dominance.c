/* Tells when a yarder at a landing can be in no best layout, before its lines are worked out. */
#include "machine/cable/yarder.h"

/* Without the floor on a turn's time, time per volume is monotone in the turn's size, so one of the
 * two extremes is the least. */
static double least_cost_m3(const hg_turn_model *model, double distance_m) {
    const hg_machine *machine = model->machine;
    hg_trip trip = {.payload_kg = model->least_kg,
                    .travel_s =
                        hg_min(machine->cycle.per_distance_m, machine->cycle.per_lateral_m) *
                        distance_m};
    double smallest = hg_turn_seconds_m3(model, trip);
    trip.payload_kg = machine->max_load_kg;
    return hg_min(smallest, hg_turn_seconds_m3(model, trip)) *
           hg_min(1, machine->downhill.time_factor) * machine->cost_per_s;
}

/* `spare` is what the rival saves on set-up, less what the yarder might gain on each parcel. The
 * yarder may be in the sale already, and the rival not. */
bool hg_yarder_is_dominated(const hg_fleet *fleet, const hg_landing *landing,
                            const hg_machine *yarder, const hg_candidate_fan *fan) {
    if (fan->lines.count != 1 || landing->has_required_line) return false;
    const hg_site *site = fleet->site;
    const hg_config *config = fleet->config;
    const hg_candidate *rival = fan->lines.items; /* its parcels are in order */
    if (yarder->cycle.per_chord_slope != 0) return false;
    hg_machine floorless = *yarder;
    floorless.cycle.least_s = 0;
    double spare = yarder->setup_cost + yarder->rigging.fixed_s * yarder->cost_per_s -
                   rival->machine->setup_cost - rival->machine->move_in_cost;
    double reach_m = yarder->reach_m - 2 * yarder->spar_height_m + yarder->lateral_reach_m;
    hg_tile_walk walk = {0};
    bool has_more = hg_tiles_next(&rival->tiles, &walk);
    for (uint32_t number = 0; number < site->parcel_count; number++) {
        if (spare < 0) return false;
        const hg_parcel *parcel = &site->parcels[site->numbered[number]];
        const hg_timber *timber = &config->types.items[parcel->type];
        double otherwise = fleet->may_leave ? -hg_candidate_base(config, parcel) : -INFINITY,
               distance_m = hg_point_distance(parcel->at, landing->at);
        if (has_more && walk.parcel == number) {
            otherwise = hg_max(otherwise, walk.value);
            has_more = hg_tiles_next(&rival->tiles, &walk);
        }
        hg_turn_model model = hg_turn_model_of(&floorless, timber);
        if (parcel->sale != site->sale) continue;
        if (distance_m > reach_m || model.least_kg > yarder->max_load_kg) continue;
        /* Logs up to half a cell behind the spar count as beside it. */
        double cost_m3 = least_cost_m3(&model, hg_max(0, distance_m - site->grid.cell_m / 2));
        spare -=
            hg_max(0, hg_candidate_value(config, landing, parcel, parcel->volume_m3 * cost_m3) -
                          otherwise);
    }
    return spare >= 0;
}
