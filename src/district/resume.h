/* What --resume does about a plan that exists already. */
#ifndef HG_DISTRICT_RESUME_H
#define HG_DISTRICT_RESUME_H

#include "district/run.h"
#include "plan/totals.h"

/* All that must agree for a run to take up the journal of another, in a fingerprint's form. */
const char *hg_resume_heading(const hg_run *run, hg_pool *pool, hg_error *error);

/* With --resume, refuses to replace a plan that was edited, even with --overwrite. */
bool hg_resume_check_unedited(const hg_run *run, hg_error *error);

/* Reads the totals of a run that got to its end, so that a script can be repeated. Refuses the plan
 * of another run. */
bool hg_resume_finished(const hg_run *run, hg_plan_totals *totals, hg_error *error);

#endif
