/* How high the carriage of a gravity, live or running skyline rides. Lower, the ropes bear more;
 * but they are slacker, and must not sag into the ground. */
#ifndef HG_MACHINE_CABLE_RIDE_H
#define HG_MACHINE_CABLE_RIDE_H

#include "machine/cable/bundle.h"

/* Fills the bundle's `back_slopes`, which spares hg_ride_heaviest most of its divisions. */
void hg_ride_prepare(const hg_bundle *bundle);

typedef struct {
    hg_lanes payload_kg, carriage_m;
} hg_rides;

/* Takes for each rig the lowest carriage and the heaviest turn to consider at a station, and cuts
 * the turn to what both ropes hold with the carriage where it then must be. */
void hg_ride_heaviest(const hg_bundle *bundle, size_t station, hg_rides *rides);

/* The state with the lowest carriage from `lowest_m` up that holds a load from hg_ride_heaviest, or
 * a lighter one. */
hg_line_state hg_ride_lowest(const hg_rig *rig, size_t station, double lowest_m, hg_load load);

#endif
