#include "pipeline/plan/builder.h"

static const double SAME_COST = 0.01, SAME_VOLUME_M3 = 0.01, SAME_PLACE_M = 0.01;

static void remark_on_landing(hg_plan *plan, hg_landing_row *row, const hg_edited_unit *edited,
                              hg_notes *edits) {
    const hg_edited_landing *own = hg_edited_landing_named(edited, row->landing_id);
    row->status = own->required ? HG_ROW_REQUIRED : HG_ROW_CHOSEN;
    hg_plan_remark(plan, &row->message, own->edit);
    if (row->volume_m3 > 0) return;
    row->status = HG_ROW_REQUIRED; /* a chosen landing has a cutting unit */
    hg_plan_remark(plan, &row->message, "nothing is yarded to it");
    if (!own->required)
        hg_notes_add(edits, "landing %s: nothing is yarded to it, yet it is paid for", own->id);
}

static void remark_on_line(hg_plan *plan, hg_cableway_row *row, const hg_unit_stages *stages,
                           hg_notes *edits) {
    const hg_edited_unit *edited = stages->brief.edited;
    const char *id = row->cableway_id;
    const hg_edited_line *own = hg_edited_line_named(edited, id);
    row->status = own->given.status == HG_REQUIRED ? HG_ROW_REQUIRED : HG_ROW_CHOSEN;
    if (own->is_changed && !own->edit)
        hg_notes_add(edits, "line %s: it was infeasible, and now works%s", id,
                     hg_system_name_has(row->system, HG_TAKES_SUPPORTS)
                         ? ", with its supports and pretension chosen anew"
                         : "");
    /* Without the checked fields, an edited height shows only in the cost of rigging. */
    bool costs_differ = fabs(row->rigging_cost - own->written_cost) > SAME_COST;
    if (costs_differ && !own->has_checked && !own->is_changed)
        hg_notes_add(edits,
                     "line %s: rigging costs %.0f, not %.0f, so its tail height (now %.4g m), its "
                     "supports or the inputs were changed",
                     id, row->rigging_cost, own->written_cost, row->tail_height_m);
    if (row->volume_m3 == 0 && row->status == HG_ROW_CHOSEN)
        hg_notes_add(edits, "line %s: it yards nothing, yet its rigging is paid for", id);
    hg_plan_remark(plan, &row->message, own->edit);
    hg_plan_remark(plan, &row->message, stages->layout.shortfalls[own - edited->lines.items]);
}

/* A deleted feature leaves its name in the ground that it had, or else a gap in the accounts. */
static void note_deletions(const hg_edited_unit *edited, hg_notes *edits) {
    double landings_cost = edited->accounts.costs[HG_LANDING_COST];
    double lines_cost = edited->accounts.costs[HG_RIGGING_COST];
    for (size_t i = 0; i < edited->landings.count; i++)
        if (!isnan(edited->landings.items[i].written_cost))
            landings_cost -= edited->landings.items[i].written_cost;
    for (size_t i = 0; i < edited->lines.count; i++)
        if (!isnan(edited->lines.items[i].written_cost))
            lines_cost -= edited->lines.items[i].written_cost;
    for (size_t i = 0; i < edited->areas.count; i++) {
        const hg_edited_area *area = &edited->areas.items[i];
        if (area->kind == HG_LEFT_STANDING || area->state == HG_ADDED) continue;
        if (area->landing_id && !hg_edited_landing_named(edited, area->landing_id)) {
            hg_notes_add(edits, "landing %s: deleted", area->landing_id);
            landings_cost = 0;
        }
        if (area->cableway_id && !hg_edited_line_named(edited, area->cableway_id)) {
            hg_notes_add(edits, "line %s: deleted", area->cableway_id);
            lines_cost = 0;
        }
    }
    if (landings_cost > SAME_COST)
        hg_notes_add(edits, "landings that cost %.0f to build: deleted", landings_cost);
    if (lines_cost > SAME_COST)
        hg_notes_add(edits, "lines that cost %.0f to rig: deleted", lines_cost);
}

static void note_lost_supports(const hg_edited_line *line, hg_notes *edits) {
    if (!line->supports || line->given.fault) return;
    double lost = line->written_supports - (double)line->supports->count;
    if (lost > 0)
        hg_notes_add(edits, "line %s: %.0f of its %.0f supports deleted", line->given.id, lost,
                     line->written_supports);
}

/* The cutting units that name a landing have its volume, unless one was handed over to it. */
static void note_handover(const hg_edited_unit *edited, const hg_edited_landing *landing,
                          hg_notes *edits) {
    double volume_m3 = 0;
    for (size_t i = 0; i < edited->areas.count; i++) {
        const hg_edited_area *area = &edited->areas.items[i];
        if (area->kind != HG_CUTTING_UNIT || area->state != HG_AS_WRITTEN) continue;
        if (hg_id_same(area->landing_id, landing->id)) volume_m3 += area->written_volume_m3;
    }
    if (volume_m3 > landing->written_volume_m3 + SAME_VOLUME_M3)
        hg_notes_add(edits, "landing %s: a further cutting unit names it", landing->id);
}

static bool is_on_edited_spur(const hg_edited_unit *edited, hg_point at) {
    for (size_t i = 0; i < edited->spurs.count; i++) {
        const hg_point *points = edited->spurs.items[i].points;
        for (size_t k = 1; k < edited->spurs.items[i].point_count; k++) {
            hg_point nearest = hg_edge_nearest((hg_edge){points[k - 1], points[k]}, at);
            if (hg_point_distance(at, nearest) < SAME_PLACE_M) return true;
        }
    }
    return false;
}

static void note_spurs(const hg_edited_unit *edited, const hg_plan *plan, hg_notes *edits) {
    double dropped_m = 0, new_m = 0, unit_m = plan->unit_m;
    for (size_t i = 0; i < edited->spurs.count; i++) {
        const hg_point *points = edited->spurs.items[i].points;
        for (size_t k = 1; k < edited->spurs.items[i].point_count; k++)
            dropped_m += hg_point_distance(points[k - 1], points[k]);
    }
    for (size_t i = 0; i < plan->roads.count; i++) {
        const hg_point *points = plan->roads.items[i].shape.points;
        for (size_t k = 1; k < plan->roads.items[i].shape.point_count; k++) {
            hg_point middle = hg_point_between(points[k - 1], points[k], 0.5);
            double length_m = unit_m * hg_point_distance(points[k - 1], points[k]);
            if (is_on_edited_spur(edited, (hg_point){unit_m * middle.x, unit_m * middle.y}))
                dropped_m -= length_m;
            else
                new_m += length_m;
        }
    }
    if (dropped_m >= 1)
        hg_notes_add(edits, "%.0f m of spur serve no landing, and are dropped", dropped_m);
    if (new_m >= 1) hg_notes_add(edits, "%.0f m of new spur are laid out", new_m);
}

void hg_edits_remark(hg_plan *plan, const hg_unit_stages *stages, hg_notes *edits) {
    const hg_edited_unit *edited = stages->brief.edited;
    note_deletions(edited, edits);
    for (size_t i = 0; i < edited->lines.count; i++)
        note_lost_supports(&edited->lines.items[i], edits);
    for (size_t i = 0; i < edited->landings.count; i++)
        note_handover(edited, &edited->landings.items[i], edits);
    note_spurs(edited, plan, edits);
    for (size_t i = 0; i < plan->landings.count; i++)
        remark_on_landing(plan, &plan->landings.items[i], edited, edits);
    for (size_t i = 0; i < plan->cableways.count; i++)
        remark_on_line(plan, &plan->cableways.items[i], stages, edits);
}
