#include "pipeline/stages.h"

bool hg_candidates_offer(const hg_unit_candidates *candidates, size_t landing) {
    if (candidates->landings.items[landing].is_cut_off) return false;
    return candidates->landings.items[landing].required ||
           candidates->fans.items[landing].lines.count > 0;
}

void hg_unit_layout_free(hg_unit_layout *layout) {
    hg_solution_free(&layout->solution);
    hg_pool_free(&layout->pool);
    *layout = (hg_unit_layout){0};
}

static void free_candidates(hg_unit_candidates *candidates) {
    for (size_t i = 0; i < candidates->fans.count; i++)
        hg_fan_free(&candidates->fans.items[i]);
    free(candidates->fans.items);
    free(candidates->landings.items);
    free(candidates->spurs.vertices.items);
    hg_fleet_free(&candidates->fleet);
    hg_pool_free(&candidates->pool);
}

void hg_unit_stages_free(hg_unit_stages *stages) {
    hg_unit_layout_free(&stages->layout);
    hg_problem_free(&stages->problem.model);
    free(stages->problem.meanings.items);
    hg_pool_free(&stages->problem.pool);
    free_candidates(&stages->candidates);
    hg_pool_free(&stages->ground.site.pool);
    hg_bench_free(&stages->ground.bench);
    *stages = (hg_unit_stages){.brief = stages->brief};
}

bool hg_log_infeasible(hg_unit_log *log, hg_infeasible entry, hg_error *error) {
    entry.cause = hg_pool_text(&log->pool, entry.cause, error);
    if (!entry.cause) return false;
    return HG_APPEND(&log->infeasible, entry, error);
}

void hg_log_free(hg_unit_log *log) {
    hg_notes_free(&log->warnings);
    hg_notes_free(&log->file_warnings);
    hg_notes_free(&log->edits);
    free(log->infeasible.items);
    hg_pool_free(&log->pool);
    *log = (hg_unit_log){.monitor = log->monitor, .share_left = log->share_left};
}
