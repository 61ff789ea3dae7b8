/* Plans the units of a run or shard that its journal lacks, on a team of threads. */
#ifndef HG_DISTRICT_DISTRICT_H
#define HG_DISTRICT_DISTRICT_H

#include "base/monitor.h"
#include "district/assembly.h"

/* Afterwards the assembly, which must have begun, has written every unit. */
bool hg_district_plan(hg_inputs *inputs, hg_assembly *assembly, hg_monitor *monitor,
                      hg_error *error);

#endif
