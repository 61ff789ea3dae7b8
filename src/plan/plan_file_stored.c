/* The rows that `evaluate` adds to a unit: what does not work, and what was edited. */
#include "plan/plan_file.h"

#include "plan/stored.h"

static void describe_line(hg_plan_file *file, const hg_given_line *line) {
    hg_point ends[] = {line->ends.a, line->ends.b}, way = hg_point_from(ends[0], ends[1]);
    hg_gpkg_set_points(&file->gpkg, ends, 2);
    hg_gpkg_set_text(&file->gpkg, "cableway_id", line->id);
    hg_gpkg_set_text(&file->gpkg, "machine",
                     line->machine ? line->machine->name : line->machine_name);
    hg_gpkg_set_text(&file->gpkg, "system",
                     line->machine ? hg_system_names[line->machine->system] : NULL);
    hg_plan_file_set(file, "span_m", hg_hypot(way.x, way.y));
    hg_plan_file_set(file, "azimuth_deg", fmod(atan2(way.x, way.y) * 180 / HG_PI + 360, 360));
    hg_plan_file_set(file, "tail_height_m", line->tail_height_m);
    hg_plan_file_set(file, "rigging_cost", 0);
}

static void describe_landing(hg_plan_file *file, const hg_infeasible *landing) {
    hg_plan_file_set_place(file, landing->at);
    hg_gpkg_set_text(&file->gpkg, "machines", landing->machines);
    hg_plan_file_set(file, "landing_cost", 0);
    hg_plan_file_set(file, "setup_cost", 0);
}

void hg_plan_file_add_findings(hg_plan_file *file, const hg_unit *unit) {
    for (size_t i = 0; i < unit->stored->infeasible.count; i++) {
        const hg_infeasible *entry = &unit->stored->infeasible.items[i];
        hg_gpkg_begin_row(&file->gpkg, entry->line ? "cableways" : "landings");
        hg_gpkg_set_text(&file->gpkg, "unit_id", unit->id);
        hg_gpkg_set_text(&file->gpkg, "landing_id", entry->landing_id);
        hg_gpkg_set_text(&file->gpkg, "status", "infeasible");
        hg_gpkg_set_text(&file->gpkg, "message", entry->cause);
        hg_plan_file_set(file, "volume_m3", 0);
        if (entry->line)
            describe_line(file, entry->line);
        else
            describe_landing(file, entry);
        hg_gpkg_end_row(&file->gpkg);
    }
    hg_plan_file_add_notes(file, unit->id, &unit->stored->edits);
}
