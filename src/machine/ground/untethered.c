/* The skidder winches logs in from the side and drags them, the forwarder loads them with its
 * crane, and the shovel swings them on from row to row. Their work on the logs is in
 * machine/turn.c. */
#include "machine/ground/system.h"

static bool winch_reaches(const hg_site *site, const hg_machine *machine, const hg_parcel *parcel,
                          hg_point at, hg_hookup *hookup) {
    return hg_hookup_measure(hookup, site, parcel, at, machine->winch.uphill_m,
                             machine->winch.downhill_m);
}

bool hg_boom_reaches(const hg_site *site, const hg_machine *machine, const hg_parcel *parcel,
                     hg_point at, hg_hookup *hookup) {
    return hg_hookup_measure(hookup, site, parcel, at, machine->lateral_reach_m,
                             machine->lateral_reach_m);
}

hg_trip hg_driving_trip(const hg_machine *machine, const hg_parcel *parcel, hg_fetch fetch,
                        double trail_m) {
    (void)parcel;
    (void)trail_m;
    return (hg_trip){.payload_kg = machine->max_load_kg, .travel_s = fetch.time_s};
}

const hg_ground_system hg_skidder_system = {winch_reaches, hg_driving_trip, NULL};
const hg_ground_system hg_forwarder_system = {hg_boom_reaches, hg_driving_trip, NULL};
const hg_ground_system hg_shovel_system = {hg_boom_reaches, hg_driving_trip, NULL};
