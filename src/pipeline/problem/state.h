/* The third stage: the candidates as the optimiser's problem, which says what needs what. */
#ifndef HG_PIPELINE_PROBLEM_STATE_H
#define HG_PIPELINE_PROBLEM_STATE_H

#include "pipeline/stages.h"

/* Replaces the problem of earlier candidates, but for what those were known to reach. */
bool hg_problem_state(hg_unit_problem *problem, const hg_unit_brief *brief, const hg_site *site,
                      const hg_unit_candidates *candidates, hg_error *error);

/* At a stand it is only the shift from the one before: the rest is the yarder's move-in. */
double hg_setting_cost(const hg_landing *landing, const hg_machine *machine);

#endif
