/* The fourth stage: a layout, from the optimiser or from the planner's edited plan. */
#ifndef HG_PIPELINE_LAYOUT_CHOOSE_H
#define HG_PIPELINE_LAYOUT_CHOOSE_H

#include "pipeline/log.h"
#include "pipeline/stages.h"

/* Replaces an earlier layout. Unless the effort is quick, the first search gives only a draft. The
 * layout has `fates` only if this worked. */
bool hg_layout_choose(hg_unit_layout *layout, const hg_unit_brief *brief,
                      const hg_unit_ground *ground, const hg_unit_candidates *candidates,
                      const hg_unit_problem *problem, hg_unit_log *log, hg_error *error);

#endif
