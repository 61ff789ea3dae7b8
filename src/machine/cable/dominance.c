/* Tells when a yarder at a landing can be in no best layout, before its lines are worked out. */
#include "base/groups.h"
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

/* A ground machine's tiles are in order. */
static double value_at(const hg_candidate *rival, uint32_t number) {
    uint32_t at =
        hg_group_find((hg_group){rival->tiles.places, rival->tiles.count}, number / HG_LANES);
    return at == HG_NONE ? HG_ABSENT : rival->tiles.values[at].of[number % HG_LANES];
}

/* `spare` is what the rival saves on set-up, even if it has to be moved in, less what the yarder
 * might gain on each parcel. */
static bool dominates(const hg_fleet *fleet, const hg_landing *landing, const hg_machine *yarder,
                      const hg_candidate *rival) {
    const hg_site *site = fleet->site;
    const hg_config *config = fleet->config;
    hg_machine floorless = *yarder;
    floorless.cycle.least_s = 0;
    double rigging_s = yarder->rigging.fixed_s;
    if (yarder->backspar.height_m > 0) rigging_s = hg_min(rigging_s, yarder->backspar.move_s);
    double spare = yarder->setup_cost + rigging_s * yarder->cost_per_s -
                   rival->machine->setup_cost - rival->machine->move_in_cost;
    double reach_m = yarder->reach_m - 2 * yarder->spar_height_m + yarder->lateral_reach_m;
    hg_parcel_walk near = hg_site_parcels_near(site, landing->at, reach_m);
    for (uint32_t index; spare >= 0 && hg_parcel_walk_next(&near, &index);) {
        const hg_parcel *parcel = &site->parcels[index];
        double distance_m = hg_point_distance(parcel->at, landing->at);
        if (distance_m > reach_m || parcel->sale != site->sale) continue;
        hg_turn_model model = hg_fleet_turn_in(fleet, yarder, parcel);
        model.machine = &floorless;
        if (model.least_kg > yarder->max_load_kg || !hg_machine_fits_cut(yarder, parcel)) continue;
        /* Logs up to half a cell behind the spar count as beside it. */
        double cost_m3 = least_cost_m3(&model, hg_max(0, distance_m - site->grid.cell_m / 2));
        spare -=
            hg_max(0, hg_candidate_value(config, landing, parcel, parcel->volume_m3 * cost_m3) -
                          value_at(rival, parcel->number));
    }
    return spare >= 0;
}

bool hg_yarder_is_dominated(const hg_fleet *fleet, const hg_landing *landing,
                            const hg_machine *yarder, const hg_candidate_fan *fan) {
    if (landing->has_required_line || yarder->cycle.per_chord_slope != 0) return false;
    for (size_t i = 0; i < fan->lines.count && !hg_candidate_has_line(&fan->lines.items[i]); i++)
        if (dominates(fleet, landing, yarder, &fan->lines.items[i])) return true;
    return false;
}
