/* Adds candidates where a draft layout shows them to be worth having: lines between those of its
 * settings, and landings around its own. */
#ifndef HG_PIPELINE_CANDIDATES_REFINE_H
#define HG_PIPELINE_CANDIDATES_REFINE_H

#include "pipeline/log.h"
#include "pipeline/stages.h"

/* Also marks the draft's own lines, for the next search to start from. The candidates move, so the
 * problem has to be stated again. */
bool hg_candidates_refine(hg_unit_candidates *candidates, const hg_unit_brief *brief,
                          const hg_unit_ground *ground, const hg_unit_problem *problem,
                          const hg_unit_layout *draft, hg_unit_log *log, hg_error *error);

#endif
