/* A stored plan's landings as a unit's candidates, and what is said of them once they are drawn. */
#include "pipeline/unit.h"

#include "machine/cable/drawn.h"
#include "road/faces.h"

#include <string.h>

static const double SAME_COST = 0.01, SAME_VOLUME_M3 = 0.01;

static bool is_stand(const hg_unit_work *work, const hg_stored_landing *stored) {
    const hg_inputs *inputs = work->inputs;
    return hg_options_is(inputs->options, HG_OPT_PATTERN, "parallel") && stored->may_be_stand &&
           !stored->skidder && !stored->given &&
           hg_roads_nearest(&inputs->roads, hg_box_of(stored->at, stored->at), HG_SPUR_LEAST_M) !=
               HG_NONE;
}

static bool add_landing(hg_unit_work *work, const hg_stored_landing *stored, hg_error *error) {
    const hg_config *config = work->inputs->config;
    hg_landing landing = hg_landing_survey(&work->site, config, stored->at);
    bool *allows;
    if (!HG_POOL_ARRAY(&work->pool, allows, config->machines.count, error)) return false;
    for (size_t i = 0; i < config->machines.count; i++)
        allows[i] = config->machines.items[i].system != HG_GROUND ||
                    &config->machines.items[i] == stored->skidder;
    landing.id = stored->id;
    landing.allows = allows;
    landing.required = true;
    landing.is_stand = is_stand(work, stored);
    landing.cost = landing.is_stand ? 0 : landing.cost;
    landing.side_m = landing.is_stand ? HG_PARALLEL_SIDE_SHARE * config->parallel_spacing_m : 0;
    if (stored->given && !isnan(stored->given->cost)) landing.cost = stored->given->cost;
    landing.has_own_haul = stored->given && !isnan(stored->given->haul_m3);
    if (landing.has_own_haul) landing.haul_m3 = stored->given->haul_m3;
    hg_error reason;
    const char *fault = reason.message;
    if (hg_zone_touches(&work->site.zones[HG_ZONE_UNIT], stored->at, config->yarding.max_outside_m))
        fault = hg_unit_fault_of_site(work, &landing, &reason);
    else
        hg_error_set(&reason, HG_BAD_INPUT, "lies over %g m (yarding.max_outside) from the unit",
                     config->yarding.max_outside_m);
    if (!fault) return HG_APPEND(&work->landings, landing, error);
    fault = hg_pool_format(&work->pool, error, "it %s", fault);
    return fault && hg_stored_fail_landing(work->unit->stored, stored->id, fault, error);
}

bool hg_unit_list_stored_landings(hg_unit_work *work, hg_error *error) {
    const hg_stored_unit *stored = work->unit->stored;
    work->stored_spurs = stored->spurs.items;
    work->stored_spur_count = stored->spurs.count;
    for (size_t i = 0; i < stored->landings.count; i++)
        if (!add_landing(work, &stored->landings.items[i], error)) return false;
    if ((double)work->landings.count > work->inputs->config->max_landings)
        hg_notes_add(&work->plan->warnings, "it has %zu landings, more than limits.landings allows",
                     work->landings.count);
    return true;
}

static bool remark_on_landing(hg_unit_work *work, hg_planned_landing *landing, hg_error *error) {
    hg_stored_unit *stored = work->unit->stored;
    const hg_stored_landing *own = hg_stored_landing_named(stored, landing->id);
    bool is_idle = landing->accounts.area_m2 == 0;
    /* A `chosen` landing has a cutting unit. */
    landing->required = own->required || is_idle;
    landing->is_given = own->given && (!own->is_new || strcmp(own->given->id, own->id) == 0);
    if (is_idle && !own->required)
        hg_notes_add(&stored->edits, "landing %s: nothing is yarded to it, yet it is paid for",
                     landing->id);
    return hg_unit_plan_remark(work->plan, &landing->message, own->edit, error) &&
           hg_unit_plan_remark(work->plan, &landing->message,
                               is_idle ? "nothing is yarded to it" : NULL, error);
}

static bool remark_on_line(hg_unit_work *work, hg_planned_line *line, hg_error *error) {
    hg_stored_unit *stored = work->unit->stored;
    const hg_given_line *own = hg_stored_line_named(stored, line->id);
    line->required = own->status == HG_REQUIRED;
    if (own->is_changed && !own->edit)
        hg_notes_add(&stored->edits, "line %s: it was infeasible, and now works%s", line->id,
                     line->rigged.machine->system == HG_STANDING_SKYLINE
                         ? ", with its supports and pretension chosen anew"
                         : "");
    /* Without the checked fields, an edited height shows only in the cost of rigging. */
    const hg_stored_origin *origin = &stored->line_origins.items[own - stored->lines.items];
    double cost = line->accounts.costs[HG_RIGGING_COST];
    if (!origin->has_checked && !own->is_changed && fabs(cost - origin->cost) > SAME_COST)
        hg_notes_add(&stored->edits,
                     "line %s: rigging costs %.0f, not %.0f, so its tail height (now %.4g m), its "
                     "supports or the inputs were changed",
                     line->id, cost, origin->cost, line->rigged.tail_height_m);
    if (line->accounts.area_m2 == 0 && !line->required)
        hg_notes_add(&stored->edits, "line %s: it yards nothing, yet its rigging is paid for",
                     line->id);
    return hg_unit_plan_remark(work->plan, &line->message, own->edit, error) &&
           hg_unit_plan_remark(work->plan, &line->message, own->shortfall, error);
}

static double written_cost(const hg_stored_origins *origins) {
    double sum = 0;
    for (size_t i = 0; i < origins->count; i++)
        sum += isnan(origins->items[i].cost) ? 0 : origins->items[i].cost;
    return sum;
}

/* A deleted feature leaves its name in the ground that it had, or else a gap in the accounts. */
static void note_deletions(hg_stored_unit *stored) {
    bool names_landing = false, names_line = false;
    for (size_t i = 0; i < stored->areas.count; i++) {
        const hg_stored_area *area = &stored->areas.items[i];
        if (area->kind == HG_LEFT_STANDING || area->state == HG_ADDED) continue;
        if (area->landing_id && !hg_stored_landing_named(stored, area->landing_id)) {
            hg_notes_add(&stored->edits, "landing %s: deleted", area->landing_id);
            names_landing = true;
        }
        if (area->cableway_id && !hg_stored_line_named(stored, area->cableway_id)) {
            hg_notes_add(&stored->edits, "line %s: deleted", area->cableway_id);
            names_line = true;
        }
    }
    const double *costs = stored->accounts.costs;
    double landings = costs[HG_LANDING_COST] - written_cost(&stored->landing_origins),
           lines = costs[HG_RIGGING_COST] - written_cost(&stored->line_origins);
    if (!names_landing && landings > SAME_COST)
        hg_notes_add(&stored->edits, "landings that cost %.0f to build: deleted", landings);
    if (!names_line && lines > SAME_COST)
        hg_notes_add(&stored->edits, "lines that cost %.0f to rig: deleted", lines);
}

static void note_lost_supports(hg_stored_unit *stored) {
    for (size_t i = 0; i < stored->lines.count; i++) {
        const hg_given_line *line = &stored->lines.items[i];
        double written = stored->line_origins.items[i].supports;
        if (line->supports && !line->fault && (double)line->supports->count < written)
            hg_notes_add(&stored->edits, "line %s: %.0f of its %.0f supports deleted", line->id,
                         written - (double)line->supports->count, written);
    }
}

/* The cutting units that name a landing have its volume, unless one was handed over to it. */
static void note_handovers(hg_stored_unit *stored) {
    for (size_t i = 0; i < stored->landings.count; i++) {
        const hg_stored_landing *landing = &stored->landings.items[i];
        double volume_m3 = 0;
        for (size_t k = 0; k < stored->areas.count; k++) {
            const hg_stored_area *area = &stored->areas.items[k];
            if (area->kind == HG_CUTTING_UNIT && area->state == HG_AS_WRITTEN && area->landing_id &&
                strcmp(area->landing_id, landing->id) == 0)
                volume_m3 += area->volume_m3;
        }
        if (volume_m3 > landing->volume_m3 + SAME_VOLUME_M3)
            hg_notes_add(&stored->edits, "landing %s: a further cutting unit names it",
                         landing->id);
    }
}

static bool is_on_stored_spur(const hg_stored_unit *stored, hg_point at) {
    for (size_t i = 0; i < stored->spurs.count; i++) {
        const hg_point *points = stored->spurs.items[i].points;
        for (size_t k = 1; k < stored->spurs.items[i].point_count; k++)
            if (hg_point_distance(at, hg_edge_nearest((hg_edge){points[k - 1], points[k]}, at)) <
                0.01)
                return true;
    }
    return false;
}

static void note_spurs(hg_stored_unit *stored, const hg_unit_plan *plan) {
    double dropped_m = 0, new_m = 0;
    for (size_t i = 0; i < stored->spurs.count; i++) {
        const hg_point *points = stored->spurs.items[i].points;
        for (size_t k = 1; k < stored->spurs.items[i].point_count; k++)
            dropped_m += hg_point_distance(points[k - 1], points[k]);
    }
    for (size_t i = 0; i < plan->roads.count; i++) {
        const hg_point *points = plan->roads.items[i].points;
        for (size_t k = 1; k < plan->roads.items[i].point_count; k++)
            if (is_on_stored_spur(stored, hg_point_between(points[k - 1], points[k], 0.5)))
                dropped_m -= hg_point_distance(points[k - 1], points[k]);
            else
                new_m += hg_point_distance(points[k - 1], points[k]);
    }
    if (dropped_m >= 1)
        hg_notes_add(&stored->edits, "%.0f m of spur serve no landing, and are dropped", dropped_m);
    if (new_m >= 1) hg_notes_add(&stored->edits, "%.0f m of new spur are laid out", new_m);
}

bool hg_unit_remark_on_edits(hg_unit_work *work, hg_error *error) {
    hg_unit_plan *plan = work->plan;
    note_deletions(work->unit->stored);
    note_lost_supports(work->unit->stored);
    note_handovers(work->unit->stored);
    note_spurs(work->unit->stored, plan);
    for (size_t i = 0; i < plan->landings.count; i++)
        if (!remark_on_landing(work, &plan->landings.items[i], error)) return false;
    for (size_t i = 0; i < plan->lines.count; i++)
        if (!remark_on_line(work, &plan->lines.items[i], error)) return false;
    return !work->unit->stored->edits.failed || HG_NO_MEMORY(error);
}
