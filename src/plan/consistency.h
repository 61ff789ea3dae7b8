/* Checks that the figures of a unit that was read back still fit its features. An edit leaves the
 * figures as they were, and on paper they would pass for the new ones. */
#ifndef HG_PLAN_CONSISTENCY_H
#define HG_PLAN_CONSISTENCY_H

#include "plan/plan.h"

/* Refuses the unit, and names what was edited. `run` has the rows of `machines`. */
bool hg_plan_check_consistency(const hg_plan *unit, const hg_plan *run, hg_error *error);

#endif
