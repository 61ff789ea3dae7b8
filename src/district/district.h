/* Plans or evaluates all the units of a run or a shard, and writes their plan. */
#ifndef HG_DISTRICT_DISTRICT_H
#define HG_DISTRICT_DISTRICT_H

#include "base/monitor.h"
#include "district/assembly.h"
#include "district/part.h"
#include "evaluate/evaluate.h"

/* What a run of `plan` or `evaluate` is to do. */
typedef struct {
    const hg_inputs *inputs; /* with the settings and the configuration */
    const char *path;        /* of the plan to write */
    const char *fingerprint;
    const hg_carry_source *evaluated; /* the edited plan; NULL when planning */
} hg_run;

/* Gives the inputs' warnings once the output is known to be free. */
bool hg_district_plan(const hg_run *run, hg_monitor *monitor, hg_plan_totals *totals,
                      hg_resumed *resumed, hg_error *error);

/* Plans, on a team of threads, the tracts that the journal lacks. Afterwards the assembly, which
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

/* Joins the parts that shards wrote into the plan that one run would have written.
 * Starts zeroed, and must not move. */
typedef struct {
    hg_part first;          /* that of shard 1 */
    const char **paths;     /* by shard */
    hg_plan_cursor units;   /* of the first, for their fields and coordinate system */
    const char *units_name; /* of the run's input, for messages */
    hg_frame frame;
    hg_pool pool;
} hg_merge;

/* Refuses parts that are missing, repeated, or not of one run. Free the merge in any case. */
bool hg_merge_open(hg_merge *merge, hg_texts parts, hg_error *error);

/* `settings` are those of `merge` itself. */
bool hg_merge_write(const hg_merge *merge, const hg_settings *settings, hg_measure measure,
                    hg_monitor *monitor, hg_plan_totals *totals, hg_error *error);
void hg_merge_free(hg_merge *merge);

#endif
