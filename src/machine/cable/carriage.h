/* How high the carriage of a gravity, live or running skyline rides. Lower, the ropes bear more;
 * but they are slacker, and must not sag into the ground. */
#ifndef HG_MACHINE_CABLE_CARRIAGE_H
#define HG_MACHINE_CABLE_CARRIAGE_H

#include "machine/cable/batch.h"

/* Fills the batch's `back_slopes`, which spares hg_carriage_heaviest most of its divisions. */
void hg_carriage_prepare(const hg_rig_batch *batch);

typedef struct {
    hg_lanes payload_kg, carriage_m;
} hg_carriage_loads;

/* Takes for each rig the lowest carriage and the heaviest turn to consider at a station, and cuts
 * the turn to what both ropes hold with the carriage where it then must be. */
void hg_carriage_heaviest(const hg_rig_batch *batch, size_t station, hg_carriage_loads *loads);

/* The state with the lowest carriage from `lowest_m` up that holds a load from
 * hg_carriage_heaviest, or a lighter one. */
hg_line_state hg_carriage_lowest(const hg_rig *rig, size_t station, double lowest_m, hg_load load);

#endif
