/* The command `solve`: the optimiser alone, on a problem file. */
#include "command/call.h"

#include "optimise/solver.h"

/* The share of the progress that reading the problem stands for. */
static const double READING_SHARE = 0.2;

static bool solve_on_threads(hg_call *call, const hg_problem *problem, hg_solution *solution,
                             hg_error *error) {
    hg_solver_task task = hg_solver_task_make(&call->settings->solver, call->monitor);
    bool ok = false;
    task.share = 1 - READING_SHARE;
#pragma omp parallel num_threads((int)call->settings->run.threads)
#pragma omp master
    ok = hg_solve(problem, task, solution, error);
    return ok;
}

static bool solve(hg_call *call, hg_problem *problem, hg_solution *solution, hg_error *error) {
    const hg_output_settings *output = &call->settings->output;
    if (output->mps && !hg_call_check_output(call, output->mps, error)) return false;
    if (!hg_problem_read(problem, call->settings->inputs.problem.path, error)) return false;
    if (output->mps && !hg_problem_write_mps(problem, output->mps, output->overwrite, error))
        return false;
    if (!hg_monitor_advance(call->monitor, READING_SHARE, error)) return false;
    hg_monitor_warn_all(call->monitor, NULL, &call->warnings);
    if (!solve_on_threads(call, problem, solution, error)) return false;
    if (solution->timed_out)
        hg_monitor_warn(call->monitor, NULL,
                        "--time-limit stopped the search, so another run may differ");
    if (!hg_monitor_advance(call->monitor, 1, error)) return false;
    (output->json ? hg_solution_summary_json : hg_solution_summary)(call->output, problem,
                                                                    solution);
    return true;
}

bool hg_command_solve(hg_call *call, hg_error *error) {
    hg_problem problem = {0};
    hg_solution solution = {0};
    bool ok = solve(call, &problem, &solution, error);
    hg_solution_free(&solution);
    hg_problem_free(&problem);
    return ok;
}
