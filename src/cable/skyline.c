/* Gravity, live and running skylines: the rope is paid out until the carriage rides as low as it
 * may. */
#include "cable/rigid_link.h"
#include "cable/system.h"

static hg_rigid_link link_at(const hg_rig *rig, size_t station, double carriage_m) {
    const hg_machine *machine = rig->machine;
    double spar_m = hg_rig_spar_top_m(rig);
    return (hg_rigid_link){
        .span = hg_rig_span_m(rig),
        .distance = rig->stations[station].distance_m,
        .drop = spar_m - carriage_m,
        .chord_drop = spar_m - hg_rig_tail_top_m(rig),
        .skyline = machine->skyline_kg_m,
        .mainline = machine->mainline_kg_m,
        .carriage = machine->carriage_kg,
        .legs = machine->system == HG_RUNNING_SKYLINE ? 2 : 1,
    };
}

/* 1 while the logs drag, falling to 0 as the carriage rises from the partial to the full clearance.
 */
static double ground_contact(const hg_machine *machine, const hg_station *station,
                             double carriage_m) {
    if (station->suspension == HG_SUSPEND_FULL)
        return 0;
    double full_m = machine->clearance_m[HG_SUSPEND_FULL],
           partial_m = machine->clearance_m[HG_SUSPEND_PARTIAL];
    return hg_min(1, hg_max(0, (full_m - (carriage_m - station->ground_m)) / (full_m - partial_m)));
}

static double drag_factor(const hg_machine *machine, double contact) {
    return 1 + (machine->drag_factor - 1) * contact;
}

/* The mainline holds the carriage on the slope and its own hanging length. With what is left it
 * must lift the turn, and drag it where that takes more. */
static double mainline_payload_kg(const hg_machine *machine, const hg_station *station,
                                  const hg_rigid_link *link, double contact) {
    double spare_kg = machine->mainline_tension_n / HG_GRAVITY -
                      link->mainline * hg_max(0, link->drop) -
                      link->carriage * fabs(link->drop) / hg_hypot(link->distance, link->drop);
    return contact > 0 ? spare_kg / hg_max(1, hg_drag_share(station)) : spare_kg;
}

/* Sets each carriage as low as keeps the rope behind it above the ground. Returns the station where
 * the ground stands highest over the chord, or 0 if the chord is clear. */
static size_t clear_back_leg(const hg_rig *rig, hg_load *loads) {
    double span_m = hg_rig_span_m(rig), tail_m = hg_rig_tail_top_m(rig), steepest = -INFINITY;
    double chord_slope = hg_rig_chord_slope(rig), deepest_m = 0;
    size_t worst = 0;
    for (size_t i = rig->tail - 1; i > 0; i--) {
        double back_m = span_m - rig->stations[i].distance_m,
               rise_m = rig->stations[i].ground_m - tail_m;
        steepest = hg_max(steepest, rise_m / back_m);
        loads[i].carriage_m = tail_m + steepest * back_m;
        if (rise_m + chord_slope * back_m > deepest_m) {
            deepest_m = rise_m + chord_slope * back_m;
            worst = i;
        }
    }
    return worst;
}

static hg_yarding carry(const hg_rig *rig, hg_yarding limit, double least_kg, hg_load *loads) {
    const hg_machine *machine = rig->machine;
    if (machine->system == HG_GRAVITY_SKYLINE &&
        -hg_rig_chord_slope(rig) < machine->min_chord_slope)
        return (hg_yarding){0, HG_STOP_CHORD_TOO_FLAT, rig->tail};
    size_t blocked = clear_back_leg(rig, loads);
    if (blocked)
        return (hg_yarding){0, HG_STOP_ROPE_IN_GROUND, blocked};
    if (limit.last == rig->tail)
        limit.last--;
    double spar_m = hg_rig_spar_top_m(rig), steepest = -INFINITY;
    for (size_t i = 1; i <= limit.last; i++) {
        const hg_station *station = &rig->stations[i];
        steepest = hg_max(steepest, (station->ground_m - spar_m) / station->distance_m);
        double over_ground_m =
            station->ground_m + station->canopy_m + machine->clearance_m[station->suspension];
        double carriage_m = hg_max(
            over_ground_m, hg_max(loads[i].carriage_m, spar_m + steepest * station->distance_m));
        loads[i].carriage_m = carriage_m;

        hg_rigid_link link = link_at(rig, i, carriage_m);
        double contact = ground_contact(machine, station, carriage_m);
        double skyline_kg = drag_factor(machine, contact) *
                            hg_rigid_link_payload(&link, machine->max_tension_n / HG_GRAVITY);
        if (!hg_load_settle(
                &loads[i], machine,
                hg_min(skyline_kg, mainline_payload_kg(machine, station, &link, contact)),
                least_kg))
            return hg_yarding_before(i, HG_STOP_PAYLOAD);
    }
    return limit;
}

static double tension_n(const hg_rig *rig, size_t station, hg_load load) {
    hg_rigid_link link = link_at(rig, station, load.carriage_m);
    double contact = ground_contact(rig->machine, &rig->stations[station], load.carriage_m);
    return HG_GRAVITY *
           hg_rigid_link_tension(&link, load.payload_kg / drag_factor(rig->machine, contact));
}

const hg_yarding_system hg_skyline_system = {carry, tension_n};
