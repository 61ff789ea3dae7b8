#include "pipeline/stages.h"

/* Of the progress that is left. */
static const double DRAFT_SHARE = 0.15, FINAL_SHARE = 0.95;

/* What a search is told besides its problem. */
typedef struct {
    hg_rule_geometry geometry;
    hg_choices start;
    hg_pool pool;
} search_aids;

static bool place_parcels(search_aids *aids, const hg_site *site, hg_point origin,
                          hg_error *error) {
    hg_tile *x, *y;
    double *areas_m2;
    if (!HG_POOL_ARRAY(&aids->pool, x, hg_tile_count(site->parcel_count), error)) return false;
    if (!HG_POOL_ARRAY(&aids->pool, y, hg_tile_count(site->parcel_count), error)) return false;
    if (!HG_POOL_ARRAY(&aids->pool, areas_m2, site->parcel_count, error)) return false;
    for (size_t i = 0; i < site->parcel_count; i++) {
        const hg_parcel *parcel = &site->parcels[i];
        HG_LANE(x, parcel->number) = (float)(parcel->at.x - origin.x);
        HG_LANE(y, parcel->number) = (float)(parcel->at.y - origin.y);
        areas_m2[parcel->number] = parcel->area_m2;
    }
    aids->geometry.x = x;
    aids->geometry.y = y;
    aids->geometry.areas_m2 = areas_m2;
    return true;
}

/* Says where the ropes run, and lists the lines of an earlier draft. */
static bool place_lines(search_aids *aids, const hg_unit_problem *problem,
                        const hg_landing *first_landing, hg_point origin, hg_error *error) {
    hg_rope_path *ropes;
    if (!HG_POOL_ARRAY(&aids->pool, ropes, problem->model.nodes.count, error)) return false;
    aids->geometry.ropes = ropes;
    for (uint32_t node = 0; node < problem->model.nodes.count; node++) {
        if (problem->model.nodes.items[node].kind != HG_CABLEWAY) continue;
        const hg_landing *landing = problem->meanings.items[node].landing;
        const hg_candidate *line = problem->meanings.items[node].candidate;
        double length_m =
            hg_candidate_has_line(line) ? hg_rule_reach_m(&aids->geometry, line->yarding_m) : 0;
        ropes[node] =
            hg_rope_path_of((uint32_t)(landing - first_landing), hg_point_from(origin, landing->at),
                            hg_point_heading(line->azimuth_rad), length_m);
        if (line->chosen_m <= 0) continue;
        if (!HG_APPEND(&aids->start, ((hg_choice){node, line->chosen_m}), error)) return false;
    }
    return true;
}

static bool search(hg_unit_layout *layout, hg_solver_task task, const hg_unit_ground *ground,
                   const hg_unit_candidates *candidates, const hg_unit_problem *problem,
                   search_aids *aids, hg_unit_log *log, hg_error *error) {
    hg_point origin = hg_box_middle(ground->site.zones[HG_ZONE_UNIT].box);
    bool is_first = task.settings.effort != HG_EFFORT_QUICK && !candidates->is_refined;
    if (!place_parcels(aids, &ground->site, origin, error)) return false;
    if (!place_lines(aids, problem, candidates->landings.items, origin, error)) return false;
    task.geometry = &aids->geometry;
    task.start = candidates->is_refined ? &aids->start : NULL;
    task.share = (is_first ? DRAFT_SHARE : FINAL_SHARE) * log->share_left;
    log->share_left -= task.share;
    if (is_first) {
        task.settings.effort = HG_EFFORT_QUICK;
        task.settings.gap_pct = hg_max(1, task.settings.gap_pct);
    }
    if (!hg_solve(&problem->model, task, &layout->solution, error)) return false;
    if (!hg_solution_has_layout(&layout->solution)) return true;
    layout->is_draft = is_first && hg_budget_has_time(&task.budget);
    if (task.budget.timed_out || layout->solution.timed_out)
        hg_notes_add(&log->warnings, "--time-limit stopped the search, so another run may differ");
    return true;
}

static bool refuse_without_layout(const hg_solution *solution, const hg_landing_list *landings,
                                  size_t limit, hg_error *error) {
    size_t required = 0;
    for (size_t i = 0; i < landings->count; i++)
        required += landings->items[i].required;
    if (limit > 0 && required > limit)
        return HG_REFUSE(error,
                         "it has more required landings than limits.landings allows: %zu, with "
                         "those of required lines; raise the limit",
                         required);
    return HG_FAIL(error, "it has no layout: %s", solution->reason);
}

static bool optimise(hg_unit_layout *layout, const hg_unit_brief *brief,
                     const hg_unit_ground *ground, const hg_unit_candidates *candidates,
                     const hg_unit_problem *problem, hg_unit_log *log, hg_error *error) {
    search_aids aids = {.geometry = {.neighbours = ground->neighbours,
                                     .step_m = brief->config->yarding.profile_step_m}};
    bool solved =
        brief->solver.settings.kind == HG_SOLVER_SEARCH
            ? search(layout, brief->solver, ground, candidates, problem, &aids, log, error)
            : hg_solve(&problem->model, brief->solver, &layout->solution, error);
    free(aids.start.items);
    hg_pool_free(&aids.pool);
    if (!solved) return false;
    if (hg_solution_has_layout(&layout->solution)) return true;
    return refuse_without_layout(&layout->solution, &candidates->landings,
                                 problem->model.max_landings, error);
}

bool hg_layout_choose(hg_unit_layout *layout, const hg_unit_brief *brief,
                      const hg_unit_ground *ground, const hg_unit_candidates *candidates,
                      const hg_unit_problem *problem, hg_unit_log *log, hg_error *error) {
    const hg_site *site = &ground->site;
    hg_unit_layout_free(layout);
    hg_fate *fates =
        hg_pool_copy(&layout->pool, site->piece_fates, ground->mosaic.count, sizeof *fates, error);
    if (!fates) return false;
    for (size_t i = 0; i < site->parcel_count; i++)
        if (problem->is_reached[site->parcels[i].number])
            fates[site->parcels[i].piece] = HG_UNECONOMIC;
    if (brief->edited) {
        layout->fates = fates;
        return hg_layout_follow(layout, brief->edited, ground, problem, &log->edits, error);
    }
    if (!optimise(layout, brief, ground, candidates, problem, log, error)) return false;
    for (size_t i = 0; i < site->parcel_count; i++)
        if (layout->solution.owner[site->parcels[i].number] != HG_NONE)
            fates[site->parcels[i].piece] = HG_HARVESTED;
    layout->fates = fates;
    return true;
}
