#include "optimise/solver.h"

#include "optimise/cascade.h"
#include "optimise/search/search.h"

hg_solver_task hg_solver_task_make(const hg_solver_settings *settings, hg_monitor *monitor) {
    return (hg_solver_task){.settings = *settings,
                            .budget = {monitor, omp_get_wtime() + settings->time_limit_s, false}};
}

bool hg_solve(const hg_problem *problem, hg_solver_task task, hg_solution *solution,
              hg_error *error) {
    if (task.settings.kind == HG_SOLVER_CASCADE)
        return hg_cascade_solve(problem, task.budget.monitor, solution, error);
    return hg_search_solve(problem, task, solution, error);
}
