#include "pipeline/plan/builder.h"

static bool draw_unharvested(hg_plan_builder *b, hg_fate fate) {
    const hg_unit_ground *ground = &b->stages->ground;
    double area_m2 = 0, volume_m3 = 0;
    b->pieces.count = 0;
    for (size_t i = 0; i < ground->mosaic.count; i++) {
        if (b->stages->layout.fates[i] != fate) continue;
        area_m2 += ground->mosaic.pieces[i].area_m2;
        volume_m3 += ground->site.piece_volumes_m3[i];
        if (!HG_APPEND(&b->pieces, ground->mosaic.shapes[i], b->error)) return false;
    }
    if (b->pieces.count == 0) return true;
    hg_unharvested_row *row = hg_plan_add_unharvested(b->plan);
    row->reason = fate;
    row->area_ha = area_m2 / HG_HECTARE_M2;
    row->volume_m3 = volume_m3;
    return hg_draw_outline(b, 0, &row->shape);
}

/* The accounts are worked out anew from the lines as drawn, so they check the candidates' values.
 */
static bool check_accounts(const hg_plan_builder *b) {
    const hg_solution *solution = &b->stages->layout.solution;
    const hg_problem *model = &b->stages->problem.model;
    double value = solution->value, booked = hg_accounts_net_value(&b->accounts);
    for (size_t i = 0; i < model->parcels.count; i++)
        value -= solution->owner[i] == HG_NONE ? model->parcels.items[i].leave : 0;
    size_t rounded = model->parcels.count + b->plan->cableways.count +
                     b->stages->candidates.spurs.vertices.count + 100;
    double tolerance = 0.001 * (double)rounded + 1e-9 * (fabs(value) + fabs(solution->value)) +
                       1e-7 * solution->logging_cost;
    if (fabs(booked - value) <= tolerance) return true;
    return HG_FAIL(b->error, "its accounts give %.2f and the optimiser %.2f; please report this",
                   booked, value);
}

static bool draw(hg_plan_builder *b) {
    if (!hg_bench_start(&b->bench, b->error)) return false;
    if (!hg_draw_landings(b)) return false;
    if (!hg_draw_roads(b)) return false;
    for (hg_fate fate = 0; fate < HG_HARVESTED; fate++)
        if (!draw_unharvested(b, fate)) return false;
    hg_lines_mark_crossings(b->plan);
    if (!hg_plan_check(b->plan, b->error)) return false;
    if (!check_accounts(b)) return false;
    if (b->stages->brief.edited) hg_edits_remark(b->plan, b->stages, &b->log->edits);
    hg_outcome_succeed(b->plan, b->stages, &b->accounts, &b->log->warnings);
    return true;
}

bool hg_plan_draw(hg_plan *plan, const hg_unit_stages *stages, hg_unit_log *log, hg_error *error) {
    hg_plan_builder b = {.plan = plan, .stages = stages, .log = log, .error = error};
    bool ok = draw(&b);
    free(b.pieces.items);
    free(b.loads.items);
    hg_bench_free(&b.bench);
    hg_pool_free(&b.scratch);
    return ok;
}

bool hg_draw_outline(hg_plan_builder *b, size_t first, hg_row_shape *shape) {
    const hg_shape *joined =
        hg_mosaic_join(&b->bench, b->pieces.items + first, b->pieces.count - first);
    return hg_shape_write(&b->bench, joined, b->plan->unit_m, &b->plan->pool, &shape->outline,
                          b->error);
}

void hg_plan_remark(hg_plan *plan, const char **message, const char *words) {
    if (!words) return;
    *message = hg_pool_format(&plan->pool, NULL, "%s%s%s", *message ? *message : "",
                              *message ? "; " : "", words);
    if (!*message) plan->failed = true;
}
