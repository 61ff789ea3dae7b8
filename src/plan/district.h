/* Plans every unit of a run on a team of threads, and writes them in the order of the input. */
#ifndef HG_PLAN_DISTRICT_H
#define HG_PLAN_DISTRICT_H

#include "base/monitor.h"
#include "plan/plan_file.h"

/* `summaries` has room for each unit; their messages go into `pool`. Refuses a run whose units all
 * fail. */
bool hg_district_plan(hg_inputs *inputs, hg_plan_file *file, hg_monitor *monitor,
                      hg_unit_summary *summaries, hg_pool *pool, hg_error *error);

#endif
