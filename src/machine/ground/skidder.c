/* The skidder: it winches logs in from the side, and drags a full load to the landing. */
#include "machine/ground/system.h"

static bool reaches(const hg_site *site, const hg_machine *machine, const hg_parcel *parcel,
                    hg_point at, hg_hookup *hookup) {
    return hg_hookup_measure(hookup, site, parcel, at, machine->winch.uphill_m,
                             machine->winch.downhill_m);
}

static hg_trip trip(const hg_machine *machine, hg_fetch fetch) {
    return (hg_trip){.payload_kg = machine->max_load_kg, .travel_s = fetch.time_s};
}

const hg_ground_system hg_skidder_system = {hg_driving_is_stable, reaches, trip};
