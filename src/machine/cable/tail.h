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

static inline double hg_tail_cost(const hg_rig *rig, hg_tail tail) {
    return tail.rank == HG_RANK_ARTIFICIAL ? rig->machine->anchors.artificial_cost : 0;
}

/* Adds the tailtree and the tailhold of a rig that has no fault. */
void hg_tail_describe(hg_rigged *rigged, const hg_rig *rig);

#endif
