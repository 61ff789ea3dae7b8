/* Plans or evaluates all the units of a run or a shard, and writes their plan. */
#ifndef HG_DISTRICT_DISTRICT_H
#define HG_DISTRICT_DISTRICT_H

#include "base/monitor.h"
#include "district/run.h"
#include "plan/totals.h"

/* Gives the inputs' warnings once the output is known to be free. `resumed` is set to the number of
 * units that an earlier run finished. */
bool hg_district_plan(const hg_run *run, hg_monitor *monitor, hg_plan_totals *totals,
                      size_t *resumed, hg_error *error);

#endif
