/* Runs the solver that the settings ask for. */
#ifndef HG_OPTIMISE_SOLVER_H
#define HG_OPTIMISE_SOLVER_H

#include "optimise/task.h"

/* The time limit counts from this call. `monitor` may be NULL. */
hg_solver_task hg_solver_task_make(const hg_solver_settings *settings, hg_monitor *monitor);

/* A problem without a layout is a verdict, not an error. The search uses the threads of the
 * enclosing parallel region. */
bool hg_solve(const hg_problem *problem, hg_solver_task task, hg_solution *solution,
              hg_error *error);

#endif
