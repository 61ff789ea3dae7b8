/* What differs between yarding systems. Each names one of these in config/systems.def. */
#ifndef HG_MACHINE_CABLE_SYSTEM_H
#define HG_MACHINE_CABLE_SYSTEM_H

#include "machine/cable/batch.h"
#include "machine/cable/log_pull.h"

typedef struct {
    /* As hg_line_carry, for a rig without a fault, with the spar's load filled in. */
    hg_yarding (*carry)(const hg_rig *rig, hg_yarding limit, double least_kg, hg_load *loads);
    /* As hg_batch_carry, with the spar's payloads filled in and no demand past the tailholds.
     * NULL for the standing skyline, whose rigs are too unlike to share the work. */
    size_t (*carry_batch)(const hg_rig_batch *batch, hg_demand demand, hg_lanes *payloads_kg);
    hg_line_state (*state)(const hg_rig *rig, size_t station, hg_load load);
    double (*deflection)(const hg_rig *rig, const hg_load *loads, size_t last); /* may be NULL */
} hg_yarding_system;

#define HG_CABLE_SYSTEM(constant, name, functions, traits) extern const hg_yarding_system functions;
#define HG_GROUND_SYSTEM(...)
#include "config/systems.def"

/* The pull that drags a unit of weight from a station to the one before it. */
static inline double hg_drag_share(const hg_station *from) {
    const hg_station *to = from - 1;
    double climb = to->ground_m - from->ground_m, run = from->distance_m - to->distance_m;
    return hg_max(0,
                  (climb + HG_LOG_FRICTION * run) / (from->ground_length_m - to->ground_length_m));
}

/* No slope takes more: the hypotenuse of 1 and the friction, rounded up. */
#define HG_MOST_DRAG_SHARE 1.17

/* Stores a station's payload after the machine's cap. False if yarding ends before this station. */
static inline bool hg_load_settle(hg_load *load, const hg_machine *machine, double payload_kg,
                                  double least_kg) {
    load->payload_kg = hg_min(payload_kg, machine->max_load_kg);
    load->effective_kg = hg_min(load->payload_kg, load[-1].effective_kg);
    return load->effective_kg >= least_kg;
}

static inline bool hg_lanes_reach(const hg_lanes *lanes, double least) {
    int64_t any = 0;
#pragma omp simd reduction(| : any)
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++)
        any |= lanes->of[lane] >= least;
    return any;
}

#endif
