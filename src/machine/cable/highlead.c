/* The highlead: no lift, so the mainline drags logs, butt rigging and haulback over the ground. */
#include "machine/cable/system.h"

/* What is dragged besides the logs. */
static double gear_kg(const hg_rig *rig, size_t station) {
    double behind_m =
        rig->stations[rig->tail].ground_length_m - rig->stations[station].ground_length_m;
    return rig->machine->carriage_kg + rig->machine->haulback_kg_m * behind_m;
}

static double hanging_mainline_kg(const hg_rig *rig, size_t station) {
    return rig->machine->mainline_kg_m *
           hg_max(0, hg_rig_spar_top_m(rig) - rig->stations[station].ground_m);
}

static bool is_blind(const hg_rig *rig, size_t station, double chord_slope) {
    const hg_station *at = &rig->stations[station];
    return at->ground_m > hg_rig_spar_top_m(rig) + chord_slope * at->distance_m + 1e-6;
}

static double payload_kg(const hg_rig *rig, size_t station) {
    double pull_kg = rig->machine->max_tension_n / HG_GRAVITY - hanging_mainline_kg(rig, station);
    double share = hg_max(hg_drag_share(&rig->stations[station]), 1e-9);
    return pull_kg > 0 ? pull_kg / share - gear_kg(rig, station) : 0;
}

static hg_yarding carry(const hg_rig *rig, hg_yarding limit, double least_kg, hg_load *loads) {
    double chord_slope = hg_rig_chord_slope(rig);
    loads[0].carriage_m = rig->stations[0].ground_m;
    for (size_t i = 1; i <= limit.last; i++) {
        if (rig->stations[i].suspension != HG_SUSPEND_NONE)
            return hg_yarding_before(i, HG_STOP_NO_LIFT);
        if (is_blind(rig, i, chord_slope)) return hg_yarding_before(i, HG_STOP_BLIND_LEAD);
        loads[i].carriage_m = rig->stations[i].ground_m;
        if (!hg_load_settle(&loads[i], rig->machine, payload_kg(rig, i), least_kg))
            return hg_yarding_before(i, HG_STOP_PAYLOAD);
    }
    return limit;
}

static size_t carry_batch(const hg_rig_batch *batch, hg_demand demand, hg_lanes *payloads_kg) {
    for (size_t i = 1; i <= demand.last; i++) {
        if (batch->stations[i].suspension != HG_SUSPEND_NONE) return i - 1;
        payloads_kg[i] = (hg_lanes){0};
        for (size_t lane = 0; lane < batch->count; lane++) {
            const hg_rig *rig = &batch->rigs[lane];
            if (i <= rig->tail && !is_blind(rig, i, batch->chord_slope.of[lane]))
                payloads_kg[i].of[lane] =
                    hg_max(0, hg_min(payload_kg(rig, i), payloads_kg[i - 1].of[lane]));
        }
        if (!hg_lanes_reach(&payloads_kg[i], demand.least_kg)) return i - 1;
    }
    return demand.last;
}

static hg_line_state state(const hg_rig *rig, size_t station, hg_load load) {
    double dragged_kg = load.payload_kg + gear_kg(rig, station);
    double tension_n = HG_GRAVITY * (dragged_kg * hg_drag_share(&rig->stations[station]) +
                                     hanging_mainline_kg(rig, station));
    return (hg_line_state){load.carriage_m, tension_n, tension_n};
}

const hg_yarding_system hg_highlead_system = {carry, carry_batch, state, NULL};
