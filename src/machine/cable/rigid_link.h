/* A skyline's two straight links on a profile, for one rig and for a batch alike. */
#ifndef HG_MACHINE_CABLE_RIGID_LINK_H
#define HG_MACHINE_CABLE_RIGID_LINK_H

#include "machine/cable/system.h"

/* A single-span skyline as two rigid links (Carson and Mann 1971, as given by Dykstra 1976, 3.13).
 * Any one unit of length and of weight will do. */
typedef struct {
    double span, distance; /* L and D: horizontal, to the tailhold and to the carriage */
    double drop,
        chord_drop; /* Y and H: from the spar's top down to the carriage and to the tailhold */
    double skyline, mainline; /* w and m: weights per length */
    double carriage;          /* C */
    double legs;              /* n: 2 for a running skyline, else 1 */
} hg_rigid_link;

/* The tension that the skyline loses from its higher end down to the carriage. */
static inline double hg_rigid_link_hanging(const hg_rigid_link *link) {
    return link->skyline * (link->drop - hg_min(link->chord_drop, 0));
}

/* What the carriage bears besides the payload: itself, and half of the ropes to either side. */
static inline double hg_rigid_link_tare(const hg_rigid_link *link) {
    double front = hg_hypot(link->distance, link->drop),
           back = hg_hypot(link->span - link->distance, link->drop - link->chord_drop);
    return ((link->skyline + link->mainline) * front + link->legs * link->skyline * back) / 2 +
           link->carriage;
}

/* The fully suspended payload with `tension` at the rope's higher end; 0 or less if it bears none.
 * The horizontal tension times the deflection, Y / D + t, is multiplied out to need one division,
 * and there is no branch, so that it can be vectorised. */
static inline double hg_rigid_link_payload(const hg_rigid_link *link, double tension) {
    double run = link->span - link->distance, rise = link->drop - link->chord_drop;
    double left = tension - hg_rigid_link_hanging(link), half_weight = link->skyline * run / 2;
    double pull = link->skyline * rise / 2 + sqrt(left * left - half_weight * half_weight),
           sag = link->drop * run + rise * link->distance;
    double payload =
        link->legs * pull * sag / (link->distance * hg_hypot(run, rise)) - hg_rigid_link_tare(link);
    return hg_min(left - half_weight, sag) > 0 ? payload : 0;
}

/* The ends of the rope. */
typedef struct {
    double spar_m, tail_m, span_m;
} hg_chord_ends;

static inline hg_chord_ends hg_chord_of(const hg_rig *rig) {
    return (hg_chord_ends){hg_rig_spar_top_m(rig), hg_rig_tail_top_m(rig), hg_rig_span_m(rig)};
}

static inline hg_rigid_link hg_rigid_link_at(const hg_machine *machine, hg_chord_ends ends,
                                             const hg_station *station, double carriage_m) {
    return (hg_rigid_link){
        .span = ends.span_m,
        .distance = station->distance_m,
        .drop = ends.spar_m - carriage_m,
        .chord_drop = ends.spar_m - ends.tail_m,
        .skyline = machine->skyline_kg_m,
        .mainline = machine->mainline_kg_m,
        .carriage = machine->carriage_kg,
        .legs = hg_machine_has(machine, HG_RUNS_ON_HAULBACK) ? 2 : 1,
    };
}

/* 1 while the logs drag, falling to 0 as the carriage rises from the partial to the full clearance.
 */
static inline double hg_rigid_link_contact(const hg_machine *machine, const hg_station *station,
                                           double carriage_m) {
    double full_m = machine->clearance_m[HG_SUSPEND_FULL],
           per_m = 1 / (full_m - machine->clearance_m[HG_SUSPEND_PARTIAL]);
    double most = station->suspension == HG_SUSPEND_FULL ? 0 : 1;
    return hg_min(hg_max((full_m - (carriage_m - station->ground_m)) * per_m, 0), most);
}

static inline double hg_rigid_link_skyline_kg(const hg_machine *machine, const hg_rigid_link *link,
                                              double contact) {
    double drag_factor = 1 + (machine->drag_factor - 1) * contact;
    return drag_factor * hg_rigid_link_payload(link, machine->max_tension_n / HG_GRAVITY);
}

/* The mainline holds its own hanging length, and the carriage on a slope of this sine. */
static inline double hg_mainline_spare_kg(const hg_machine *machine, double drop_m, double sine) {
    return machine->mainline_tension_n / HG_GRAVITY - machine->mainline_kg_m * hg_max(0, drop_m) -
           machine->carriage_kg * sine;
}

/* With what it has to spare it must lift the turn, and drag it where that takes more. */
static inline double hg_rigid_link_mainline_kg(const hg_machine *machine, const hg_rigid_link *link,
                                               double contact, double drag_share) {
    double sine = fabs(link->drop) / hg_hypot(link->distance, link->drop);
    return hg_mainline_spare_kg(machine, link->drop, sine) /
           hg_max(contact > 0 ? drag_share : 0, 1);
}

/* The lowest carriage that has its clearance and keeps the rope before it above the ground. For
 * each station in turn; `steepest` starts at minus infinity. */
static inline double hg_rigid_link_clear_front(const hg_machine *machine, double spar_m,
                                               const hg_station *station, double *steepest) {
    *steepest = hg_max(*steepest, (station->ground_m - spar_m) / station->distance_m);
    return hg_max(station->ground_m + station->canopy_m + machine->clearance_m[station->suspension],
                  spar_m + *steepest * station->distance_m);
}

#endif
