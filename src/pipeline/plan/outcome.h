/* A unit's own row, and the rows for what its stages had to say. */
#ifndef HG_PIPELINE_PLAN_OUTCOME_H
#define HG_PIPELINE_PLAN_OUTCOME_H

#include "pipeline/log.h"
#include "pipeline/stages.h"
#include "plan/plan.h"

/* Once the rest of the plan is drawn. If nothing is cut, the row says why. */
void hg_outcome_succeed(hg_plan *plan, const hg_unit_stages *stages, const hg_accounts *accounts,
                        hg_notes *warnings);

/* Takes the place of whatever was drawn. */
void hg_outcome_fail(hg_plan *plan, const hg_unit_stages *stages, const char *cause);

/* The warnings and edits, and the landings and lines that do not work. */
void hg_outcome_add_log(hg_plan *plan, const hg_unit_brief *brief, const hg_unit_log *log);

#endif
