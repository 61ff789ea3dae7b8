#include "pipeline/stages.h"

bool hg_candidates_offer(const hg_block_candidates *candidates, size_t landing) {
    if (candidates->landings.items[landing].is_cut_off) return false;
    return candidates->landings.items[landing].required ||
           candidates->fans.items[landing].lines.count > 0;
}

void hg_block_layout_free(hg_block_layout *layout) {
    hg_solution_free(&layout->solution);
    hg_pool_free(&layout->pool);
    *layout = (hg_block_layout){0};
}

void hg_block_problem_free(hg_block_problem *problem) {
    hg_problem_free(&problem->model);
    free(problem->meanings.items);
    hg_pool_free(&problem->pool);
}

static void free_candidates(hg_block_candidates *candidates) {
    for (size_t i = 0; i < candidates->fans.count; i++)
        hg_fan_free(&candidates->fans.items[i]);
    for (size_t i = 0; i < candidates->fleets.count; i++)
        hg_fleet_free(&candidates->fleets.items[i]);
    free(candidates->fans.items);
    free(candidates->fleets.items);
    free(candidates->landings.items);
    free(candidates->spurs.vertices.items);
    free(candidates->built.items);
    free(candidates->obstacles.items);
    hg_router_free(candidates->router);
    hg_pool_free(&candidates->pool);
}

static void free_ground(hg_block_ground *ground) {
    hg_bench_free(&ground->bench);
    for (size_t i = 0; i < ground->unit_count; i++) {
        hg_unit_survey *survey = &ground->units[i];
        hg_notes_free(&survey->warnings);
        hg_notes_free(&survey->file_warnings);
        hg_pool_free(&survey->site.pool);
        hg_bench_free(&survey->bench);
    }
    hg_pool_free(&ground->site.pool);
}

void hg_block_stages_clear(hg_block_stages *stages) {
    hg_pool_free(&stages->bound.pool);
    free(stages->borders.corners.items);
    hg_pool_free(&stages->borders.pool);
    free(stages->reasons.patches.items);
    hg_pool_free(&stages->reasons.pool);
    hg_block_layout_free(&stages->layout);
    hg_block_problem_free(&stages->problem);
    free_candidates(&stages->candidates);
    free_ground(&stages->ground);
    *stages = (hg_block_stages){.brief = stages->brief};
}

void hg_block_stages_free(hg_block_stages *stages) {
    hg_block_stages_clear(stages);
    hg_edited_layout_free(&stages->brief.edited_part);
    free(stages->brief.proposals.items);
}

void hg_plan_note(hg_plan *plan, hg_note_kind kind, const hg_unit *unit, const char *format, ...) {
    if (!unit) return;
    hg_text words = {0};
    va_list arguments;
    va_start(arguments, format);
    hg_text_vformat(&words, format, arguments);
    va_end(arguments);
    *hg_plan_add_warning(plan) =
        (hg_warning_row){unit->id, hg_plan_text(plan, hg_text_get(&words)), kind};
    plan->failed |= words.failed;
    hg_text_free(&words);
}

bool hg_log_infeasible(hg_block_log *log, hg_infeasible entry, hg_error *error) {
    entry.cause = hg_pool_text(&log->notes.pool, entry.cause, error);
    if (!entry.cause) return false;
    return HG_APPEND(&log->infeasible, entry, error);
}

void hg_log_free(hg_block_log *log) {
    hg_plan_free(&log->notes);
    hg_notes_free(&log->file_warnings);
    free(log->infeasible.items);
    *log = (hg_block_log){.monitor = log->monitor, .share_left = log->share_left};
}
