#include "export/summary.h"

#include "export/report/report.h"

static hg_cableway_row cableway_of(const hg_single_line *line) {
    const hg_rigged *rigged = &line->rigged;
    bool is_feasible = rigged->yarding_m > 0;
    return (hg_cableway_row){.status = is_feasible ? HG_ROW_CHOSEN : HG_ROW_INFEASIBLE,
                             .message = is_feasible ? NULL : line->limit,
                             .machine = rigged->machine->name,
                             .system = hg_machine_system_name(rigged->machine),
                             .span_m = rigged->span_m,
                             .azimuth_deg = line->azimuth.grid_deg,
                             .yarding_m = rigged->yarding_m,
                             .tail_height_m = rigged->tail_height_m,
                             .pretension_kn = rigged->spans.pretension_n / 1000,
                             .payload_kg = rigged->payload_kg,
                             .deflection_pct = 100 * rigged->deflection};
}

void hg_line_svg(hg_text *svg, const hg_single_line *line, hg_measure measure) {
    const hg_rigged *rigged = &line->rigged;
    hg_profile_point_row *rows = calloc(rigged->row_count, sizeof *rows);
    if (!rows) {
        svg->failed = true;
        return;
    }
    for (size_t i = 0; i < rigged->row_count; i++) {
        const hg_profile_row *row = &rigged->rows[i];
        rows[i] = (hg_profile_point_row){.distance_m = row->distance_m,
                                         .ground_m = row->ground_m,
                                         .carriage_m = row->carriage_m,
                                         .suspension = row->suspension,
                                         .payload_kg = row->payload_kg,
                                         .effective_payload_kg = row->effective_kg,
                                         .tension_kn = row->tension_n / 1000};
    }
    hg_cableway_row cableway = cableway_of(line);
    hg_machine_row machine = {.spar_height_m = rigged->machine->spar_height_m,
                              .skyline_kg_m = rigged->machine->skyline_kg_m};
    hg_line_view view = {&cableway,
                         &machine,
                         rows,
                         rigged->row_count,
                         .support_count = rigged->spans.saddle_count,
                         .true_azimuth_deg = line->azimuth.true_deg,
                         .assumptions = &line->assumptions};
    for (size_t i = 0; i < view.support_count; i++) {
        view.supports[i].distance_m = rigged->spans.saddles[i].distance_m;
        view.supports[i].height_m = rigged->spans.saddles[i].height_m;
    }
    hg_line_drawing(svg, &view, measure, true);
    free(rows);
}
