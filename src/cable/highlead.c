/* The highlead: no lift, so the mainline drags logs, butt rigging and haulback over the ground. */
#include "cable/system.h"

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

static hg_yarding carry(const hg_rig *rig, hg_yarding limit, double least_kg, hg_load *loads) {
    double spar_m = hg_rig_spar_top_m(rig), chord_slope = hg_rig_chord_slope(rig);
    loads[0].carriage_m = rig->stations[0].ground_m;
    for (size_t i = 1; i <= limit.last; i++) {
        const hg_station *station = &rig->stations[i];
        if (station->suspension != HG_SUSPEND_NONE)
            return hg_yarding_before(i, HG_STOP_NO_LIFT);
        if (station->ground_m > spar_m + chord_slope * station->distance_m + 1e-6)
            return hg_yarding_before(i, HG_STOP_BLIND_LEAD);
        double pull_kg = rig->machine->max_tension_n / HG_GRAVITY - hanging_mainline_kg(rig, i);
        double payload_kg =
            pull_kg > 0 ? pull_kg / hg_max(hg_drag_share(station), 1e-9) - gear_kg(rig, i) : 0;
        loads[i].carriage_m = station->ground_m;
        if (!hg_load_settle(&loads[i], rig->machine, payload_kg, least_kg))
            return hg_yarding_before(i, HG_STOP_PAYLOAD);
    }
    return limit;
}

static double tension_n(const hg_rig *rig, size_t station, hg_load load) {
    double dragged_kg = load.payload_kg + gear_kg(rig, station);
    return HG_GRAVITY * (dragged_kg * hg_drag_share(&rig->stations[station]) +
                         hanging_mainline_kg(rig, station));
}

const hg_yarding_system hg_highlead_system = {carry, tension_n};
