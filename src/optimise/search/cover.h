/* Decides by exhaustion whether any layout cuts all the parcels that must be cut. */
#ifndef HG_OPTIMISE_SEARCH_COVER_H
#define HG_OPTIMISE_SEARCH_COVER_H

#include "optimise/layout.h"
#include "optimise/task.h"

/* `layout` has only its forced nodes open, and no geometry. If such a layout is found within
 * `work`, it is left in `layout`. If there is none, the verdict `infeasible` names parcels that
 * cannot all be cut. */
bool hg_cover_musts(hg_layout *layout, uint64_t work, hg_budget *budget, hg_solution *solution,
                    hg_error *error);

#endif
