/* How a line's far end is held: by an anchor in the ground, over a tailtree to one behind it, or by
 * a mobile backspar.
 * The forces are those of the ropes at their safe tension, as in a hang-up. */
#ifndef HG_MACHINE_CABLE_TAIL_H
#define HG_MACHINE_CABLE_TAIL_H

#include "machine/cable/rig.h"

/* The farthest that a tailhold is sought behind a tailtree. A profile goes so far past its line. */
#define HG_BEHIND_TAILTREE_M 45.0

typedef struct {
    hg_stop stop;     /* HG_STOP_TAILHOLD if it is held */
    size_t tailhold;  /* its station */
    hg_tug tug;       /* on the tailhold */
    int rank;         /* of the tailhold */
    double tree_n;    /* on the tailtree; if that is too thin, the least that any tailhold gives */
    bool is_backspar; /* which is tailtree and tailhold in one, and comes with the yarder */
} hg_tail;

/* Takes the best tailhold that the tailtree can bear, and of equals the nearest. */
hg_tail hg_tail_find(const hg_rig *rig);

/* What the tails of one run's machines share, and takes long to work out. Starts zeroed. */
typedef struct {
    double most_slope; /* of a rope to its anchor */
    struct {
        hg_footing footing;
        double height_m, force_n;
    } borne[8]; /* by the last trees at a few heights */
} hg_tail_memory;

/* The first tailhold that costs no more than the best. That is all a candidate needs to know. */
hg_tail hg_tail_find_any(const hg_rig *rig, hg_tail_memory *memory);

static inline bool hg_tail_is_backspar(const hg_rig *rig) {
    return rig->tail_height_m <= rig->machine->backspar.height_m + 1e-9 &&
           hg_station_holds_backspar(&rig->stations[rig->tail], rig->machine);
}

static inline double hg_tail_cost(const hg_rig *rig, hg_tail tail) {
    return tail.rank == HG_RANK_ARTIFICIAL ? rig->machine->anchors.artificial_cost : 0;
}

/* Adds the tailtree and the tailhold of a rig that has no fault. */
void hg_tail_describe(hg_rigged *rigged, const hg_rig *rig);

#endif
