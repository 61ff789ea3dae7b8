/* The parcels beside a ray whose logs can be pulled to it. */
#ifndef HG_MACHINE_CABLE_STRIP_H
#define HG_MACHINE_CABLE_STRIP_H

#include "machine/cable/rig.h"
#include "machine/turn.h"

/* A parcel as seen from a ray. Distances are along the slope. */
typedef struct {
    uint32_t parcel;
    uint32_t station; /* where the carriage waits: the last before the parcel, but not the spar's */
    double along_m;   /* horizontal, to the foot of the parcel on the ray */
    double distance_m, lateral_m; /* of its mean log */
    double pull_m;     /* from its centre to the station, which the lateral reach must cover */
    bool crosses_road; /* on that pull */
} hg_pickup;

/* Starts zeroed, and can be used again. */
typedef struct {
    HG_LIST(hg_pickup) pickups; /* by station */
    HG_LIST(hg_pickup) unsorted;
    HG_LIST(size_t) starts;
} hg_strip;

bool hg_strip_collect(hg_strip *strip, const hg_site *site, const hg_yarding_rules *rules,
                      hg_ray ray, const hg_profile *profile, double lateral_reach_m,
                      hg_error *error);
void hg_strip_free(hg_strip *strip);

/* Whether a machine can pull the parcel's logs to the line. A highlead lifts nothing. */
static inline bool hg_pickup_suits(const hg_pickup *pickup, const hg_parcel *parcel,
                                   const hg_machine *machine) {
    return pickup->pull_m <= machine->lateral_reach_m &&
           (!pickup->crosses_road || pickup->along_m <= machine->landing_zone_m) &&
           (parcel->suspension == HG_SUSPEND_NONE || hg_machine_has(machine, HG_HAS_SKYLINE));
}

/* Without the payload and the chord's slope, which differ between the rigs of a spar. */
static inline hg_trip hg_pickup_trip(const hg_pickup *pickup, const hg_rig *rig) {
    return (hg_trip){.distance_m = pickup->distance_m,
                     .lateral_m = pickup->lateral_m,
                     .downhill = hg_rig_is_downhill(rig, pickup->station)};
}

/* Machine time for each cubic metre of a pickup that the line yards, or NaN if its logs are too
 * heavy. */
static inline double hg_pickup_seconds_m3(const hg_pickup *pickup, const hg_turn_model *model,
                                          const hg_rig *rig, double chord_slope,
                                          const hg_load *loads) {
    hg_trip trip = hg_pickup_trip(pickup, rig);
    trip.payload_kg = loads[pickup->station].effective_kg;
    trip.chord_slope = chord_slope;
    return trip.payload_kg >= model->least_kg ? hg_turn_seconds_m3(model, trip) : NAN;
}

#endif
