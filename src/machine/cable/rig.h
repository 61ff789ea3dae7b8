/* A rig is one machine's ropes on one profile. These are its measures, and what it may bear. */
#ifndef HG_MACHINE_CABLE_RIG_H
#define HG_MACHINE_CABLE_RIG_H

#include "machine/cable/profile.h"

typedef struct {
    size_t station;
    double height_m;
} hg_support;

/* How a standing skyline is held up. */
typedef struct hg_supports {
    size_t count;
    hg_support items[HG_MAX_SUPPORTS]; /* from the spar outwards */
    double pretension_n;               /* 0 for that which suits the machine's full load */
} hg_supports;

/* A line as it is rigged on a profile. */
typedef struct {
    const hg_machine *machine;
    const hg_station *stations;
    size_t tail; /* the tailhold's station */
    double tail_height_m;
    const hg_supports *supports; /* of a standing skyline; may be NULL */
} hg_rig;

/* What the line bears with the carriage at one station. */
typedef struct {
    double carriage_m; /* an elevation */
    double payload_kg;
    double effective_kg; /* the least payload between here and the spar */
} hg_load;

/* One state that the ropes can be in. Each tension is the rope's highest. */
typedef struct {
    double carriage_m;
    double tension_n; /* of the skyline; for a highlead, of the mainline */
    double mainline_n;
} hg_line_state;

/* What ends the yarding. hg_line_explain has the words for each. */
typedef enum {
    HG_STOP_TAILHOLD, /* nothing else does */
    HG_STOP_TAIL_TOO_HIGH,
    HG_STOP_ROPE_TOO_SHORT,
    HG_STOP_CHORD_TOO_FLAT,
    HG_STOP_NO_TAILHOLD,
    HG_STOP_TAILTREE_SHORT,
    HG_STOP_TAILTREE_THIN,
    HG_STOP_NO_ROOM_BEHIND,
    HG_STOP_DEFLECTION,
    HG_STOP_ROPE_IN_GROUND,
    HG_STOP_SAG,
    HG_STOP_BLIND_LEAD,
    HG_STOP_NO_LIFT,
    HG_STOP_PAYLOAD,
    HG_STOP_BARRIER,
    HG_STOP_ROAD,
    HG_STOP_DOWNHILL_SLOPE,
    HG_STOP_DOWNHILL_DISTANCE,
    HG_STOP_SIDE_SLOPE,
    HG_STOP_TOO_MANY_SUPPORTS,
    HG_STOP_SUPPORT_HEIGHT,
    HG_STOP_SUPPORT_PLACE,
    HG_STOP_SUPPORT_SHORT,
    HG_STOP_SUPPORT_THIN,
    HG_STOP_ROPE_TOO_HEAVY,
    HG_STOP_EMPTY_IN_GROUND,
    HG_STOP_LOADED_IN_GROUND,
    HG_STOP_SPAN_TOO_FLAT,
    HG_STOP_STALLS,
    HG_STOP_SLACK,
    HG_STOP_TENSION,
    HG_STOP_MAINLINE,
    HG_STOP_CLEARANCE,
    HG_STOP_LIFT_OFF,
    HG_STOP_BREAK_ANGLE
} hg_stop;

/* Where yarding ends, and why. */
typedef struct {
    size_t last; /* the last station yarded; 0 if there is none */
    hg_stop stop;
    size_t place; /* the station of the cause */
} hg_yarding;

static inline hg_yarding hg_yarding_before(size_t station, hg_stop stop) {
    return (hg_yarding){station - 1, stop, station};
}

/* The heaviest turn that the machine can take, whatever the line. */
static inline double hg_line_full_load_kg(const hg_machine *machine) {
    return hg_min(machine->max_load_kg, machine->mainline_tension_n / HG_GRAVITY);
}

static inline size_t hg_rig_support_count(const hg_rig *rig) {
    return rig->supports ? rig->supports->count : 0;
}

static inline double hg_rig_span_m(const hg_rig *rig) {
    return rig->stations[rig->tail].distance_m;
}

static inline double hg_rig_spar_top_m(const hg_rig *rig) {
    return rig->stations[0].ground_m + rig->machine->spar_height_m;
}

static inline double hg_rig_tail_top_m(const hg_rig *rig) {
    return rig->stations[rig->tail].ground_m + rig->tail_height_m;
}

/* Negative when the tailhold is below the spar's top. */
static inline double hg_rig_chord_slope(const hg_rig *rig) {
    return (hg_rig_tail_top_m(rig) - hg_rig_spar_top_m(rig)) / hg_rig_span_m(rig);
}

static inline double hg_rig_rope_m(const hg_rig *rig) {
    return rig->stations[rig->tail].ground_length_m + 2 * rig->machine->spar_height_m +
           2 * rig->tail_height_m;
}

/* Whether the rope must be threaded through standing trees at a station. */
static inline bool hg_rig_meets_timber(const hg_rig *rig, size_t station) {
    return rig->stations[station].footing.stays_timbered &&
           rig->stations[station].distance_m > rig->machine->landing_zone_m;
}

/* Logs that start above the spar's top can run into the landing. */
static inline bool hg_rig_is_downhill(const hg_rig *rig, size_t station) {
    return rig->stations[station].ground_m > hg_rig_spar_top_m(rig);
}

static inline void hg_rigged_add_anchor(hg_rigged *rigged, hg_anchor_kind kind,
                                        const hg_station *at, hg_anchor anchor) {
    anchor.kind = kind;
    anchor.along_m = at->distance_m;
    rigged->anchors[rigged->anchor_count++] = anchor;
}

enum { HG_BATCH_RIGS = 8 };

/* One number for each rig of a batch. */
typedef struct {
    double of[HG_BATCH_RIGS];
} hg_lanes;

static inline hg_lanes hg_lanes_of(double value) {
    hg_lanes lanes;
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++)
        lanes.of[lane] = value;
    return lanes;
}

static inline void hg_lanes_fill_from(hg_lanes *lanes, size_t first, double value) {
#pragma omp simd
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++)
        lanes->of[lane] = lane >= first ? value : lanes->of[lane];
}

/* The least slopes at which the ropes of a batch may leave their ends, to pass over a station. */
typedef struct {
    hg_lanes from_tails;
    double from_spar, distance_m;
    hg_lanes lowest_m; /* of the carriages there, with straight legs */
} hg_passage;

/* Several rigs of one machine on one profile, side by side, so that vector instructions can work
 * out their payloads together. Starts zeroed but for the first three members. Lanes from `count`
 * on mean nothing. */
typedef struct {
    const hg_machine *machine;
    const hg_station *stations;
    hg_passage *
        passages; /* room for one by station, which hg_batch_carry needs; else NULL, with one rig */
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
