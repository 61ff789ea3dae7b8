/* What the stages have told, as rows of the plan. */
#include "pipeline/plan/builder.h"

static void add_infeasible_line(hg_plan *plan, const hg_edited_line *edited, const char *cause) {
    const hg_given_line *line = &edited->given;
    hg_point ends[] = {line->ends.a, line->ends.b}, way = hg_point_from(ends[0], ends[1]);
    hg_cableway_row *row = hg_plan_add_cableway(plan);
    row->shape = hg_plan_shape_of(plan, ends, 2);
    row->unit_id = line->unit->id;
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
    row->unit_id = landing->unit->id;
    row->landing_id = landing->id;
    row->status = HG_ROW_INFEASIBLE;
    row->message = hg_plan_text(plan, cause);
    row->machines = landing->machines;
    row->volume_m3 = row->landing_cost = row->setup_cost = 0;
}

void hg_draw_log(hg_plan *plan, const hg_block_brief *brief, const hg_block_log *log) {
    const hg_edited_layout *edited = brief->edited;
    for (size_t i = 0; i < log->infeasible.count; i++) {
        hg_infeasible entry = log->infeasible.items[i];
        if (entry.line_id)
            add_infeasible_line(plan, hg_edited_line_named(edited, entry.line_id), entry.cause);
        else
            add_infeasible_landing(plan, hg_edited_landing_named(edited, entry.landing_id),
                                   entry.cause);
    }
    for (size_t i = 0; i < log->notes.warnings.count; i++) {
        hg_warning_row note = log->notes.warnings.items[i];
        note.message = hg_plan_text(plan, note.message);
        hg_plan_borrow(plan, HG_LAYER_WARNINGS, &note);
    }
    hg_plan_add_notes(plan, NULL, HG_NOTE_WARNING, &log->file_warnings);
}
