/* The rows that `evaluate` adds to a unit: what does not work, and what was edited. */
#include "plan/plan_rows.h"

#include "evaluate/stored.h"

static void describe_line(const hg_plan_rows *out, const hg_given_line *line) {
    hg_point ends[] = {line->ends.a, line->ends.b}, way = hg_point_from(ends[0], ends[1]);
    hg_plan_rows_set_points(out, ends, 2);
    hg_rows_set_text(out->rows, "cableway_id", line->id);
    hg_rows_set_text(out->rows, "machine",
                     line->machine ? line->machine->name : line->machine_name);
    hg_rows_set_text(out->rows, "system",
                     line->machine ? hg_system_names[line->machine->system] : NULL);
    hg_plan_rows_set(out, "span_m", hg_hypot(way.x, way.y));
    hg_plan_rows_set(out, "azimuth_deg", fmod(atan2(way.x, way.y) * 180 / HG_PI + 360, 360));
    hg_plan_rows_set(out, "tail_height_m", line->tail_height_m);
    hg_plan_rows_set(out, "checked_tail_height", line->tail_height_m);
    hg_plan_rows_set(out, "rigging_cost", 0);
}

static void describe_landing(const hg_plan_rows *out, const hg_infeasible *landing) {
    hg_plan_rows_set_place(out, landing->at);
    hg_rows_set_text(out->rows, "machines", landing->machines);
    hg_plan_rows_set(out, "landing_cost", 0);
    hg_plan_rows_set(out, "setup_cost", 0);
}

void hg_plan_rows_add_findings(const hg_plan_rows *out, const hg_unit *unit) {
    for (size_t i = 0; i < unit->stored->infeasible.count; i++) {
        const hg_infeasible *entry = &unit->stored->infeasible.items[i];
        hg_rows_begin(out->rows, entry->line ? "cableways" : "landings");
        hg_rows_set_text(out->rows, "unit_id", unit->id);
        hg_rows_set_text(out->rows, "landing_id", entry->landing_id);
        hg_rows_set_text(out->rows, "status", "infeasible");
        hg_rows_set_text(out->rows, "message", entry->cause);
        hg_plan_rows_set(out, "volume_m3", 0);
        if (entry->line)
            describe_line(out, entry->line);
        else
            describe_landing(out, entry);
    }
    hg_plan_rows_add_notes(out->rows, unit->id, HG_KIND_EDIT, &unit->stored->edits);
}
