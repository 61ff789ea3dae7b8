/* A team of threads that take the units of a run in turn. */
#ifndef HG_DISTRICT_WORKERS_H
#define HG_DISTRICT_WORKERS_H

#include "base/monitor.h"
#include "district/assembly.h"
#include "district/run.h"

/* Plans the units that the journal lacks. Afterwards the assembly, which must have begun, has
 * written every unit. */
bool hg_workers_plan_units(const hg_run *run, hg_assembly *assembly, hg_monitor *monitor,
                           hg_error *error);

#endif
