/* What `evaluate` can say of the edits only once the plan is drawn again. */
#ifndef HG_PIPELINE_PLAN_EDITS_H
#define HG_PIPELINE_PLAN_EDITS_H

#include "pipeline/stages.h"
#include "plan/plan.h"

/* Also gives the rows of the landings and lines their statuses and messages. */
void hg_edits_remark(hg_plan *plan, const hg_unit_stages *stages, hg_notes *edits);

#endif
