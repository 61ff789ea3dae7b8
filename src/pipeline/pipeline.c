/* The stages of one block, in order. */
#include "pipeline/stages.h"

static bool run_stages(hg_block_result *result, hg_block_stages *stages, hg_block_log *log,
                       hg_error *error) {
    const hg_block_brief *brief = &stages->brief;
    hg_block_ground *ground = &stages->ground;
    hg_block_candidates *candidates = &stages->candidates;
    hg_block_problem *problem = &stages->problem;
    hg_block_layout *layout = &stages->layout;

    if (!hg_ground_build(ground, brief, log, error)) return false;
    if (ground->sale_count == 0) return hg_plan_draw(result, stages, log, error);
    if (!hg_candidates_find(candidates, brief, ground, log, error)) return false;
    if (candidates->needs_wide) return true;
    for (;;) { /* again after each draft */
        if (!hg_problem_state(problem, brief, ground, candidates, error)) return false;
        if (!hg_block_layout_choose(layout, brief, ground, candidates, problem, log, error))
            return false;
        if (layout->draft == HG_NO_DRAFT) break;
        if (!hg_candidates_refine(candidates, brief, ground, problem, layout, log, error))
            return false;
    }
    if (!hg_reasons_find(&stages->reasons, stages, error)) return false;
    if (!hg_borders_straighten(&stages->borders, stages, error)) return false;
    if (!hg_bound_prove(&stages->bound, stages, log, error)) return false;
    return hg_plan_draw(result, stages, log, error);
}

/* Starts again with a wider window if no spur can be found in the first. */
bool hg_block_plan(hg_block_result *result, hg_block_stages *stages, hg_block_log *log,
                   hg_error *error) {
    if (!hg_brief_complete(&stages->brief, log->monitor, error)) return false;
    if (!run_stages(result, stages, log, error)) return false;
    if (!stages->candidates.needs_wide) return true;
    hg_block_stages_clear(stages);
    hg_log_free(log);
    stages->brief.is_wide = true;
    return run_stages(result, stages, log, error);
}
