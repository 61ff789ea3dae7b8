/* Plans or evaluates all the units of a run or a shard, and writes their plan. */
#ifndef HG_DISTRICT_DISTRICT_H
#define HG_DISTRICT_DISTRICT_H

#include "base/monitor.h"
#include "district/assembly.h"
#include "evaluate/evaluate.h"

/* What a run of `plan` or `evaluate` is to do. */
typedef struct {
    const hg_inputs *inputs; /* with the settings and the configuration */
    const char *path;        /* of the plan to write */
    const char *fingerprint;
    const hg_carry_source *evaluated; /* the edited plan; NULL when planning */
} hg_run;

/* Gives the inputs' warnings once the output is known to be free. `resumed` is set to the number of
 * units that an earlier run finished. */
bool hg_district_plan(const hg_run *run, hg_monitor *monitor, hg_plan_totals *totals,
                      size_t *resumed, hg_error *error);

/* Plans, on a team of threads, the units that the journal lacks. Afterwards the assembly, which
 * must have begun, has written every unit. */
bool hg_workers_plan_units(const hg_run *run, hg_assembly *assembly, hg_monitor *monitor,
                           hg_error *error);

/* All that must agree for a run to take up the journal of another, in a fingerprint's form. */
const char *hg_resume_heading(const hg_run *run, hg_pool *pool, hg_error *error);

/* With --resume, refuses to replace a plan that was edited, even with --overwrite. */
bool hg_resume_check_unedited(const hg_run *run, hg_error *error);

/* Reads the totals of a run that got to its end, so that a script can be repeated. Refuses the plan
 * of another run. */
bool hg_resume_finished(const hg_run *run, hg_plan_totals *totals, hg_error *error);

#endif
