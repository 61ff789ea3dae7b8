/* What differs between yarding systems. Each is one file. */
#ifndef HG_CABLE_SYSTEM_H
#define HG_CABLE_SYSTEM_H

#include "cable/line.h"

typedef struct {
    /* As hg_line_carry, for a rig whose rope is long enough, with the spar's load filled in. */
    hg_yarding (*carry)(const hg_rig *rig, hg_yarding limit, double least_kg, hg_load *loads);
    double (*tension_n)(const hg_rig *rig, size_t station, hg_load load);
} hg_yarding_system;

extern const hg_yarding_system hg_highlead_system, hg_skyline_system;

/* The pull that drags a unit of weight from a station to the one before it, with friction 0.6. */
static inline double hg_drag_share(const hg_station *from) {
    const hg_station *to = from - 1;
    double climb = to->ground_m - from->ground_m, run = from->distance_m - to->distance_m;
    return hg_max(0, (climb + 0.6 * run) / (from->ground_length_m - to->ground_length_m));
}

/* Stores a station's payload after the machine's cap. False if yarding ends before this station. */
static inline bool hg_load_settle(hg_load *load, const hg_machine *machine, double payload_kg,
                                  double least_kg) {
    load->payload_kg = hg_min(payload_kg, machine->max_load_kg);
    load->effective_kg = hg_min(load->payload_kg, load[-1].effective_kg);
    return load->effective_kg >= least_kg;
}

#endif
