/* A rig's standing skyline, hung over its supports and tensioned. */
#ifndef HG_MACHINE_CABLE_TENSIONED_H
#define HG_MACHINE_CABLE_TENSIONED_H

#include "machine/cable/catenary.h"
#include "machine/cable/rig.h"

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

/* A horizontal force to start hg_rope_load from. */
static inline double hg_tensioned_guess_n(const hg_tensioned *skyline, size_t span) {
    return skyline->pretension_n * hg_rope_run_m(&skyline->rope, span) /
           skyline->rope.chords_m[span];
}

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

#endif
