#include "pipeline/plan/builder.h"

#include "pipeline/candidates/finder.h"

static double area_with_m2(const hg_unit_stages *stages, hg_fate fate) {
    double area_m2 = 0;
    for (size_t i = 0; i < stages->ground.mosaic.count; i++)
        if (stages->layout.fates[i] == fate) area_m2 += stages->ground.mosaic.pieces[i].area_m2;
    return area_m2;
}

/* Whether parallel lines have no road near enough to yard to. */
static bool lacks_stands(const hg_unit_brief *brief, const hg_site *site) {
    if (brief->planning->pattern != HG_PATTERN_PARALLEL) return false;
    if (brief->planning->only_given) return false;
    return !hg_roads_come_near(&brief->road_map->roads, &site->zones[HG_ZONE_UNIT],
                               brief->config->yarding.max_outside_m);
}

static const char *why_out_of_reach(const hg_unit_stages *stages) {
    const hg_unit_brief *brief = &stages->brief;
    bool has_landings = stages->candidates.landings.count > 0;
    bool has_tried = stages->problem.landings_tried > 0;
    if (lacks_stands(brief, &stages->ground.site))
        return "with --pattern parallel yarders stand only on existing roads, and logs reach none "
               "within yarding.max_outside of it; raise that, or drop the pattern to build spurs";
    if (has_landings && !has_tried) return hg_access_why_cut_off(brief, &stages->ground.site);
    if (brief->given->only_drawn) return "none of the given lines and landings can serve it";
    if (has_tried)
        return "no machine at any landing can bring its timber in; check the restrictions, "
               "yarding.max_outside, and that a log is not too heavy for the machines ('line' "
               "tells why one line fails)";
    if (brief->planning->only_given)
        return "none of the given landings can serve it: each is barred, or farther from it than "
               "yarding.max_outside";
    return "no ground in or near it is free and flat enough for a landing; give some with "
           "--landings, or raise a machine's max_landing_slope";
}

static const char *why_empty(const hg_unit_stages *stages) {
    if (stages->brief.edited) return "the plan yards none of its timber";
    if (area_with_m2(stages, HG_UNECONOMIC) > 0)
        return hg_brief_has_roads(&stages->brief)
                   ? "no timber pays for its yarding and spurs; --harvest all cuts it at a loss"
                   : "no timber pays for its yarding; --harvest all cuts it at a loss";
    if (stages->ground.site.parcel_count > 0) return why_out_of_reach(stages);
    if (area_with_m2(stages, HG_NO_DATA) > 0)
        return "the inputs show no timber in it that may be cut and yarded, and lack data for "
               "ground that may hold some";
    return "it has no timber that may be cut and yarded";
}

static void warn_of_access(const hg_unit_stages *stages, hg_notes *warnings) {
    const hg_unit_candidates *candidates = &stages->candidates;
    if (stages->brief.edited || stages->brief.planning->pattern == HG_PATTERN_PARALLEL) return;
    size_t cut_off = 0;
    for (size_t i = 0; i < candidates->landings.count; i++) {
        const hg_landing *landing = &candidates->landings.items[i];
        if (!landing->is_cut_off) continue;
        cut_off += hg_spur_tree_road_under(&candidates->spurs, landing->at) == HG_NONE;
    }
    double lost_m2 = area_with_m2(stages, HG_UNREACHABLE);
    if (cut_off > 0 && lost_m2 > 1000)
        hg_notes_add(warnings,
                     "%.2f ha of it are unreachable, and no spur within the limits under 'roads' "
                     "leads to %zu of its %zu landing sites",
                     lost_m2 / HG_HECTARE_M2, cut_off, cut_off + stages->problem.landings_tried);
}

static hg_unit_row *add_unit(hg_plan *plan, const hg_unit_stages *stages, hg_unit_status status) {
    hg_wkb outline = stages->ground.outline;
    hg_unit_row *row = hg_plan_add_unit(plan);
    if (outline.bytes) {
        outline.bytes = hg_pool_copy(&plan->pool, outline.bytes, outline.size, 1, NULL);
        if (!outline.bytes) plan->failed = true;
    }
    row->shape.outline = outline;
    row->status = status;
    row->area_ha = stages->ground.area_m2 / HG_HECTARE_M2;
    if (stages->brief.edited)
        row->previous_net_value = hg_edited_written_net_value(stages->brief.edited);
    return row;
}

void hg_outcome_succeed(hg_plan *plan, const hg_unit_stages *stages, const hg_accounts *accounts,
                        hg_notes *warnings) {
    const hg_solution *solution = &stages->layout.solution;
    bool is_empty = plan->cutting_units.count == 0;
    hg_unit_row *row = add_unit(plan, stages, is_empty ? HG_UNIT_EMPTY : HG_UNIT_PLANNED);
    /* Any price on leaving timber is in both of the solution's figures, and drops out. */
    double bound = hg_accounts_net_value(accounts) + (solution->bound - solution->value);
    hg_unit_row_set_accounts(row, accounts, bound);
    row->landings_tried = (double)stages->problem.landings_tried;
    row->lines_tried = (double)stages->problem.lines_tried;
    if (stages->brief.edited)
        row->net_change = hg_edited_net_change(stages->brief.edited, accounts);
    if (is_empty)
        row->message = why_empty(stages);
    else
        warn_of_access(stages, warnings);
}

void hg_outcome_fail(hg_plan *plan, const hg_unit_stages *stages, const char *cause) {
    hg_plan empty = {.unit_m = plan->unit_m, .unit_id = plan->unit_id};
    hg_plan_free(plan);
    *plan = empty;
    add_unit(plan, stages, HG_UNIT_FAILED)->message = hg_plan_text(plan, cause);
}

static void add_infeasible_line(hg_plan *plan, const hg_edited_line *edited, const char *cause) {
    const hg_given_line *line = &edited->given;
    hg_point ends[] = {line->ends.a, line->ends.b}, way = hg_point_from(ends[0], ends[1]);
    hg_cableway_row *row = hg_plan_add_cableway(plan);
    row->shape = hg_plan_shape_of(plan, ends, 2);
    row->cableway_id = line->id;
    row->landing_id = line->landing_id;
    row->status = HG_ROW_INFEASIBLE;
    row->message = hg_plan_text(plan, cause);
    row->machine = line->machine ? line->machine->name : edited->machine_name;
    if (line->machine) row->system = hg_machine_system_name(line->machine);
    row->span_m = hg_hypot(way.x, way.y);
    row->azimuth_deg = fmod(atan2(way.x, way.y) * 180 / HG_PI + 360, 360);
    row->tail_height_m = row->checked_tail_height = line->tail_height_m;
    row->volume_m3 = row->rigging_cost = 0;
}

static void add_infeasible_landing(hg_plan *plan, const hg_edited_landing *landing,
                                   const char *cause) {
    hg_landing_row *row = hg_plan_add_landing(plan);
    hg_plan_place_landing(plan, row, landing->at);
    row->landing_id = landing->id;
    row->status = HG_ROW_INFEASIBLE;
    row->message = hg_plan_text(plan, cause);
    row->machines = landing->machines;
    row->volume_m3 = row->landing_cost = row->setup_cost = 0;
}

void hg_outcome_add_log(hg_plan *plan, const hg_unit_brief *brief, const hg_unit_log *log) {
    const hg_edited_unit *edited = brief->edited;
    for (size_t i = 0; i < log->infeasible.count; i++) {
        hg_infeasible entry = log->infeasible.items[i];
        if (entry.line_id)
            add_infeasible_line(plan, hg_edited_line_named(edited, entry.line_id), entry.cause);
        else
            add_infeasible_landing(plan, hg_edited_landing_named(edited, entry.landing_id),
                                   entry.cause);
    }
    if (edited) hg_plan_add_notes(plan, plan->unit_id, HG_NOTE_EDIT, &edited->edits);
    hg_plan_add_notes(plan, plan->unit_id, HG_NOTE_EDIT, &log->edits);
    hg_plan_add_notes(plan, plan->unit_id, HG_NOTE_WARNING, &brief->unit->warnings);
    hg_plan_add_notes(plan, plan->unit_id, HG_NOTE_WARNING, &log->warnings);
    hg_plan_add_notes(plan, NULL, HG_NOTE_WARNING, &log->file_warnings);
}
