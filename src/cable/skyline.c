/* Gravity, live and running skylines: the rope is paid out until the carriage rides as low as it
 * may. */
#include "base/vector.h"
#include "cable/rigid_link.h"
#include "cable/system.h"

/* The ends of the rope. */
typedef struct {
    double spar_m, tail_m, span_m;
} chord;

static chord chord_of(const hg_rig *rig) {
    return (chord){hg_rig_spar_top_m(rig), hg_rig_tail_top_m(rig), hg_rig_span_m(rig)};
}

static hg_rigid_link link_at(const hg_machine *machine, chord ends, const hg_station *station,
                             double carriage_m) {
    return (hg_rigid_link){
        .span = ends.span_m,
        .distance = station->distance_m,
        .drop = ends.spar_m - carriage_m,
        .chord_drop = ends.spar_m - ends.tail_m,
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
    double full_m = machine->clearance_m[HG_SUSPEND_FULL],
           per_m = 1 / (full_m - machine->clearance_m[HG_SUSPEND_PARTIAL]);
    double most = station->suspension == HG_SUSPEND_FULL ? 0 : 1;
    return hg_min(hg_max((full_m - (carriage_m - station->ground_m)) * per_m, 0), most);
}

static double drag_factor(const hg_machine *machine, double contact) {
    return 1 + (machine->drag_factor - 1) * contact;
}

static double skyline_payload_kg(const hg_machine *machine, const hg_rigid_link *link,
                                 double contact) {
    return drag_factor(machine, contact) *
           hg_rigid_link_payload(link, machine->max_tension_n / HG_GRAVITY);
}

/* The mainline holds its own hanging length, and the carriage on a slope of this sine. */
static double mainline_spare_kg(const hg_machine *machine, double drop_m, double sine) {
    return machine->mainline_tension_n / HG_GRAVITY - machine->mainline_kg_m * hg_max(0, drop_m) -
           machine->carriage_kg * sine;
}

/* With what it has to spare it must lift the turn, and drag it where that takes more. */
static double mainline_payload_kg(const hg_machine *machine, const hg_rigid_link *link,
                                  double contact, double drag_share) {
    double sine = fabs(link->drop) / hg_hypot(link->distance, link->drop);
    return mainline_spare_kg(machine, link->drop, sine) / hg_max(contact > 0 ? drag_share : 0, 1);
}

/* The lowest carriage that has its clearance and keeps the rope before it above the ground. For
 * each station in turn; `steepest` starts at minus infinity. */
static double clear_front_leg(const hg_machine *machine, double spar_m, const hg_station *station,
                              double *steepest) {
    *steepest = hg_max(*steepest, (station->ground_m - spar_m) / station->distance_m);
    return hg_max(station->ground_m + station->canopy_m + machine->clearance_m[station->suspension],
                  spar_m + *steepest * station->distance_m);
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
    size_t blocked = clear_back_leg(rig, loads);
    if (blocked)
        return (hg_yarding){0, HG_STOP_ROPE_IN_GROUND, blocked};
    if (limit.last == rig->tail)
        limit.last--;
    const chord ends = chord_of(rig);
    double steepest = -INFINITY;
    for (size_t i = 1; i <= limit.last; i++) {
        const hg_station *station = &rig->stations[i];
        double carriage_m =
            hg_max(clear_front_leg(machine, ends.spar_m, station, &steepest), loads[i].carriage_m);
        loads[i].carriage_m = carriage_m;

        hg_rigid_link link = link_at(machine, ends, station, carriage_m);
        double contact = ground_contact(machine, station, carriage_m);
        double payload_kg =
            hg_min(skyline_payload_kg(machine, &link, contact),
                   mainline_payload_kg(machine, &link, contact, hg_drag_share(station)));
        if (!hg_load_settle(&loads[i], machine, payload_kg, least_kg))
            return hg_yarding_before(i, HG_STOP_PAYLOAD);
    }
    return limit;
}

/* As clear_back_leg, into `rows` from 1 on. Row 0 has the spar's payloads, and a rig whose chord is
 * not clear loses its own. */
static void clear_back_legs(const hg_bundle *bundle, hg_lanes *restrict rows) {
    hg_lanes steepest, deepest_m = {0};
    for (size_t lane = 0; lane < HG_BUNDLE_RIGS; lane++)
        steepest.of[lane] = -INFINITY;
    for (size_t i = bundle->farthest_tail - 1; i > 0; i--) {
        const hg_station *station = &bundle->stations[i];
#pragma omp simd
        for (size_t lane = 0; lane < HG_BUNDLE_RIGS; lane++) {
            double tail_m = bundle->tail_top_m.of[lane],
                   back_m = bundle->span_m.of[lane] - station->distance_m,
                   rise_m = station->ground_m - tail_m;
            rise_m = back_m > 0 ? rise_m : -INFINITY; /* no ground counts past the tailhold */
            steepest.of[lane] = hg_max(rise_m / fabs(back_m), steepest.of[lane]);
            rows[i].of[lane] = tail_m + steepest.of[lane] * back_m;
            deepest_m.of[lane] =
                hg_max(rise_m + bundle->chord_slope.of[lane] * back_m, deepest_m.of[lane]);
        }
    }
    for (size_t lane = 0; lane < HG_BUNDLE_RIGS; lane++)
        rows[0].of[lane] = deepest_m.of[lane] > 0 ? 0 : rows[0].of[lane];
}

static chord chord_in(const hg_bundle *bundle, size_t lane, double spar_m) {
    return (chord){spar_m, bundle->tail_top_m.of[lane], bundle->span_m.of[lane]};
}

/* Each row holds the back legs' carriages until its payloads take their place. */
HG_VECTORISED static size_t carry_bundle(const hg_bundle *restrict bundle, hg_demand demand,
                                         hg_lanes *restrict rows) {
    const hg_machine copy = *bundle->machine, *machine = &copy; /* which no store can change */
    double spar_m = hg_rig_spar_top_m(&bundle->rigs[0]), steepest = -INFINITY;
    size_t last = demand.last - (demand.last == bundle->farthest_tail);
    clear_back_legs(bundle, rows);
    for (size_t i = 1; i <= last; i++) {
        const hg_station here = bundle->stations[i], *station = &here;
        double lowest_m = clear_front_leg(machine, spar_m, station, &steepest);
        hg_lanes carriage_m;
#pragma omp simd
        for (size_t lane = 0; lane < HG_BUNDLE_RIGS; lane++) {
            double at_m = carriage_m.of[lane] = hg_max(lowest_m, rows[i].of[lane]);
            hg_rigid_link link = link_at(machine, chord_in(bundle, lane, spar_m), station, at_m);
            double kg = skyline_payload_kg(machine, &link, ground_contact(machine, station, at_m));
            rows[i].of[lane] =
                link.distance < link.span ? hg_max(hg_min(kg, rows[i - 1].of[lane]), 0) : 0;
        }
        /* Mostly the mainline has enough to spare wherever the carriage is. */
        if (mainline_spare_kg(machine, spar_m - lowest_m, 1) <
            HG_MOST_DRAG_SHARE * demand.most_kg) {
            double share = hg_drag_share(&bundle->stations[i]);
#pragma omp simd
            for (size_t lane = 0; lane < HG_BUNDLE_RIGS; lane++) {
                double at_m = carriage_m.of[lane];
                hg_rigid_link link =
                    link_at(machine, chord_in(bundle, lane, spar_m), station, at_m);
                double kg = mainline_payload_kg(machine, &link,
                                                ground_contact(machine, station, at_m), share);
                rows[i].of[lane] = hg_max(hg_min(kg, rows[i].of[lane]), 0);
            }
        }
        if (!hg_lanes_reach(&rows[i], demand.least_kg))
            return i - 1;
    }
    return last;
}

static double tension_n(const hg_rig *rig, size_t station, hg_load load) {
    const hg_station *at = &rig->stations[station];
    hg_rigid_link link = link_at(rig->machine, chord_of(rig), at, load.carriage_m);
    double contact = ground_contact(rig->machine, at, load.carriage_m);
    return HG_GRAVITY *
           hg_rigid_link_tension(&link, load.payload_kg / drag_factor(rig->machine, contact));
}

const hg_yarding_system hg_skyline_system = {carry, carry_bundle, tension_n};
