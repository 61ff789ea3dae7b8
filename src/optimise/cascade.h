/* The CASCADE heuristic (Dykstra 1976, chapter V, Table 8). It proves no bound. */
#ifndef HG_OPTIMISE_CASCADE_H
#define HG_OPTIMISE_CASCADE_H

#include "base/monitor.h"
#include "optimise/solution.h"

/* A problem without a layout is a verdict, not an error. `monitor` may be NULL. */
bool hg_cascade_solve(const hg_problem *problem, hg_monitor *monitor, hg_solution *solution,
                      hg_error *error);

#endif
