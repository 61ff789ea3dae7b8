/* Prices the rules that cut across the tree of parents: further needs, conflicts, and the limit on
 * landings. */
#ifndef HG_OPTIMISE_BOUND_MULTIPLIERS_H
#define HG_OPTIMISE_BOUND_MULTIPLIERS_H

#include "optimise/bound/relax.h"

/* Raises each multiplier whose rule the present shares break, and lowers the others. */
void hg_relax_move_multipliers(hg_relax *relax, float step_size);

#endif
