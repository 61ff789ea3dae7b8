/* Which of the input's units each unit of an edited plan is. An id alone does not tell: by default
 * it is the feature's number, which editors change at will. */
#ifndef HG_EVALUATE_UNITS_H
#define HG_EVALUATE_UNITS_H

#include "evaluate/finder.h"

/* Fills `unit_ids`, and gives each unit its written accounts and its id in the new plan. */
bool hg_finder_pair_units(hg_edit_finder *f, const hg_unit_settings *settings);

#endif
