#include "pipeline/layout/adoption.h"
#include "pipeline/problem/seams.h"

/* Of the progress that is left. */
static const double DRAFT_SHARE = 0.15, FINAL_SHARE = 0.95;

/* Says where the parcels lie and the ropes run. */
static bool place(hg_block_layout *layout, const hg_quotes *quotes, hg_error *error) {
    const hg_config *config = quotes->brief->config;
    const hg_block_problem *problem = quotes->problem;
    const hg_site *site = &quotes->ground->site;
    hg_point origin = hg_box_middle(site->box);
    hg_rope_path *ropes;
    if (!HG_POOL_ARRAY(&layout->pool, ropes, problem->model.nodes.count, error)) return false;
    layout->geometry =
        (hg_rule_geometry){.neighbours = quotes->ground->neighbours,
                           .ropes = ropes,
                           .step_m = config->yarding.profile_step_m,
                           .spacing_m = hg_max(config->landing.min_spacing_m, HG_SAME_SPOT_M)};
    if (!hg_geometry_place_parcels(&layout->geometry, site, origin, &layout->pool, error))
        return false;
    for (uint32_t node = 0; node < problem->model.nodes.count; node++) {
        if (problem->model.nodes.items[node].kind != HG_CABLEWAY) continue;
        hg_node_meaning meaning = problem->meanings.items[node];
        uint32_t landing = (uint32_t)(meaning.landing - quotes->candidates->landings.items);
        ropes[node] = hg_geometry_rope_of(&layout->geometry, meaning, landing, origin);
        ropes[node].line = node;
    }
    return true;
}

/* The lines of an earlier draft. */
static bool list_chosen(hg_choices *start, const hg_block_problem *problem, hg_error *error) {
    for (uint32_t node = 0; node < problem->model.nodes.count; node++) {
        if (problem->model.nodes.items[node].kind != HG_CABLEWAY) continue;
        hg_choice choice = {node, problem->meanings.items[node].candidate->chosen_m};
        if (choice.reach_m > 0 && !HG_APPEND(start, choice, error)) return false;
    }
    return true;
}

/* What the next search is known to be a draft for. */
static hg_draft_use planned_draft(const hg_block_candidates *candidates, bool is_quick) {
    if (candidates->drafts == 0 && !is_quick) return HG_DRAFT_FOR_MORE;
    bool wants_twins = candidates->has_spurs && !candidates->has_twins && !candidates->is_settled;
    return wants_twins ? HG_DRAFT_FOR_TWINS : HG_NO_DRAFT;
}

/* A line depends on the very spot of its landing, as a skid path does not. So even a quick search
 * goes on to more candidates where lines yard most of the timber. */
static bool is_mostly_yarded(const hg_block_problem *problem, const hg_solution *solution) {
    double surplus_m3 = 0;
    for (size_t i = 0; i < problem->model.parcels.count; i++) {
        if (solution->owner[i] == HG_NONE) continue;
        bool has_line =
            hg_candidate_has_line(problem->meanings.items[solution->owner[i]].candidate);
        surplus_m3 += (has_line ? 1 : -1) * problem->model.parcels.items[i].volume_m3;
    }
    return surplus_m3 > 0;
}

/* What the layout that was found turns out to be a draft for. */
static bool judge_draft(hg_block_layout *layout, const hg_quotes *quotes, hg_error *error) {
    const hg_block_candidates *candidates = quotes->candidates;
    bool has_clash = false;
    if (candidates->drafts == 0 && is_mostly_yarded(quotes->problem, &layout->solution))
        layout->draft = HG_DRAFT_FOR_MORE;
    if (layout->draft != HG_NO_DRAFT || candidates->is_settled) return true;
    if (!hg_candidates_find_clash(candidates, quotes->problem, &layout->solution, &has_clash,
                                  error))
        return false;
    if (has_clash) layout->draft = HG_DRAFT_TO_SETTLE;
    return true;
}

static bool search(hg_block_layout *layout, const hg_quotes *quotes, hg_choices *start,
                   hg_block_log *log, hg_error *error) {
    const hg_block_ground *ground = quotes->ground;
    const hg_block_candidates *candidates = quotes->candidates;
    const hg_block_problem *problem = quotes->problem;
    hg_solver_task task = quotes->brief->solver;
    layout->draft = planned_draft(candidates, task.settings.effort == HG_EFFORT_QUICK);
    if (!list_chosen(start, problem, error)) return false;
    task.geometry = &layout->geometry;
    task.start = candidates->drafts > 0 ? start : NULL;
    task.share = (layout->draft ? DRAFT_SHARE : FINAL_SHARE) * log->share_left;
    log->share_left -= task.share;
    if (layout->draft) {
        task.settings.effort = HG_EFFORT_QUICK;
        task.settings.gap_pct = hg_max(1, task.settings.gap_pct);
    }
    if (!hg_solve(&problem->model, task, &layout->solution, error)) return false;
    if (!hg_solution_has_layout(&layout->solution)) return true;
    if (candidates->is_settled)
        layout->solution.bound = hg_max(layout->solution.bound, candidates->bound);
    if (!judge_draft(layout, quotes, error)) return false;
    if (!hg_budget_has_time(&task.budget)) layout->draft = HG_NO_DRAFT;
    if (!task.budget.timed_out && !layout->solution.timed_out) return true;
    for (size_t i = 0; i < ground->unit_count; i++)
        HG_LOG_WARNING(log, ground->units[i].is_live ? ground->units[i].unit : NULL,
                       "--time-limit stopped the search, so another run may differ");
    return true;
}

static bool optimise(hg_block_layout *layout, hg_quotes *quotes, hg_block_log *log,
                     hg_error *error) {
    const hg_problem *model = &quotes->problem->model;
    hg_solver_task task = quotes->brief->solver;
    bool is_search = task.settings.kind == HG_SOLVER_SEARCH;
    hg_choices start = {0};
    if (!place(layout, quotes, error)) return false;
    bool solved = is_search ? search(layout, quotes, &start, log, error)
                            : hg_solve(model, task, &layout->solution, error);
    free(start.items);
    if (!solved) return false;
    if (!hg_solution_has_layout(&layout->solution))
        return HG_FAIL(error, "it has no layout: %s", layout->solution.reason);
    if (layout->draft) return true;
    if (!is_search) return hg_quotes_add_open(quotes, &layout->solution, error);
    layout->search_value = hg_solution_earnings(&layout->solution, model);
    return hg_layout_mend(layout, quotes, error);
}

/* The landings that the block looked ahead to are left to their own blocks, with their ground. */
static void keep_own(hg_block_layout *layout, const hg_block_ground *ground,
                     const hg_block_problem *problem) {
    uint32_t *owners = layout->solution.owner;
    for (size_t i = 0; i < ground->site.parcel_count; i++) {
        const hg_parcel *parcel = &ground->site.parcels[i];
        if (owners[parcel->number] == HG_NONE) continue;
        bool is_own = !problem->meanings.items[owners[parcel->number]].landing->is_ahead;
        layout->fates[parcel->piece] = is_own ? HG_HARVESTED : HG_UNECONOMIC;
        layout->is_kept_ahead[parcel->number] = !is_own;
        if (!is_own) owners[parcel->number] = HG_NONE;
    }
}

bool hg_block_layout_choose(hg_block_layout *layout, const hg_block_brief *brief,
                            const hg_block_ground *ground, const hg_block_candidates *candidates,
                            const hg_block_problem *problem, hg_block_log *log, hg_error *error) {
    const hg_site *site = &ground->site;
    hg_block_layout_free(layout);
    if (!HG_POOL_ARRAY(&layout->pool, layout->fates, ground->mosaic.count, error)) return false;
    if (!HG_POOL_ARRAY(&layout->pool, layout->is_kept_ahead, site->parcel_count, error))
        return false;
    for (size_t i = 0; i < ground->mosaic.count; i++)
        layout->fates[i] = ground->pieces[i].fate;
    for (size_t i = 0; i < site->parcel_count; i++) {
        hg_fate *fate = &layout->fates[site->parcels[i].piece];
        if (*fate == HG_UNREACHABLE && problem->is_reached[site->parcels[i].number])
            *fate = HG_UNECONOMIC;
    }
    hg_quotes quotes = {brief, ground, candidates, .problem = problem};
    bool is_chosen = (brief->edited ? hg_layout_follow : optimise)(layout, &quotes, log, error);
    if (is_chosen && !layout->draft) {
        keep_own(layout, ground, problem);
        is_chosen = hg_quotes_accept(&quotes, layout, error);
    }
    hg_quotes_free(&quotes);
    return is_chosen;
}
