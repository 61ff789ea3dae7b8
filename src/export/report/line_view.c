/* What a line's drawing shows, from `line` or from a plan's file. */
#include "export/report/line_drawing.h"

hg_line_view hg_line_view_of_single(const hg_single_line *line) {
    const hg_rigged *rigged = &line->rigged;
    bool is_feasible = rigged->yarding_m > 0;
    hg_line_view view = {.machine = rigged->machine->name,
                         .system = hg_system_names[rigged->machine->system],
                         .remark = is_feasible ? NULL : line->limit,
                         .assumptions = &line->assumptions,
                         .is_feasible = is_feasible,
                         .azimuth = line->azimuth,
                         .span_m = rigged->span_m,
                         .yarding_m = rigged->yarding_m,
                         .spar_height_m = rigged->machine->spar_height_m,
                         .tail_height_m = rigged->tail_height_m,
                         .payload_kg = rigged->payload_kg,
                         .pretension_kn = rigged->spans.pretension_n / 1000,
                         .skyline_kg_m = rigged->machine->skyline_kg_m,
                         .deflection_pct = 100 * rigged->deflection,
                         .rows = rigged->rows,
                         .row_count = rigged->row_count,
                         .support_count = rigged->spans.saddle_count};
    for (size_t i = 0; i < view.support_count; i++) {
        view.supports[i].distance_m = rigged->spans.saddles[i].distance_m;
        view.supports[i].height_m = rigged->spans.saddles[i].height_m;
    }
    return view;
}

hg_line_view hg_line_view_of_saved(const hg_saved_plan *plan, const hg_saved_unit *unit,
                                   const hg_saved_row *line) {
    const hg_feature *feature = line->feature;
    hg_line_view view = {
        .unit_id = unit->id,
        .id = hg_record_text(feature, "cableway_id"),
        .machine = hg_record_text(feature, "machine"),
        .system = hg_record_text(feature, "system"),
        .remark = hg_record_text(feature, "message"),
        .is_feasible = true,
        .azimuth = {hg_record_number(feature, "azimuth_deg"), line->true_azimuth_deg},
        .span_m = hg_record_number(feature, "span_m"),
        .yarding_m = hg_record_number(feature, "yarding_m"),
        .tail_height_m = hg_record_number(feature, "tail_height_m"),
        .payload_kg = hg_record_number(feature, "payload_kg"),
        .pretension_kn = hg_record_number(feature, "pretension_kn"),
        .deflection_pct = hg_record_number(feature, "deflection_pct"),
        .rows = line->profile.items,
        .row_count = line->profile.count};
    const hg_saved_row *machine =
        hg_saved_find(&plan->whole.rows[HG_SAVED_MACHINES], "machine", view.machine);
    view.spar_height_m = machine ? hg_record_number(machine->feature, "spar_height_m") : NAN;
    view.skyline_kg_m = machine ? hg_record_number(machine->feature, "skyline_kg_m") : NAN;
    const hg_saved_rows *supports = &unit->rows[HG_SAVED_SUPPORTS];
    for (size_t i = 0; i < supports->count && view.support_count < HG_MAX_SUPPORTS; i++) {
        const hg_saved_row *row = &supports->items[i];
        if (!hg_saved_is(row, "cableway_id", view.id)) continue;
        view.supports[view.support_count].distance_m = hg_record_number(row->feature, "distance_m");
        view.supports[view.support_count++].height_m = hg_record_number(row->feature, "height_m");
    }
    return view;
}
