#include "export/summary.h"

static void add_place(hg_text *text, const hg_locate_inputs *inputs, const char *format,
                      hg_point at) {
    at = hg_projection_to_source(&inputs->projection, at);
    hg_text_format(text, format, at.x, at.y);
}

void hg_locate_summary(hg_text *text, const hg_locate_inputs *inputs,
                       const hg_locate_result *result) {
    bool in_degrees = isnan(hg_crs_unit_m(inputs->groups.layer.crs));
    hg_text_format(text, "%14s %14s %10s %16s %9s  unit\n", "x", "y", "mean m", "cost", "spur m");
    for (const hg_located *row = result->rows.items; row < result->rows.items + result->rows.count;
         row++) {
        if (row->message) {
            hg_text_format(text, "%67s  %s\n", "failed", row->unit_id);
            continue;
        }
        add_place(text, inputs, in_degrees ? "%14.7f %14.7f" : "%14.3f %14.3f", row->spot.at);
        hg_text_format(text, " %10.3f %16.2f %9.1f  %s", row->ayd_m, row->spot.cost,
                       row->spot.spur_m, row->unit_id);
        if (inputs->settings->has_count)
            hg_text_format(text, " %s, with %.6g turns", row->landing_id, row->turns);
        if (!isnan(row->best.cost)) {
            hg_text_format(text, ", %.2f more than at the best place",
                           row->spot.cost - row->best.cost);
            add_place(text, inputs, in_degrees ? " %.7f,%.7f" : " %.3f,%.3f", row->best.at);
        }
        hg_text_add(text, "\n");
    }
    hg_text_format(text, "\nBy the %s model, with distances in %s.\n",
                   hg_model_names[inputs->settings->model], hg_crs_name(inputs->frame.crs));
    for (size_t i = 0; i < inputs->assumptions.lines.count; i++)
        hg_text_format(text, "%s\n", inputs->assumptions.lines.items[i]);
}

void hg_locate_summary_json(hg_text *json, const hg_locate_inputs *inputs,
                            const hg_locate_result *result) {
    hg_json_open(json, NULL, '[');
    for (const hg_located *row = result->rows.items; row < result->rows.items + result->rows.count;
         row++) {
        hg_located_figures figures = hg_located_figures_of(inputs, row);
        hg_json_open(json, NULL, '{');
        hg_json_text(json, "unit_id", row->unit_id);
        hg_json_text(json, "landing_id", row->landing_id);
        hg_json_text(json, "message", row->message);
        for (size_t i = 0; i < HG_LOCATED_FIGURES; i++)
            hg_json_number(json, figures.items[i].name, figures.items[i].value);
        hg_json_notes(json, "assumptions", &inputs->assumptions);
        hg_text_add(json, "}");
    }
    hg_text_add(json, "]\n");
}
