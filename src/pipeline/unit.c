#include "pipeline/unit.h"

static bool run_solver(hg_unit_work *work, hg_search_terms terms, double share, hg_error *error) {
    terms.share = share * work->share_left;
    work->share_left -= terms.share;
    if (!hg_solver_run(work->inputs->options, &work->problem, terms, &work->solution, error))
        return false;
    if (hg_solution_has_layout(&work->solution)) return true;
    size_t required = 0, limit = work->problem.max_landings;
    for (size_t i = 0; i < work->landings.count; i++)
        required += work->landings.items[i].required;
    if (limit > 0 && required > limit)
        return HG_REFUSE(error,
                         "it has more required landings than limits.landings allows: %zu, with "
                         "those of required lines; raise the limit",
                         required);
    return HG_FAIL(error, "it has no layout: %s", work->solution.reason);
}

/* Unless the effort is quick, a quick search first shows where more candidates are worth having. */
static bool solve(hg_unit_work *work, hg_search_terms terms, hg_error *error) {
    if (work->unit->stored) return hg_unit_assign_stored(work, error);
    if (!hg_solver_is_search(work->inputs->options)) return run_solver(work, terms, 0, error);
    hg_field field = {0};
    hg_choices start = {0};
    terms.field = &field;
    bool ok = hg_unit_build_field(work, &field, error);
    if (ok && terms.effort != HG_QUICK) {
        hg_search_terms scouting = terms;
        scouting.effort = HG_QUICK;
        scouting.gap_pct = hg_max(1, terms.gap_pct);
        terms.start = &start;
        ok = run_solver(work, scouting, 0.15, error);
        if (ok && hg_budget_has_time(&terms.budget))
            ok = hg_unit_refine(work, &start, error) && hg_unit_build_field(work, &field, error);
    }
    if (ok && !work->solution.open) ok = run_solver(work, terms, 0.95, error);
    if (ok && (terms.budget.timed_out || work->solution.timed_out))
        hg_notes_add(&work->plan->warnings,
                     "--time-limit stopped the search, so another run may differ");
    free(start.items);
    return ok;
}

/* Whether parallel lines have no road near enough to yard to. */
static bool lacks_stands(const hg_unit_work *work) {
    const hg_inputs *inputs = work->inputs;
    return hg_options_is(inputs->options, HG_OPT_PATTERN, "parallel") &&
           !inputs->options->values[HG_OPT_ONLY_GIVEN] &&
           !hg_roads_come_near(&inputs->roads, &work->site.zones[HG_ZONE_UNIT],
                               inputs->config->yarding.max_outside_m);
}

static const char *why_empty(const hg_unit_work *work) {
    bool is_given_only = work->inputs->options->values[HG_OPT_ONLY_GIVEN] != NULL;
    const hg_unit_summary *summary = &work->plan->summary;
    if (work->unit->stored) return "the plan yards none of its timber";
    if (work->site.parcel_count > 0 && work->plan->standing[HG_UNECONOMIC].area_m2 == 0 &&
        lacks_stands(work))
        return "with --pattern parallel yarders stand only on existing roads, and logs reach none "
               "within yarding.max_outside of it; raise that, or drop the pattern to build spurs";
    if (summary->landings_tried == 0 && work->landings.count > 0 && work->site.parcel_count > 0)
        return hg_unit_why_cut_off(work);
    if (work->plan->standing[HG_UNECONOMIC].area_m2 > 0 && work->inputs->road_layer.name)
        return "no timber pays for its yarding and spurs; --harvest all cuts it at a loss";
    if (work->plan->standing[HG_UNECONOMIC].area_m2 > 0)
        return "no timber pays for its yarding; --harvest all cuts it at a loss";
    if (work->site.parcel_count == 0 && work->plan->standing[HG_NO_DATA].area_m2 > 0)
        return "the inputs show no timber in it that may be cut and yarded, and lack data for "
               "ground that may hold some";
    if (work->site.parcel_count == 0) return "it has no timber that may be cut and yarded";
    if (is_given_only && work->landings.count == 0 && !work->inputs->only_drawn)
        return "none of the given landings can serve it: each is barred, or farther from it than "
               "yarding.max_outside";
    if (work->inputs->only_drawn) return "none of the given lines and landings can serve it";
    if (summary->landings_tried > 0)
        return "no machine at any landing can bring its timber in; check the restrictions, "
               "yarding.max_outside, and that a log is not too heavy for the machines ('line' "
               "tells why one line fails)";
    if (is_given_only) return "none of the given landings can serve it";
    return "no ground in or near it is free and flat enough for a landing; give some with "
           "--landings, or raise a machine's max_landing_slope";
}

static void warn_of_access(hg_unit_work *work) {
    size_t cut_off = 0;
    double lost_m2 = work->plan->standing[HG_UNREACHABLE].area_m2;
    for (size_t i = 0; i < work->landings.count; i++)
        cut_off += work->landings.items[i].is_cut_off &&
                   hg_spur_tree_road_under(&work->spurs, work->landings.items[i].at) == HG_NONE;
    if (cut_off > 0 && lost_m2 > 1000 &&
        !hg_options_is(work->inputs->options, HG_OPT_PATTERN, "parallel"))
        hg_notes_add(&work->plan->warnings,
                     "%.2f ha of it are unreachable, and no spur within the limits under 'roads' "
                     "leads to %zu of its %zu landing sites",
                     lost_m2 / HG_HECTARE_M2, cut_off,
                     cut_off + work->plan->summary.landings_tried);
}

static void free_work(hg_unit_work *work) {
    for (size_t i = 0; i < work->fan_count; i++)
        hg_fan_free(&work->fans[i]);
    for (size_t i = 0; work->networks && i < work->inputs->config->machines.count; i++)
        hg_network_free(&work->networks[i]);
    free(work->landings.items);
    free(work->spurs.vertices.items);
    free(work->meanings.items);
    hg_solution_free(&work->solution);
    hg_problem_free(&work->problem);
    hg_pool_free(&work->site.pool);
    hg_bench_free(&work->bench);
    hg_pool_free(&work->pool);
}

static bool mark_failed(hg_unit_plan *plan, const hg_error *fault, hg_error *error) {
    plan->summary = (hg_unit_summary){.id = plan->summary.id,
                                      .status = HG_UNIT_FAILED,
                                      .area_m2 = plan->summary.area_m2,
                                      .message = hg_pool_text(&plan->pool, fault->message, error)};
    plan->landings.count = plan->settings.count = plan->lines.count = plan->trails.count =
        plan->roads.count = 0;
    for (size_t fate = 0; fate < HG_HARVESTED; fate++)
        plan->standing[fate] = (hg_standing){0};
    return plan->summary.message != NULL;
}

static bool survey(hg_unit_work *work, hg_error *error) {
    *work->plan = (hg_unit_plan){.summary = {.id = work->unit->id, .area_m2 = NAN}};
    return hg_monitor_advance(work->monitor, 0, error) && hg_bench_start(&work->bench, error) &&
           hg_unit_build_site(work, error) && hg_unit_find_candidates(work, error);
}

/* Starts again with a wider window if no spur could be found in the first. */
static bool find_candidates(hg_unit_work *work, hg_error *error) {
    hg_unit_work fresh = *work;
    hg_stored_unit *stored = work->unit->stored;
    size_t known_faults = stored ? stored->infeasible.count : 0;
    if (survey(work, error)) return true;
    if (!work->wants_wide) return false;
    free_work(work);
    hg_unit_plan_free(fresh.plan);
    if (stored) stored->infeasible.count = known_faults;
    *work = fresh;
    work->is_wide = true;
    return survey(work, error);
}

bool hg_unit_plan_make(hg_unit_plan *plan, hg_inputs *inputs, hg_unit_task task,
                       hg_monitor *monitor, hg_error *error) {
    hg_unit_work work = {.inputs = inputs,
                         .unit = task.unit,
                         .monitor = monitor,
                         .share_left = task.share,
                         .plan = plan};
    hg_error fault;
    hg_search_terms terms = hg_solver_terms(inputs->options, monitor);
    bool planned = find_candidates(&work, &fault) && hg_unit_build_problem(&work, &fault) &&
                   solve(&work, terms, &fault);
    bool ok = !planned || !task.problem_path ||
              hg_problem_write(&work.problem, task.problem_path, task.may_overwrite, error);
    planned = planned && ok && hg_unit_draw_layout(&work, &fault) &&
              (!task.unit->stored || hg_unit_remark_on_edits(&work, &fault));
    if (planned && plan->settings.count == 0) {
        plan->summary.status = HG_UNIT_EMPTY;
        plan->summary.message = why_empty(&work);
    } else if (planned && !task.unit->stored) {
        warn_of_access(&work);
    }
    free_work(&work);
    return ok && hg_monitor_advance(monitor, work.share_left, error) &&
           (planned || mark_failed(plan, &fault, error)) &&
           (!plan->warnings.failed || HG_NO_MEMORY(error));
}
