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

static bool search(hg_block_layout *layout, const hg_quotes *quotes, hg_choices *start,
                   hg_block_log *log, hg_error *error) {
    const hg_block_ground *ground = quotes->ground;
    const hg_block_candidates *candidates = quotes->candidates;
    const hg_block_problem *problem = quotes->problem;
    hg_solver_task task = quotes->brief->solver;
    bool is_draft = hg_candidates_want_more(candidates, quotes->brief) ||
                    hg_candidates_want_spurs(candidates, quotes->brief);
    if (!list_chosen(start, problem, error)) return false;
    task.geometry = &layout->geometry;
    task.start = candidates->drafts > 0 ? start : NULL;
    task.share = (is_draft ? DRAFT_SHARE : FINAL_SHARE) * log->share_left;
    log->share_left -= task.share;
    if (is_draft) {
        task.settings.effort = HG_EFFORT_QUICK;
        task.settings.gap_pct = hg_max(1, task.settings.gap_pct);
    }
    if (!hg_solve(&problem->model, task, &layout->solution, error)) return false;
    if (!hg_solution_has_layout(&layout->solution)) return true;
    if (candidates->is_settled)
        layout->solution.bound = hg_max(layout->solution.bound, candidates->bound);
    else if (!is_draft &&
             !hg_candidates_find_clash(candidates, problem, &layout->solution, &is_draft, error))
        return false;
    layout->is_draft = is_draft && hg_budget_has_time(&task.budget);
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
    if (layout->is_draft) return true;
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

bool hg_layout_choose(hg_block_layout *layout, const hg_block_brief *brief,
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
    if (is_chosen && !layout->is_draft) {
        keep_own(layout, ground, problem);
        is_chosen = hg_quotes_accept(&quotes, layout, error);
    }
    hg_quotes_free(&quotes);
    return is_chosen;
}
