#include "pipeline/stages.h"

#include "pipeline/plan/builder.h"

static bool run_stages(hg_unit_stages *stages, const hg_inputs *inputs, hg_plan *plan,
                       hg_unit_log *log, hg_error *error) {
    const hg_unit_brief *brief = &stages->brief;
    hg_unit_ground *ground = &stages->ground;
    hg_unit_candidates *candidates = &stages->candidates;
    hg_unit_problem *problem = &stages->problem;
    hg_unit_layout *layout = &stages->layout;

    if (!hg_ground_build(ground, brief, inputs, log, error)) return false;
    if (!hg_candidates_find(candidates, brief, ground, log, error)) return false;
    if (candidates->needs_wide) return true;
    for (;;) { /* twice, if the first layout is a draft */
        if (!hg_problem_state(problem, brief, &ground->site, candidates, error)) return false;
        if (!hg_layout_choose(layout, brief, ground, candidates, problem, log, error)) return false;
        if (!layout->is_draft) break;
        if (!hg_candidates_refine(candidates, brief, ground, problem, layout, log, error))
            return false;
    }
    return hg_plan_draw(plan, stages, log, error);
}

/* Starts again with a wider window if no spur can be found in the first. */
static bool plan_unit(hg_unit_stages *stages, const hg_inputs *inputs, hg_plan *plan,
                      hg_unit_log *log, hg_error *fault) {
    if (!run_stages(stages, inputs, plan, log, fault)) return false;
    if (!stages->candidates.needs_wide) return true;
    hg_unit_stages_free(stages);
    hg_log_free(log);
    stages->brief.is_wide = true;
    return run_stages(stages, inputs, plan, log, fault);
}

static bool export_problem(const hg_unit_request *request, const hg_unit_stages *stages,
                           hg_error *error) {
    bool is_solved = stages->layout.fates && !stages->layout.is_draft;
    if (!is_solved || !request->problem_path) return true;
    return hg_problem_write(&stages->problem.model, request->problem_path, request->may_overwrite,
                            error);
}

static bool run(const hg_unit_request *request, hg_unit_stages *stages, hg_plan *plan,
                hg_unit_log *log, hg_error *error) {
    hg_error fault;
    if (!hg_monitor_advance(log->monitor, 0, error)) return false;
    if (!plan_unit(stages, request->inputs, plan, log, &fault))
        hg_outcome_fail(plan, stages, fault.message);
    hg_outcome_add_log(plan, &stages->brief, log);
    if (!export_problem(request, stages, error)) return false;
    if (!hg_monitor_advance(log->monitor, log->share_left, error)) return false;
    return hg_plan_check(plan, error);
}

bool hg_pipeline_run(const hg_unit_request *request, hg_plan *plan, hg_monitor *monitor,
                     hg_error *error) {
    const hg_inputs *inputs = request->inputs;
    hg_unit_log log = {.monitor = monitor, .share_left = request->share};
    hg_unit_stages stages = {
        .brief = {.unit = request->unit,
                  .edited = request->edited,
                  .planning = &request->settings->planning,
                  .config = inputs->config,
                  .given = &inputs->given,
                  .road_map = &inputs->road_map,
                  .unit_m = inputs->terrain.frame.unit_m,
                  .solver = hg_solver_task_make(&request->settings->solver, monitor)}};
    *plan = (hg_plan){.unit_m = stages.brief.unit_m, .unit_id = request->unit->id};
    bool ok = run(request, &stages, plan, &log, error);
    hg_unit_stages_free(&stages);
    hg_log_free(&log);
    return ok;
}
