#include "report/json.h"
#include "report/report.h"

static void add_cell(hg_text *text, const char *format, double number) {
    if (isnan(number))
        hg_text_format(text, "%12s", "-");
    else
        hg_text_format(text, format, number);
}

static void add_rows(hg_text *text, const hg_rigged *rigged, hg_measure measure) {
    hg_shown_unit length = hg_measure_unit(measure, "m"), mass = hg_measure_unit(measure, "kg"),
                  force = hg_measure_unit(measure, "kN");
    hg_text_format(text, "\n%12s%12s%12s%12s%12s%12s%12s\n", "distance", "ground", "carriage",
                   "suspension", "payload", "effective", "tension");
    hg_text_format(text, "%12s%12s%12s%12s%12s%12s%12s\n", length.label, length.label, length.label,
                   "", mass.label, mass.label, force.label);
    for (const hg_profile_row *row = rigged->rows; row < rigged->rows + rigged->row_count; row++) {
        add_cell(text, "%12.1f", row->distance_m * length.factor);
        add_cell(text, "%12.1f", row->ground_m * length.factor);
        add_cell(text, "%12.1f", row->carriage_m * length.factor);
        hg_text_format(text, "%12s", hg_suspension_names[row->suspension]);
        add_cell(text, "%12.0f", floor(row->payload_kg * mass.factor + 1e-6));
        add_cell(text, "%12.0f", floor(row->effective_kg * mass.factor + 1e-6));
        add_cell(text, "%12.0f", row->tension_n / 1000 * force.factor);
        hg_text_add(text, "\n");
    }
}

void hg_report_line(hg_text *text, const hg_single_line *line, const hg_config *config,
                    hg_measure measure) {
    const hg_rigged *rigged = &line->rigged;
    hg_shown_unit length = hg_measure_unit(measure, "m"), mass = hg_measure_unit(measure, "kg");
    hg_text_format(text, "%s (%s): span %.1f %s, tail height %.1f %s, in timber type %s.\n",
                   rigged->machine->name, hg_system_names[rigged->machine->system],
                   rigged->span_m * length.factor, length.label,
                   rigged->tail_height_m * length.factor, length.label, line->timber->code);
    if (rigged->yarding_m == 0) {
        hg_text_format(text, "Not feasible: %s.\n", line->limit);
        return;
    }
    hg_text_format(
        text, "Feasible: it yards %.1f %s with at least %.0f %s a turn, and no farther as %s.\n",
        rigged->yarding_m * length.factor, length.label,
        floor(rigged->payload_kg * mass.factor + 1e-6), mass.label, line->limit);
    hg_text_format(text, "Rigging costs %.2f %s%s.\n", rigged->rigging_cost, config->currency,
                   config->illustrative ? " at illustrative prices" : "");
    add_rows(text, rigged, measure);
}

void hg_report_line_json(hg_text *json, const hg_single_line *line, const hg_config *config) {
    const hg_rigged *rigged = &line->rigged;
    bool feasible = rigged->yarding_m > 0;
    hg_json_open(json, NULL, '{');
    hg_json_switch(json, "feasible", feasible);
    hg_json_text(json, "reason", feasible ? NULL : line->limit);
    hg_json_text(json, "yarding_limit", feasible ? line->limit : NULL);
    hg_json_text(json, "machine", rigged->machine->name);
    hg_json_text(json, "system", hg_system_names[rigged->machine->system]);
    hg_json_number(json, "span_m", rigged->span_m);
    hg_json_number(json, "yarding_m", rigged->yarding_m);
    hg_json_number(json, "tail_height_m", rigged->tail_height_m);
    hg_json_number(json, "payload_kg", rigged->payload_kg);
    hg_json_number(json, "rigging_cost", rigged->rigging_cost);
    hg_json_text(json, "currency", config->currency);
    hg_json_switch(json, "illustrative", config->illustrative);
    hg_json_open(json, "supports", '[');
    hg_json_close(json, ']');
    hg_json_open(json, "profile", '[');
    for (const hg_profile_row *row = rigged->rows; row < rigged->rows + rigged->row_count; row++) {
        hg_json_open(json, NULL, '{');
        hg_json_number(json, "distance_m", row->distance_m);
        hg_json_number(json, "ground_m", row->ground_m);
        hg_json_number(json, "carriage_m", row->carriage_m);
        hg_json_text(json, "suspension", hg_suspension_names[row->suspension]);
        hg_json_number(json, "payload_kg", row->payload_kg);
        hg_json_number(json, "effective_payload_kg", row->effective_kg);
        hg_json_number(json, "tension_kn", row->tension_n / 1000);
        hg_json_close(json, '}');
    }
    hg_text_add(json, "]}\n");
}
