/* A skyline's two straight links on a profile, for one rig and for a batch alike. */
#ifndef HG_MACHINE_CABLE_LINKS_H
#define HG_MACHINE_CABLE_LINKS_H

#include "machine/cable/skyline.h"

/* The ends of the rope. */
typedef struct {
    double spar_m, tail_m, span_m;
} hg_chord_ends;

static inline hg_chord_ends hg_chord_of(const hg_rig *rig) {
    return (hg_chord_ends){hg_rig_spar_top_m(rig), hg_rig_tail_top_m(rig), hg_rig_span_m(rig)};
}

static inline hg_rigid_link hg_link_at(const hg_machine *machine, hg_chord_ends ends,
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
static inline double hg_link_contact(const hg_machine *machine, const hg_station *station,
                                     double carriage_m) {
    double full_m = machine->clearance_m[HG_SUSPEND_FULL],
           per_m = 1 / (full_m - machine->clearance_m[HG_SUSPEND_PARTIAL]);
    double most = station->suspension == HG_SUSPEND_FULL ? 0 : 1;
    return hg_min(hg_max((full_m - (carriage_m - station->ground_m)) * per_m, 0), most);
}

static inline double hg_link_skyline_kg(const hg_machine *machine, const hg_rigid_link *link,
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
static inline double hg_link_mainline_kg(const hg_machine *machine, const hg_rigid_link *link,
                                         double contact, double drag_share) {
    double sine = fabs(link->drop) / hg_hypot(link->distance, link->drop);
    return hg_mainline_spare_kg(machine, link->drop, sine) /
           hg_max(contact > 0 ? drag_share : 0, 1);
}

/* The lowest carriage that has its clearance and keeps the rope before it above the ground. For
 * each station in turn; `steepest` starts at minus infinity. */
static inline double hg_link_clear_front(const hg_machine *machine, double spar_m,
                                         const hg_station *station, double *steepest) {
    *steepest = hg_max(*steepest, (station->ground_m - spar_m) / station->distance_m);
    return hg_max(station->ground_m + station->canopy_m + machine->clearance_m[station->suspension],
                  spar_m + *steepest * station->distance_m);
}

#endif
