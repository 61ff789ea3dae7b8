/* Steps of the relaxation: shares rise with a node's value, and prices with the demand for a parcel
 * (after Chambolle and Pock 2011). A node's children are worked on as if it were open, so its value
 * is ready before it has any share. */
#ifndef HG_OPTIMISE_BOUND_STEP_H
#define HG_OPTIMISE_BOUND_STEP_H

#include "optimise/bound/relax.h"

/* A step over all nodes that are not shut, and `count` over those that it leaves active.
 * `step_size` is the share of a parcel's surplus that its price may move by. */
void hg_relax_run(hg_relax *relax, float step_size, int count);

#endif
