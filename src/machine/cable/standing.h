/* The standing skyline: its rope, how that is tensioned, and the search for its supports. */
#ifndef HG_MACHINE_CABLE_STANDING_H
#define HG_MACHINE_CABLE_STANDING_H

#include "machine/cable/line.h"

enum { HG_MAX_SPANS = HG_MAX_SUPPORTS + 1 };

/* An elastic rope of fixed unstretched length, anchored at both ends and sliding over saddles.
 * Points are a horizontal distance and an elevation. Starts zeroed but for the weight, the
 * stiffness and the first node. */
typedef struct {
    double weight_n_m;  /* unstretched */
    double stiffness_n; /* modulus times cross-section */
    size_t spans;
    hg_point nodes[HG_MAX_SPANS + 1];
    double chords_m[HG_MAX_SPANS];
    double length_m; /* unstretched */
} hg_rope;

/* A vertical point load, strictly between the ends of its span. */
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

/* A rig's skyline, hung over its supports and tensioned. */
typedef struct {
    const hg_rig *rig;
    hg_rope rope;
    size_t stations[HG_MAX_SPANS + 1]; /* of the rope's nodes */
    double pretension_n;               /* at the spar */
    hg_pose empty;
    double front_kg_m, back_kg_m; /* of moving rope on the carriage, by horizontal distance */
} hg_tensioned;

/* Of the safe tension. A slacker rope would carry more on a short span, but be hard to work on. */
#define HG_LEAST_PRETENSION 0.25

/* Unless the rig has one, the pretension is the highest whole kN at which the machine's full load
 * keeps the rope within its safe tension. False if the empty rope is slack, or over that tension.
 */
bool hg_tensioned_make(hg_tensioned *skyline, const hg_rig *rig);

hg_burden hg_tensioned_burden(const hg_tensioned *skyline, size_t span, double at_m,
                              double payload_kg);

/* Where the carriage is checked for a station: there, or just to either side of a saddle. Returns
 * how many burdens that makes. */
size_t hg_tensioned_burdens(const hg_tensioned *skyline, size_t station, double payload_kg,
                            hg_burden burdens[2]);

/* The span that ends at a station or passes it. */
static inline size_t hg_tensioned_span(const hg_tensioned *skyline, size_t station) {
    size_t span = 0;
    while (skyline->stations[span + 1] < station)
        span++;
    return span;
}

/* As hg_rope_load, from a guess that the pretension gives. */
bool hg_tensioned_load(const hg_tensioned *skyline, hg_burden burden, hg_pose *pose);

/* Where gravity moves the carriage: whether the winch stands at the tailhold, above the landing. */
static inline bool hg_tensioned_rises(const hg_rig *rig) {
    return rig->machine->downhill.max_distance_m > 0 && hg_rig_chord_slope(rig) > 0;
}

/* The least height of the carriage. Near either end a metre will do, outside mapped zones. */
static inline double hg_tensioned_clearance_m(const hg_machine *machine, const hg_station *station,
                                              bool is_near_tail) {
    bool is_waived = station->suspension == HG_SUSPEND_NONE &&
                     (is_near_tail || station->distance_m <= machine->landing_zone_m);
    return station->canopy_m +
           hg_min(is_waived ? 1 : INFINITY, machine->clearance_m[station->suspension]);
}

/* Of the safe tension: about what a loaded rope has away from the middle of its longest span. */
#define HG_USUAL_TENSION 0.8

typedef struct {
    const hg_machine *machine;
    const hg_station *stations;
    size_t last;                            /* the carriage goes no farther */
    size_t end;                             /* the farthest tailhold */
    size_t tail_stride;                     /* in stations; 0 for no tailhold but `end` */
    double tail_height_m;                   /* NaN for any of the machine's */
    double spacing_m, height_step_m, top_m; /* of the supports tried */
    double payload_kg, tension_n;
} hg_quick_query;

/* One way of getting the rope to a saddle or a tailhold. */
typedef struct {
    double score; /* the less the better; infinite while there is none */
    double height_m;
    double slope; /* of the rope as it arrives */
    size_t station, supports;
    size_t before; /* among the saddles, unless there are no supports before it */
} hg_approach;

/* A station where the rope may be held up or anchored. */
typedef struct {
    size_t station;
    bool is_support, is_tail;
    size_t first_saddle;
    hg_approach tail;
} hg_attachment;

/* Starts zeroed, and can be used again. */
typedef struct {
    HG_LIST(hg_attachment) attachments; /* by distance */
    HG_LIST(hg_approach) saddles;       /* by attachment, height and number of supports before */
    HG_LIST(double) scratch;
} hg_quick_search;

/* Coarse enough for candidates: a share of the full load, to the tailhold `end`. */
hg_quick_query hg_quick_query_coarse(const hg_machine *machine, const hg_station *stations,
                                     size_t last, size_t end, double share);

/* Seeks the fewest and lowest supports on the way to each tailhold. It takes the rope for a
 * parabola at one tension, so what it finds is a proposal for hg_line_carry. */
bool hg_quick_search_run(hg_quick_search *quick, const hg_quick_query *query, hg_error *error);

/* The supports on the way to a tailhold that has a score. */
hg_supports hg_quick_search_supports(const hg_quick_search *quick, const hg_approach *tail);
void hg_quick_search_free(hg_quick_search *quick);

#endif
