/* Several rigs of one machine on one profile, side by side, so that vector instructions can work
 * out their payloads together. */
#ifndef HG_MACHINE_CABLE_BUNDLE_H
#define HG_MACHINE_CABLE_BUNDLE_H

#include "machine/cable/line.h"

enum { HG_BUNDLE_RIGS = 8 };

/* One number for each rig of a bundle. */
typedef struct {
    double of[HG_BUNDLE_RIGS];
} hg_lanes;

/* Starts zeroed but for the machine, the stations and the room. Lanes from `count` on mean nothing.
 */
typedef struct {
    const hg_machine *machine;
    const hg_station *stations;
    hg_lanes *back_slopes; /* room for a row by station, which hg_bundle_carry needs */
    size_t count, farthest_tail;
    hg_rig rigs[HG_BUNDLE_RIGS];
    hg_lanes span_m, tail_ground_m, tail_top_m, chord_slope;
} hg_bundle;

/* The bundle must have room, and the rig no fault. */
static inline void hg_bundle_add(hg_bundle *bundle, const hg_rig *rig) {
    size_t lane = bundle->count++;
    bundle->rigs[lane] = *rig;
    bundle->span_m.of[lane] = hg_rig_span_m(rig);
    bundle->tail_ground_m.of[lane] = rig->stations[rig->tail].ground_m;
    bundle->tail_top_m.of[lane] = hg_rig_tail_top_m(rig);
    bundle->chord_slope.of[lane] = hg_rig_chord_slope(rig);
    if (lane == 0 || rig->tail > bundle->farthest_tail) bundle->farthest_tail = rig->tail;
}

static inline hg_bundle hg_bundle_of(const hg_rig *rig) {
    hg_bundle bundle = {.machine = rig->machine, .stations = rig->stations};
    hg_bundle_add(&bundle, rig);
    return bundle;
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

/* Returns the last station that any rig yards. Up to there `payloads_kg`, which has room for the
 * farthest tailhold's station, gets the effective payloads of hg_line_carry; less than the least
 * where a rig yards no more, but not less than 0. */
size_t hg_bundle_carry(const hg_bundle *bundle, hg_demand demand, hg_lanes *payloads_kg);

#endif
