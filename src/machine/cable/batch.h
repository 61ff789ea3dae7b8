/* A batch is several rigs of one machine on one profile, side by side, so that vector instructions
 * can work out their payloads together. */
#ifndef HG_MACHINE_CABLE_BATCH_H
#define HG_MACHINE_CABLE_BATCH_H

#include "machine/cable/rig.h"

enum { HG_BATCH_RIGS = 8 };

/* One number for each rig of a batch. */
typedef struct {
    double of[HG_BATCH_RIGS];
} hg_lanes;

/* Starts zeroed but for the machine, the stations and the room. Lanes from `count` on mean nothing.
 */
typedef struct {
    const hg_machine *machine;
    const hg_station *stations;
    hg_lanes *back_slopes; /* room for a row by station, which hg_batch_carry needs */
    size_t count, farthest_tail;
    hg_rig rigs[HG_BATCH_RIGS];
    hg_lanes span_m, tail_ground_m, tail_top_m, chord_slope;
} hg_rig_batch;

/* The batch must have room, and the rig no fault. */
static inline void hg_batch_add(hg_rig_batch *batch, const hg_rig *rig) {
    size_t lane = batch->count++;
    batch->rigs[lane] = *rig;
    batch->span_m.of[lane] = hg_rig_span_m(rig);
    batch->tail_ground_m.of[lane] = rig->stations[rig->tail].ground_m;
    batch->tail_top_m.of[lane] = hg_rig_tail_top_m(rig);
    batch->chord_slope.of[lane] = hg_rig_chord_slope(rig);
    if (lane == 0 || rig->tail > batch->farthest_tail) batch->farthest_tail = rig->tail;
}

static inline hg_rig_batch hg_batch_of(const hg_rig *rig) {
    hg_rig_batch batch = {.machine = rig->machine, .stations = rig->stations};
    hg_batch_add(&batch, rig);
    return batch;
}

/* What is asked of the rigs. */
typedef struct {
    size_t last;     /* no farther station is yarded */
    double least_kg; /* above 0 */
    double most_kg;  /* a greater payload is of no use, and counts as this */
    /* True for an estimate, which may be too high: the sagging ropes are then worked out only at
     * some stations. It ranks rigs, and no figure of a plan comes from it. */
    bool is_rough;
} hg_demand;

#endif
