/* An edited plan's landings: which were moved or added. */
#ifndef HG_EVALUATE_LANDINGS_H
#define HG_EVALUATE_LANDINGS_H

#include "evaluate/finder.h"

bool hg_finder_take_landings(const hg_edit_finder *f);

/* Gives it an id that no other has in the unit, if need be from the number of the feature that it
 * comes from. NULL after a failure. */
const hg_edited_landing *hg_finder_add_landing(const hg_edit_finder *f, const hg_unit *unit,
                                               hg_edited_landing landing, long long feature);

#endif
