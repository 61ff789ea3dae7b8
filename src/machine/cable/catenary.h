/* An elastic rope of fixed unstretched length, anchored at both ends and sliding over saddles, with
 * one vertical point load. Points are a horizontal distance and an elevation. */
#ifndef HG_MACHINE_CABLE_CATENARY_H
#define HG_MACHINE_CABLE_CATENARY_H

#include "base/plane.h"
#include "config/machine.h"

enum { HG_MAX_SPANS = HG_MAX_SUPPORTS + 1 };

/* Starts zeroed but for the weight, the stiffness and the first node. */
typedef struct {
    double weight_n_m;  /* unstretched */
    double stiffness_n; /* modulus times cross-section */
    size_t spans;
    hg_point nodes[HG_MAX_SPANS + 1];
    double chords_m[HG_MAX_SPANS];
    double length_m; /* unstretched */
} hg_rope;

/* A point load, strictly between the ends of its span. */
typedef struct {
    size_t span;
    double at_m, load_n;
} hg_burden;

/* The horizontal force in a span, and the rope's slope at its ends. */
typedef struct {
    double pull_n, start_slope, end_slope;
} hg_hang;

/* The rope at rest under a burden. */
typedef struct {
    size_t span; /* the burden's */
    hg_hang hang;
    double load_m;              /* the burden's elevation */
    double in_slope, out_slope; /* of the rope just before it and after it */
    double tensions_n[HG_MAX_SPANS + 1];
    double length_m, slack_m; /* unstretched; and stretched, less the chords */
    bool is_taut;             /* false if it hangs too deep for these figures to hold */
} hg_pose;

void hg_rope_add_node(hg_rope *rope, hg_point node);

/* Sets the length that gives the empty rope this tension at its start. */
void hg_rope_tension(hg_rope *rope, double tension_n);

/* Finds the pose, from a guess at the horizontal force. False if the rope goes slack. */
bool hg_rope_load(const hg_rope *rope, hg_burden burden, double guess_n, hg_pose *pose);

/* The length at which the burden raises the highest tension to `tension_n`. */
double hg_rope_length_at(const hg_rope *rope, hg_burden burden, double tension_n);

hg_hang hg_pose_hang(const hg_rope *rope, const hg_pose *pose, size_t span);

/* A hanging rope is tightest at one of its nodes. */
static inline double hg_pose_highest_n(const hg_rope *rope, const hg_pose *pose) {
    double highest_n = 0;
    for (size_t i = 0; i <= rope->spans; i++)
        highest_n = hg_max(highest_n, pose->tensions_n[i]);
    return highest_n;
}

static inline double hg_rope_run_m(const hg_rope *rope, size_t span) {
    return rope->nodes[span + 1].x - rope->nodes[span].x;
}

static inline double hg_rope_rise_m(const hg_rope *rope, size_t span) {
    return rope->nodes[span + 1].y - rope->nodes[span].y;
}

static inline double hg_rope_middle_m(const hg_rope *rope, size_t span) {
    return (rope->nodes[span].x + rope->nodes[span + 1].x) / 2;
}

#endif
