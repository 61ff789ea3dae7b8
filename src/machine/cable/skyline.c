/* Gravity, live and running skylines, whose rope is paid out until the carriage rides as low as it
 * may. The thesis's straight links give the most that a turn may weigh, and carriage.c cuts that to
 * what the sagging ropes hold. */
#include "machine/cable/skyline.h"
#include "machine/cable/carriage.h"
#include "machine/cable/line.h"
#include "machine/cable/rigid_link.h"

/* The lowest carriage that has its clearance and a straight line to either end. */
static double lowest_carriage_m(const hg_rig *rig, size_t station) {
    const hg_chord_ends ends = hg_chord_of(rig);
    double front_m = 0, steepest = -INFINITY;
    for (size_t i = 1; i <= station; i++)
        front_m =
            hg_rigid_link_clear_front(rig->machine, ends.spar_m, &rig->stations[i], &steepest);
    steepest = -INFINITY;
    for (const hg_station *at = &rig->stations[station]; at < &rig->stations[rig->tail]; at++)
        steepest = hg_max(steepest, (at->ground_m - ends.tail_m) / (ends.span_m - at->distance_m));
    double back_m = ends.span_m - rig->stations[station].distance_m;
    return hg_max(front_m, ends.tail_m + steepest * back_m);
}

/* The station where the ground stands highest over the chord, or 0 if the chord is clear. */
static size_t find_obstacle(const hg_rig *rig) {
    double span_m = hg_rig_span_m(rig), tail_m = hg_rig_tail_top_m(rig);
    double chord_slope = hg_rig_chord_slope(rig), highest_m = 0;
    size_t worst = 0;
    for (size_t i = rig->tail - 1; i > 0; i--) {
        const hg_station *at = &rig->stations[i];
        double over_m = at->ground_m - tail_m + chord_slope * (span_m - at->distance_m);
        if (over_m > highest_m) {
            highest_m = over_m;
            worst = i;
        }
    }
    return worst;
}

/* The heaviest turn that straight links would bear at a station, up to `most_kg`. */
static hg_load linked_load(const hg_rig *rig, size_t station, double most_kg) {
    const hg_machine *machine = rig->machine;
    const hg_station *at = &rig->stations[station];
    double lowest_m = lowest_carriage_m(rig, station);
    hg_rigid_link link = hg_rigid_link_at(machine, hg_chord_of(rig), at, lowest_m);
    double contact = hg_rigid_link_contact(machine, at, lowest_m);
    most_kg = hg_min(most_kg, hg_rigid_link_skyline_kg(machine, &link, contact));
    most_kg =
        hg_min(most_kg, hg_rigid_link_mainline_kg(machine, &link, contact, hg_drag_share(at)));
    return (hg_load){.carriage_m = lowest_m, .payload_kg = hg_max(most_kg, 0)};
}

/* What the sagging ropes hold of that. */
static hg_load true_load(const hg_rig *rig, size_t station, hg_load linked) {
    hg_rig_batch batch = hg_batch_of(rig);
    hg_carriage_loads loads = {{{linked.payload_kg}}, {{linked.carriage_m}}};
    hg_carriage_heaviest(&batch, station, &loads);
    return (hg_load){.carriage_m = loads.carriage_m.of[0], .payload_kg = loads.payload_kg.of[0]};
}

static hg_line_state state(const hg_rig *rig, size_t station, hg_load load) {
    return hg_carriage_lowest(rig, station, lowest_carriage_m(rig, station), load);
}

/* The station nearest to mid-span. */
static size_t middle_of(const hg_rig *rig) {
    size_t middle = rig->tail / 2 > 1 ? rig->tail / 2 : 1;
    double span_m = hg_rig_span_m(rig);
    const hg_station *at = rig->stations;
    while (middle > 1 && at[middle - 1].distance_m + at[middle].distance_m >= span_m)
        middle--;
    while (middle + 1 < rig->tail && at[middle].distance_m + at[middle + 1].distance_m < span_m)
        middle++;
    return middle;
}

static double deflection_at(const hg_rig *rig, size_t station, double carriage_m) {
    double chord_m =
        hg_rig_spar_top_m(rig) + hg_rig_chord_slope(rig) * rig->stations[station].distance_m;
    return hg_max(chord_m - carriage_m, 0) / hg_rig_span_m(rig);
}

/* Under the heaviest turn that can pass there, whether the line yards so far or not. */
double hg_skyline_deflection(const hg_rig *rig) {
    size_t middle = middle_of(rig);
    hg_load load = true_load(rig, middle, linked_load(rig, middle, rig->machine->max_load_kg));
    return deflection_at(rig, middle,
                         load.payload_kg > 0 ? state(rig, middle, load).carriage_m
                                             : lowest_carriage_m(rig, middle));
}

/* As by lowest_carriage_m, without its divisions. */
bool hg_line_may_deflect(const hg_rig *rig) {
    const hg_machine *machine = rig->machine;
    if (machine->min_deflection == 0) return true;
    const hg_chord_ends ends = hg_chord_of(rig);
    const hg_station *middle = &rig->stations[middle_of(rig)];
    double carriage_m = ends.spar_m + hg_rig_chord_slope(rig) * middle->distance_m -
                        machine->min_deflection * ends.span_m;
    if (middle->ground_m + middle->canopy_m + machine->clearance_m[middle->suspension] > carriage_m)
        return false;
    double slope = (carriage_m - ends.tail_m) / (ends.span_m - middle->distance_m);
    for (const hg_station *at = middle + 1; at < &rig->stations[rig->tail]; at++)
        if (at->ground_m > ends.tail_m + slope * (ends.span_m - at->distance_m)) return false;
    slope = (carriage_m - ends.spar_m) / middle->distance_m;
    for (const hg_station *at = middle - 1; at > rig->stations; at--)
        if (at->ground_m > ends.spar_m + slope * at->distance_m) return false;
    return true;
}

bool hg_line_deflects(const hg_rig *rig) {
    double least = rig->machine->min_deflection;
    return least == 0 || hg_skyline_deflection(rig) >= least;
}

static hg_yarding carry(const hg_rig *rig, hg_yarding limit, double least_kg, hg_load *loads) {
    size_t obstacle = find_obstacle(rig);
    if (obstacle) return (hg_yarding){0, HG_STOP_ROPE_IN_GROUND, obstacle};
    if (rig->tail > 1 && !hg_line_deflects(rig))
        return (hg_yarding){0, HG_STOP_DEFLECTION, middle_of(rig)};
    if (limit.last == rig->tail) limit.last--;
    for (size_t i = 1; i <= limit.last; i++) {
        hg_load linked = linked_load(rig, i, rig->machine->max_load_kg);
        loads[i] = true_load(rig, i, linked);
        if (linked.payload_kg > 0 && loads[i].payload_kg == 0)
            return hg_yarding_before(i, HG_STOP_SAG);
        if (!hg_load_settle(&loads[i], rig->machine, loads[i].payload_kg, least_kg))
            return hg_yarding_before(i, HG_STOP_PAYLOAD);
    }
    return limit;
}

static double deflection(const hg_rig *rig, const hg_load *loads, size_t last) {
    (void)loads;
    (void)last;
    return hg_skyline_deflection(rig);
}

const hg_yarding_system hg_skyline_system = {carry, hg_skyline_carry_batch, state, deflection};
