/* What all rows share, and those about the whole run. */
#include "plan/plan_rows.h"

#include "base/file.h"
#include "gis/session.h"
#include "plan/plan_file.h"

hg_plan_rows hg_plan_rows_for(const hg_inputs *inputs, hg_rows *rows) {
    return (hg_plan_rows){rows, hg_measure_of(inputs->options, inputs->config),
                          inputs->frame.unit_m};
}

void hg_plan_rows_set(const hg_plan_rows *out, const char *field, double number) {
    hg_twin twin;
    hg_rows_set_number(out->rows, field, number);
    if (hg_measure_twin(out->measure, field, &twin))
        hg_rows_set_number(out->rows, twin.name, number * twin.factor);
}

void hg_plan_rows_set_points(const hg_plan_rows *out, const hg_point *points, size_t count) {
    for (size_t i = 0; i < count; i++)
        hg_rows_add_point(out->rows,
                          (hg_point){points[i].x / out->unit_m, points[i].y / out->unit_m});
}

/* The fields stay behind when a landing is moved, which tells `evaluate` that it was. */
void hg_plan_rows_set_place(const hg_plan_rows *out, hg_point landing) {
    hg_plan_rows_set_points(out, &landing, 1);
    hg_rows_set_number(out->rows, "x", landing.x / out->unit_m);
    hg_rows_set_number(out->rows, "y", landing.y / out->unit_m);
}

void hg_plan_rows_add_notes(hg_rows *rows, const char *unit_id, const char *kind,
                            const hg_notes *notes) {
    rows->bytes.failed |= notes->failed;
    for (size_t i = 0; i < notes->lines.count; i++) {
        hg_rows_begin(rows, "warnings");
        hg_rows_set_text(rows, "unit_id", unit_id);
        hg_rows_set_text(rows, "message", notes->lines.items[i]);
        hg_rows_set_text(rows, "kind", kind);
    }
}

void hg_plan_rows_add_fact(hg_rows *rows, const char *key, const char *value) {
    hg_rows_begin(rows, "run");
    hg_rows_set_text(rows, "key", key);
    hg_rows_set_text(rows, "value", value);
}

const char *hg_plan_rows_fact(const hg_rows *rows, const char *key) {
    for (hg_row row = {0}; hg_rows_next(rows, &row);)
        if (hg_row_is(&row, "run") && hg_row_says(&row, "key", key))
            return hg_row_text(&row, "value");
    return NULL;
}

static void set_rigging(const hg_plan_rows *out, const hg_machine *machine) {
    hg_plan_rows_set(out, "spar_height_m", machine->spar_height_m);
    hg_plan_rows_set(out, "skyline_kg_m", machine->skyline_kg_m);
    hg_plan_rows_set(out, "mainline_kg_m", machine->mainline_kg_m);
    hg_plan_rows_set(out, "max_tension_kn", machine->max_tension_n / 1000);
    hg_plan_rows_set(out, "max_mainline_kn", machine->mainline_tension_n / 1000);
    hg_plan_rows_set(out, "carriage_kg", machine->carriage_kg);
    hg_plan_rows_set(out, "landing_zone_m", machine->landing_zone_m);
    hg_plan_rows_set(out, "clearance_none_m", machine->clearance_m[HG_SUSPEND_NONE]);
    hg_plan_rows_set(out, "clearance_partial_m", machine->clearance_m[HG_SUSPEND_PARTIAL]);
    hg_plan_rows_set(out, "clearance_full_m", machine->clearance_m[HG_SUSPEND_FULL]);
    hg_plan_rows_set(out, "drag_factor", machine->drag_factor);
    hg_plan_rows_set(out, "max_side_slope_pct", 100 * machine->max_side_slope);
}

static void add_machine(const hg_plan_rows *out, const hg_machine *machine) {
    hg_rows_begin(out->rows, "machines");
    hg_rows_set_text(out->rows, "machine", machine->name);
    hg_rows_set_text(out->rows, "system", hg_system_names[machine->system]);
    hg_plan_rows_set(out, "reach_m", machine->reach_m);
    hg_plan_rows_set(out, "lateral_reach_m", machine->lateral_reach_m);
    hg_plan_rows_set(out, "max_load_kg", machine->max_load_kg);
    if (machine->system == HG_GROUND) {
        hg_plan_rows_set(out, "max_climb_pct", 100 * machine->driving.max_climb);
        hg_plan_rows_set(out, "max_descent_pct", 100 * machine->driving.max_descent);
        hg_plan_rows_set(out, "max_side_slope_pct", 100 * machine->driving.max_side_slope);
    } else {
        set_rigging(out, machine);
    }
}

/* Adds the text as a fact, and empties it. */
static void add_worded_fact(hg_rows *rows, const char *key, hg_text *value) {
    hg_plan_rows_add_fact(rows, key, hg_text_get(value));
    rows->bytes.failed |= value->failed;
    hg_text_clear(value);
}

/* Further layers are option.streams.2 and so on, which a release that would drop them refuses. */
static void add_option(hg_rows *rows, const hg_options *options, hg_option option) {
    hg_text key = {0};
    const char *value;
    for (size_t i = 0; (value = hg_options_value(options, option, i)); i++) {
        hg_text_clear(&key);
        hg_text_format(&key, "option.%s", hg_option_name(option));
        if (i > 0) hg_text_format(&key, ".%zu", i + 1);
        hg_plan_rows_add_fact(rows, hg_text_get(&key), value);
    }
    rows->bytes.failed |= key.failed;
    hg_text_free(&key);
}

static void add_facts(hg_rows *rows, const hg_inputs *inputs, const char *fingerprint) {
    hg_text words = {0};
    hg_plan_rows_add_fact(rows, "format_version", HG_PLAN_FORMAT_VERSION);
    hg_plan_rows_add_fact(rows, "program_version", hg_version());
    hg_gis_versions(&words);
    add_worded_fact(rows, "libraries", &words);
    hg_options_command_line(inputs->options, &words);
    add_worded_fact(rows, "command_line", &words);
    hg_file_working_folder(&words);
    add_worded_fact(rows, "working_folder", &words);
    for (hg_option option = 0; option < HG_OPTION_COUNT; option++)
        if (option != HG_OPT_SET) add_option(rows, inputs->options, option);
    hg_text_format(&words, "%zu", inputs->unit_count);
    add_worded_fact(rows, "unit_count", &words);
    if (fingerprint) hg_plan_rows_add_fact(rows, "fingerprint", fingerprint);
    hg_plan_rows_add_fact(rows, "currency", inputs->config->currency);
    hg_plan_rows_add_fact(rows, "prices",
                          inputs->config->illustrative ? "illustrative" : "as configured");
    hg_plan_rows_add_fact(rows, "configuration", inputs->config->yaml);
    hg_text_free(&words);
}

void hg_plan_rows_add_run(const hg_plan_rows *out, const hg_inputs *inputs,
                          const char *fingerprint) {
    for (size_t i = 0; i < inputs->config->machines.count; i++)
        add_machine(out, &inputs->config->machines.items[i]);
    hg_plan_rows_add_notes(out->rows, NULL, HG_KIND_ASSUMPTION, &inputs->assumptions);
    hg_plan_rows_add_notes(out->rows, NULL, HG_KIND_WARNING, &inputs->warnings);
    add_facts(out->rows, inputs, fingerprint);
}
