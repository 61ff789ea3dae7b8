#include "machine/cable/line.h"

#include "machine/cable/system.h"

const hg_yarding_system *const hg_yarding_systems[HG_SYSTEM_COUNT] = {
#define HG_CABLE_SYSTEM(constant, name, functions, traits) [constant] = &(functions),
#define HG_GROUND_SYSTEM(...)
#include "config/systems.def"
};

/* The slope that logs come down from a station, over about a tree's length. */
static double descent(const hg_station *stations, size_t from) {
    const double length_m = 30;
    size_t to = from - 1;
    while (to > 0 && stations[from].distance_m - stations[to].distance_m < length_m - 1e-6)
        to--;
    return (stations[from].ground_m - stations[to].ground_m) /
           (stations[from].distance_m - stations[to].distance_m);
}

hg_yarding hg_line_limit(const hg_profile *profile, const hg_machine *machine) {
    const hg_rig rig = {.machine = machine, .stations = profile->stations.items};
    for (size_t i = 1; i < profile->stations.count; i++) {
        const hg_station *station = &rig.stations[i];
        if (station->distance_m > profile->barrier_m) return hg_yarding_before(i, HG_STOP_BARRIER);
        if (station->is_at_road && station->distance_m > machine->landing_zone_m)
            return hg_yarding_before(i, HG_STOP_ROAD);
        if (station->side_slope > machine->max_side_slope)
            return hg_yarding_before(i, HG_STOP_SIDE_SLOPE);
        if (!hg_rig_is_downhill(&rig, i)) continue;
        if (descent(rig.stations, i) > machine->downhill.max_slope)
            return hg_yarding_before(i, HG_STOP_DOWNHILL_SLOPE);
        if (station->distance_m > machine->downhill.max_distance_m)
            return hg_yarding_before(i, HG_STOP_DOWNHILL_DISTANCE);
    }
    return (hg_yarding){profile->stations.count - 1, HG_STOP_TAILHOLD, profile->stations.count - 1};
}

static hg_yarding support_fault(const hg_rig *rig) {
    const hg_support_rules *rules = &rig->machine->supports;
    if ((double)rig->supports->count > rules->max_count)
        return (hg_yarding){0, HG_STOP_TOO_MANY_SUPPORTS, rig->tail};
    for (size_t i = 0, before = 0; i < rig->supports->count; i++) {
        hg_support support = rig->supports->items[i];
        if (support.station <= before || support.station >= rig->tail ||
            !hg_station_holds_support(&rig->stations[support.station], 1))
            return (hg_yarding){0, HG_STOP_SUPPORT_PLACE, support.station};
        if (support.height_m < rules->min_height_m - 1e-6 ||
            support.height_m > rules->max_height_m + 1e-6)
            return (hg_yarding){0, HG_STOP_SUPPORT_HEIGHT, support.station};
        if (!hg_station_holds_support(&rig->stations[support.station], support.height_m))
            return (hg_yarding){0, HG_STOP_SUPPORT_SHORT, support.station};
        before = support.station;
    }
    return (hg_yarding){0, HG_STOP_TAILHOLD, rig->tail};
}

hg_stop hg_line_fault(const hg_rig *rig) {
    const hg_machine *machine = rig->machine;
    if (rig->tail_height_m > machine->max_tail_height_m + 1e-6) return HG_STOP_TAIL_TOO_HIGH;
    if (hg_rig_rope_m(rig) > machine->reach_m) return HG_STOP_ROPE_TOO_SHORT;
    if (hg_machine_has(machine, HG_NEEDS_FALL) &&
        -hg_rig_chord_slope(rig) < machine->min_chord_slope)
        return HG_STOP_CHORD_TOO_FLAT;
    return rig->supports ? support_fault(rig).stop : HG_STOP_TAILHOLD;
}

hg_yarding hg_line_carry(const hg_rig *rig, hg_yarding limit, double least_kg, hg_load *loads) {
    hg_stop fault = hg_line_fault(rig);
    if (fault != HG_STOP_TAILHOLD)
        return (hg_yarding){0, fault, rig->supports ? support_fault(rig).place : rig->tail};
    fault = hg_tail_find(rig).stop;
    if (fault != HG_STOP_TAILHOLD) return (hg_yarding){0, fault, rig->tail};
    if (limit.last >= rig->tail) limit = (hg_yarding){rig->tail, HG_STOP_TAILHOLD, rig->tail};
    double most_kg = hg_line_full_load_kg(rig->machine);
    loads[0] = (hg_load){hg_rig_spar_top_m(rig), most_kg, most_kg};
    return hg_yarding_systems[rig->machine->system]->carry(rig, limit, least_kg, loads);
}

size_t hg_batch_carry(const hg_rig_batch *batch, hg_demand demand, hg_lanes *payloads_kg) {
    demand.most_kg = hg_min(demand.most_kg, hg_line_full_load_kg(batch->machine));
    if (demand.last > batch->farthest_tail) demand.last = batch->farthest_tail;
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++)
        payloads_kg[0].of[lane] = lane < batch->count ? demand.most_kg : 0;
    return hg_yarding_systems[batch->machine->system]->carry_batch(batch, demand, payloads_kg);
}

hg_line_state hg_line_state_at(const hg_rig *rig, size_t station, hg_load load) {
    return hg_yarding_systems[rig->machine->system]->state(rig, station, load);
}

bool hg_line_goes_through_timber(const hg_rig *rig) {
    size_t timbered = rig->tail;
    while (timbered > 0 && !hg_rig_meets_timber(rig, timbered))
        timbered--;
    return timbered > 0;
}

static double rigging_s(const hg_rig *rig, hg_tail tail, bool through_timber) {
    const hg_rigging_model *model = &rig->machine->rigging;
    if (tail.is_backspar && !through_timber) return rig->machine->backspar.move_s;
    /* To the ground at the tailhold, as in the thesis's Table 3. */
    double chord_m =
        hg_hypot(hg_rig_span_m(rig), hg_rig_spar_top_m(rig) - rig->stations[rig->tail].ground_m);
    double time_s = model->fixed_s + model->per_length_m * chord_m +
                    model->per_tail_height_m * rig->tail_height_m;
    for (size_t i = 0; i < hg_rig_support_count(rig); i++)
        time_s +=
            model->per_support_s + model->per_support_height_m * rig->supports->items[i].height_m;
    if (through_timber) time_s += model->through_timber_s;
    return time_s;
}

double hg_line_rigging_s(const hg_rig *rig) {
    return rigging_s(rig, hg_tail_find(rig), hg_line_goes_through_timber(rig));
}

double hg_line_rigging_cost(const hg_rig *rig) {
    return hg_line_rigging_cost_given(rig, hg_tail_find(rig), hg_line_goes_through_timber(rig));
}

double hg_line_rigging_cost_given(const hg_rig *rig, hg_tail tail, bool through_timber) {
    return rigging_s(rig, tail, through_timber) * rig->machine->cost_per_s +
           hg_tail_cost(rig, tail);
}

size_t hg_line_tail_height_count(const hg_machine *machine) {
    return 1 +
           (size_t)ceil(hg_max(0, machine->max_tail_height_m / machine->tail_height_step_m - 1e-6));
}

size_t hg_line_tail_heights_at(const hg_machine *machine, const hg_station *station) {
    double top_m = hg_footing_top_m(&station->footing, HG_BLOCK_DROP_M);
    if (hg_station_holds_backspar(station, machine))
        top_m = hg_max(top_m, machine->backspar.height_m);
    size_t count = hg_line_tail_height_count(machine);
    while (count > 1 && hg_line_tail_height_m(machine, count - 1) > top_m + 1e-9)
        count--;
    return count;
}

double hg_line_tail_height_m(const hg_machine *machine, size_t index) {
    return hg_min((double)index * machine->tail_height_step_m, machine->max_tail_height_m);
}

double hg_line_best_tail_height_m(hg_rig rig, hg_yarding limit, double least_kg, hg_load *loads,
                                  hg_line_merit *merit_of, void *user) {
    size_t count = hg_line_tail_heights_at(rig.machine, &rig.stations[rig.tail]);
    double best_m = 0, most = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        rig.tail_height_m = hg_line_tail_height_m(rig.machine, i);
        size_t last = hg_line_carry(&rig, limit, least_kg, loads).last;
        double merit = last > 0 ? merit_of(&rig, last, user) : -INFINITY;
        if (merit > most || (most == -INFINITY && hg_line_is_held(&rig))) {
            most = merit;
            best_m = rig.tail_height_m;
        }
    }
    return best_m;
}
