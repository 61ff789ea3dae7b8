#include "export/summary.h"

static void add_cell(hg_text *text, const char *format, double number) {
    if (isnan(number))
        hg_text_format(text, "%12s", "-");
    else
        hg_text_format(text, format, number);
}

static void add_rows(hg_text *text, const hg_rigged *rigged, hg_measure measure) {
    hg_shown_unit length = hg_measure_unit(measure, "m"), mass = hg_measure_unit(measure, "kg"),
                  force = hg_measure_unit(measure, "kN");
    hg_text_format(text, "\n%12s%12s%12s%12s%12s%12s%12s%12s\n", "distance", "ground", "carriage",
                   "suspension", "payload", "effective", "tension", "mainline");
    hg_text_format(text, "%12s%12s%12s%12s%12s%12s%12s%12s\n", length.label, length.label,
                   length.label, "", mass.label, mass.label, force.label, force.label);
    for (const hg_profile_row *row = rigged->rows; row < rigged->rows + rigged->row_count; row++) {
        add_cell(text, "%12.1f", row->distance_m * length.factor);
        add_cell(text, "%12.1f", row->ground_m * length.factor);
        add_cell(text, "%12.1f", row->carriage_m * length.factor);
        hg_text_format(text, "%12s", hg_suspension_names[row->suspension]);
        add_cell(text, "%12.0f", floor(row->payload_kg * mass.factor + 1e-6));
        add_cell(text, "%12.0f", floor(row->effective_kg * mass.factor + 1e-6));
        add_cell(text, "%12.0f", row->tension_n / 1000 * force.factor);
        add_cell(text, "%12.0f", row->mainline_n / 1000 * force.factor);
        hg_text_add(text, "\n");
    }
}

static const double DEGREES = 180 / HG_PI;

static void add_spans(hg_text *text, const hg_spans *spans, hg_measure measure) {
    hg_shown_unit length = hg_measure_unit(measure, "m"), force = hg_measure_unit(measure, "kN");
    hg_text_format(text, "Pretension %.0f %s at the spar.\n",
                   spans->pretension_n / 1000 * force.factor, force.label);
    hg_text_format(text, "\n%12s%12s%12s%12s%12s%12s\n", "span from", "to", "empty sag", "tension",
                   "loaded sag", "tension");
    hg_text_format(text, "%12s%12s%12s%12s%12s%12s\n", length.label, length.label, length.label,
                   force.label, length.label, force.label);
    for (const hg_span_figures *f = spans->spans; f <= spans->spans + spans->saddle_count; f++) {
        add_cell(text, "%12.1f", f->from_m * length.factor);
        add_cell(text, "%12.1f", f->to_m * length.factor);
        add_cell(text, "%12.1f", f->empty_sag_m * length.factor);
        add_cell(text, "%12.0f", f->empty_tension_n / 1000 * force.factor);
        add_cell(text, "%12.1f", f->loaded_sag_m * length.factor);
        add_cell(text, "%12.0f", f->loaded_tension_n / 1000 * force.factor);
        hg_text_add(text, "\n");
    }
}

static void add_saddles(hg_text *text, const hg_spans *spans, hg_measure measure) {
    hg_shown_unit length = hg_measure_unit(measure, "m"), force = hg_measure_unit(measure, "kN");
    hg_text_format(text, "\n%12s%12s%12s%12s%12s%12s\n", "support at", "height", "empty force",
                   "break", "most force", "break");
    hg_text_format(text, "%12s%12s%12s%12s%12s%12s\n", length.label, length.label, force.label,
                   "deg", force.label, "deg");
    for (size_t i = 0; i < spans->saddle_count; i++) {
        const hg_saddle_figures *f = &spans->saddles[i];
        add_cell(text, "%12.1f", f->distance_m * length.factor);
        add_cell(text, "%12.1f", f->height_m * length.factor);
        add_cell(text, "%12.1f", f->empty_force_n / 1000 * force.factor);
        add_cell(text, "%12.1f", f->empty_break_rad * DEGREES);
        add_cell(text, "%12.1f", f->force_n / 1000 * force.factor);
        add_cell(text, "%12.1f", f->break_rad * DEGREES);
        hg_text_add(text, "\n");
    }
}

static void add_anchors(hg_text *text, const hg_rigged *rigged, hg_measure measure) {
    hg_shown_unit length = hg_measure_unit(measure, "m"), force = hg_measure_unit(measure, "kN"),
                  diameter = hg_measure_unit(measure, "cm");
    hg_text_format(text, "\n%12s%12s%12s%12s%12s%12s%12s%12s\n", "anchor", "type", "out", "right",
                   "force", "trees", "needed dbh", "there");
    hg_text_format(text, "%36s%12s%12s%24s%12s\n", length.label, length.label, force.label,
                   diameter.label, diameter.label);
    for (const hg_anchor *a = rigged->anchors; a < rigged->anchors + rigged->anchor_count; a++) {
        hg_text_format(text, "%12s%12s", hg_anchor_kind_names[a->kind],
                       hg_anchor_type_names[a->type]);
        add_cell(text, "%12.0f", a->along_m * length.factor);
        add_cell(text, "%12.0f", rint(a->right_m * length.factor) + 0.0);
        add_cell(text, "%12.0f", a->force_n / 1000 * force.factor);
        add_cell(text, "%12.0f", a->count);
        add_cell(text, "%12.1f", a->needed_cm * diameter.factor);
        add_cell(text, "%12.1f", a->available_cm * diameter.factor);
        hg_text_add(text, "\n");
    }
}

static void add_assumptions(hg_text *text, const hg_notes *assumptions, hg_measure measure) {
    for (size_t i = 0; i < assumptions->lines.count; i++) {
        hg_text_add(text, i == 0 ? "\nAssumed:\n- " : "- ");
        hg_reword(text, measure, assumptions->lines.items[i]);
        hg_text_add(text, "\n");
    }
}

void hg_line_summary(hg_text *text, const hg_single_line *line, const hg_config *config,
                     hg_measure measure) {
    const hg_rigged *rigged = &line->rigged;
    hg_shown_unit length = hg_measure_unit(measure, "m"), mass = hg_measure_unit(measure, "kg");
    hg_text_format(text, "%s (%s): span %.1f %s, tail height %.1f %s, in timber type %s.\n",
                   rigged->machine->name, hg_machine_system_name(rigged->machine),
                   rigged->span_m * length.factor, length.label,
                   rigged->tail_height_m * length.factor, length.label, line->timber->code);
    if (rigged->yarding_m == 0) {
        hg_text_add(text, "Not feasible: ");
        hg_reword(text, measure, line->limit);
        hg_text_add(text, ".\n");
        add_assumptions(text, &line->assumptions, measure);
        return;
    }
    hg_text_format(text,
                   "Feasible: it yards %.1f %s with at least %.0f %s a turn, and no farther as ",
                   rigged->yarding_m * length.factor, length.label,
                   floor(rigged->payload_kg * mass.factor + 1e-6), mass.label);
    hg_reword(text, measure, line->limit);
    hg_text_add(text, ".\n");
    if (!isnan(rigged->deflection))
        hg_text_format(text, "Its loaded deflection is %.1f %%.\n", 100 * rigged->deflection);
    hg_text_format(text, "Rigging costs %.2f %s%s.\n", rigged->rigging_cost, config->currency,
                   config->illustrative ? " at illustrative prices" : "");
    if (rigged->spans.spans) add_spans(text, &rigged->spans, measure);
    if (rigged->spans.saddle_count > 0) add_saddles(text, &rigged->spans, measure);
    add_anchors(text, rigged, measure);
    add_assumptions(text, &line->assumptions, measure);
    add_rows(text, rigged, measure);
}

static void add_spans_json(hg_text *json, const hg_spans *spans) {
    hg_json_number(json, "pretension_kn", spans->pretension_n / 1000);
    hg_json_open(json, "supports", '[');
    for (size_t i = 0; i < spans->saddle_count; i++) {
        const hg_saddle_figures *f = &spans->saddles[i];
        hg_json_open(json, NULL, '{');
        hg_json_number(json, "distance_m", f->distance_m);
        hg_json_number(json, "height_m", f->height_m);
        hg_json_number(json, "empty_saddle_force_kn", f->empty_force_n / 1000);
        hg_json_number(json, "empty_break_angle_deg", f->empty_break_rad * DEGREES);
        hg_json_number(json, "saddle_force_kn", f->force_n / 1000);
        hg_json_number(json, "break_angle_deg", f->break_rad * DEGREES);
        hg_text_add(json, "}");
    }
    hg_text_add(json, "]");
    hg_json_open(json, "spans", '[');
    size_t span_count = spans->spans ? spans->saddle_count + 1 : 0;
    for (size_t i = 0; i < span_count; i++) {
        const hg_span_figures *f = &spans->spans[i];
        hg_json_open(json, NULL, '{');
        hg_json_number(json, "from_m", f->from_m);
        hg_json_number(json, "to_m", f->to_m);
        hg_json_number(json, "empty_sag_m", f->empty_sag_m);
        hg_json_number(json, "empty_tension_kn", f->empty_tension_n / 1000);
        hg_json_number(json, "payload_kg", f->payload_kg);
        hg_json_number(json, "loaded_sag_m", f->loaded_sag_m);
        hg_json_number(json, "loaded_tension_kn", f->loaded_tension_n / 1000);
        hg_text_add(json, "}");
    }
    hg_text_add(json, "]");
}

static void add_anchors_json(hg_text *json, const hg_rigged *rigged) {
    hg_json_open(json, "anchors", '[');
    for (const hg_anchor *a = rigged->anchors; a < rigged->anchors + rigged->anchor_count; a++) {
        hg_json_open(json, NULL, '{');
        hg_json_text(json, "kind", hg_anchor_kind_names[a->kind]);
        hg_json_text(json, "type", hg_anchor_type_names[a->type]);
        hg_json_number(json, "distance_m", a->along_m);
        hg_json_number(json, "right_m", a->right_m);
        hg_json_number(json, "height_m", a->height_m);
        hg_json_number(json, "force_kn", a->force_n / 1000);
        hg_json_number(json, "trees", a->count);
        hg_json_number(json, "needed_dbh_cm", a->needed_cm);
        hg_json_number(json, "available_dbh_cm", a->available_cm);
        hg_json_text(json, "basis", hg_anchor_basis_names[a->basis]);
        hg_json_number(json, "cost", a->cost);
        hg_text_add(json, "}");
    }
    hg_text_add(json, "]");
}

void hg_line_summary_json(hg_text *json, const hg_single_line *line, const hg_config *config) {
    const hg_rigged *rigged = &line->rigged;
    bool feasible = rigged->yarding_m > 0;
    hg_json_open(json, NULL, '{');
    hg_json_switch(json, "feasible", feasible);
    hg_json_text(json, "reason", feasible ? NULL : line->limit);
    hg_json_text(json, "yarding_limit", feasible ? line->limit : NULL);
    hg_json_text(json, "machine", rigged->machine->name);
    hg_json_text(json, "system", hg_machine_system_name(rigged->machine));
    hg_json_number(json, "span_m", rigged->span_m);
    hg_json_number(json, "yarding_m", rigged->yarding_m);
    hg_json_number(json, "tail_height_m", rigged->tail_height_m);
    hg_json_number(json, "payload_kg", rigged->payload_kg);
    hg_json_number(json, "deflection_pct", 100 * rigged->deflection);
    hg_json_number(json, "rigging_cost", rigged->rigging_cost);
    hg_json_text(json, "currency", config->currency);
    hg_json_switch(json, "illustrative", config->illustrative);
    hg_json_notes(json, "assumptions", &line->assumptions);
    add_spans_json(json, &rigged->spans);
    add_anchors_json(json, rigged);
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
        hg_json_number(json, "mainline_kn", row->mainline_n / 1000);
        hg_text_add(json, "}");
    }
    hg_text_add(json, "]}\n");
}
