#include "pipeline/borders/corners.h"
#include "pipeline/plan/builder.h"

typedef struct {
    const hg_block_stages *stages;
    size_t unit;
} unit_in_block;

static bool move_corner(hg_point *at, const void *user) {
    const unit_in_block *own = user;
    const hg_corner *corner =
        hg_corner_of(&own->stages->borders, &own->stages->ground, own->unit, *at);
    if (!corner) return true;
    *at = hg_corner_at(corner);
    return !corner->shift.is_mid_leg;
}

bool hg_draw_outline(hg_plan_builder *b, size_t unit, const hg_shape_list *pieces, size_t first,
                     hg_row_shape *shape) {
    const hg_shape *joined = hg_mosaic_join(&b->bench, pieces->items + first, pieces->count - first,
                                            move_corner, &(unit_in_block){b->stages, unit});
    return hg_shape_write(&b->bench, joined, b->plan->unit_m, &b->plan->pool, &shape->outline,
                          b->error);
}

/* Keeps the vertices that the open landings and the required roads need, and gives them their
 * numbers in the tract. */
static bool build_spurs(hg_plan_builder *b) {
    const hg_block_candidates *candidates = &b->stages->candidates;
    const hg_spur_vertex *vertices = candidates->spurs.vertices.items;
    hg_block_result *result = b->result;
    uint32_t *numbers, next = 0;
    bool *is_used;
    if (!HG_POOL_ARRAY(&b->scratch, numbers, candidates->spurs.vertices.count, b->error))
        return false;
    if (!HG_POOL_ARRAY(&b->scratch, is_used, candidates->spurs.vertices.count, b->error))
        return false;
    for (size_t block = 0; block < b->stages->brief.index; block++)
        next += (uint32_t)b->stages->brief.earlier[block].vertices.count;
    for (size_t i = 0; i < result->spurs.count; i++)
        for (uint32_t at = result->spurs.items[i]; at != HG_NONE; at = vertices[at].parent)
            is_used[at] = true;
    for (uint32_t i = 0; i < candidates->spurs.vertices.count; i++)
        for (uint32_t at = i; vertices[i].is_required && at != HG_NONE; at = vertices[at].parent)
            is_used[at] = true;
    for (size_t i = 0; i < candidates->spurs.vertices.count; i++) {
        if (i < candidates->built.count) numbers[i] = candidates->built.items[i];
        if (i < candidates->built.count || !is_used[i]) continue;
        hg_spur_vertex vertex = vertices[i];
        if (vertex.parent != HG_NONE) vertex.parent = numbers[vertex.parent];
        numbers[i] = next++;
        b->accounts.costs[HG_ROAD_COST] += vertex.cost - vertex.credit;
        if (!HG_APPEND(&result->vertices, vertex, b->error)) return false;
    }
    for (size_t i = 0; i < result->spurs.count; i++)
        if (result->spurs.items[i] != HG_NONE)
            result->spurs.items[i] = numbers[result->spurs.items[i]];
    return true;
}

/* The accounts are worked out anew from the lines as drawn, so they check the candidates' values.
 */
static bool check_accounts(const hg_plan_builder *b) {
    const hg_solution *solution = &b->stages->layout.solution;
    const hg_problem *model = &b->stages->problem.model;
    double value = hg_solution_earnings(solution, model),
           booked = hg_accounts_net_value(&b->accounts) - b->adopted - b->straightened;
    size_t rounded = model->parcels.count + b->plan->cableways.count +
                     b->stages->candidates.spurs.vertices.count + 100;
    double tolerance = 0.001 * (double)rounded + 1e-9 * (fabs(value) + fabs(solution->value)) +
                       1e-7 * solution->logging_cost;
    if (fabs(booked - value) <= tolerance) return true;
    return HG_FAIL(b->error, "its accounts give %.2f and the optimiser %.2f; please report this",
                   booked, value);
}

/* What the borders lose is in the gap. What they win lies outside the proof, and so raises the
 * bound too. That may be a whole line, which its neighbours' adoptions make idle. */
static void book_gap(const hg_plan_builder *b) {
    double *gap = &b->result->figures.items->gap;
    *gap -= b->adopted - b->gained + hg_min(0, b->straightened);
    if (*gap < b->stages->bound.least_gap) *gap = b->stages->bound.least_gap;
}

static bool draw_layout(hg_plan_builder *b) {
    if (!HG_POOL_ARRAY(&b->scratch, b->picked_m3, b->stages->ground.site.parcel_count, b->error))
        return false;
    if (!hg_draw_landings(b)) return false;
    book_gap(b);
    if (!build_spurs(b)) return false;
    if (!hg_plan_check(b->plan, b->error)) return false;
    if (b->stages->brief.edited) hg_edits_remark(b->plan, b->stages, b->log);
    return check_accounts(b);
}

static bool draw(hg_plan_builder *b) {
    const hg_block_brief *brief = &b->stages->brief;
    hg_block_figures figures = {b->stages->bound.gap, 0};
    if (brief->index > 0)
        figures.last_landing_number =
            brief->earlier[brief->index - 1].figures.items->last_landing_number;
    if (!HG_APPEND(&b->result->figures, figures, b->error)) return false;
    if (!HG_POOL_ARRAY(&b->scratch, b->parts, b->stages->ground.unit_count, b->error)) return false;
    if (!hg_bench_start(&b->bench, b->error)) return false;
    if (b->stages->ground.sale_count > 0 && !draw_layout(b)) return false;
    if (!hg_draw_units(b)) return false;
    hg_draw_log(b->plan, brief, b->log);
    if (!hg_plan_check(&b->log->notes, b->error)) return false;
    return hg_plan_check(b->plan, b->error);
}

bool hg_plan_draw(hg_block_result *result, const hg_block_stages *stages, hg_block_log *log,
                  hg_error *error) {
    hg_plan_builder b = {result, &result->plan, stages, .log = log, .error = error};
    result->plan.unit_m = stages->brief.unit_m;
    bool ok = draw(&b);
    for (size_t i = 0; b.parts && i < stages->ground.unit_count; i++)
        free(b.parts[i].pieces.items);
    hg_bench_free(&b.bench);
    hg_pool_free(&b.scratch);
    return ok;
}
