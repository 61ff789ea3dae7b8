#include "plan/file.h"

#include "base/file.h"
#include "gis/dataset.h"

static void add_machine(hg_plan *plan, const hg_machine *machine) {
    hg_machine_row *row = hg_plan_add_machine(plan);
    row->machine = machine->name;
    row->system = hg_machine_system_name(machine);
    row->reach_m = machine->reach_m;
    row->lateral_reach_m = machine->lateral_reach_m;
    row->max_load_kg = machine->max_load_kg;
    if (hg_machine_has(machine, HG_DRIVES)) {
        row->kind = hg_system_names[machine->system];
        row->max_climb_pct = 100 * machine->driving.max_climb;
        row->max_descent_pct = 100 * machine->driving.max_descent;
        row->max_side_slope_pct = 100 * machine->driving.max_side_slope;
        return;
    }
    row->max_side_slope_pct = 100 * machine->max_side_slope;
    row->kind = machine->has_grapple ? "grapple" : "chokers";
    row->spar_height_m = machine->spar_height_m;
    row->skyline_kg_m = machine->skyline_kg_m;
    row->mainline_kg_m = machine->mainline_kg_m;
    row->max_tension_kn = machine->max_tension_n / 1000;
    row->max_mainline_kn = machine->mainline_tension_n / 1000;
    row->carriage_kg = machine->carriage_kg;
    row->landing_zone_m = machine->landing_zone_m;
    row->clearance_none_m = machine->clearance_m[HG_SUSPEND_NONE];
    row->clearance_partial_m = machine->clearance_m[HG_SUSPEND_PARTIAL];
    row->clearance_full_m = machine->clearance_m[HG_SUSPEND_FULL];
    row->drag_factor = machine->drag_factor;
}

/* Adds the text as a fact, and frees it. */
static void set_worded_fact(hg_plan *plan, const char *key, hg_text *value) {
    hg_plan_set_fact(plan, key, hg_text_get(value));
    plan->failed |= value->failed;
    hg_text_free(value);
}

void hg_plan_set_command_line(hg_plan *plan, const char *key, const hg_settings *settings) {
    hg_text words = {0};
    hg_settings_command_line(settings, &words);
    set_worded_fact(plan, key, &words);
}

/* Further layers are option.streams.2 and so on, which a release that would drop them refuses. */
static void add_option(hg_plan *plan, const hg_given_option *option) {
    for (size_t i = 0; i < option->values.count; i++) {
        const char *key =
            i == 0 ? hg_pool_format(&plan->pool, NULL, "option.%s", option->name)
                   : hg_pool_format(&plan->pool, NULL, "option.%s.%zu", option->name, i + 1);
        plan->failed |= !key;
        hg_plan_set_fact(plan, key, option->values.items[i]);
    }
}

void hg_plan_describe_run(hg_plan *plan, const hg_settings *settings, const hg_config *config,
                          size_t unit_count, const char *fingerprint) {
    for (size_t i = 0; i < config->machines.count; i++)
        add_machine(plan, &config->machines.items[i]);
    hg_text words = {0};
    hg_plan_set_fact(plan, HG_FORMAT_KEY, HG_OWN_FORMAT_TEXT);
    hg_plan_set_fact(plan, "program_version", hg_version());
    hg_gis_versions(&words);
    set_worded_fact(plan, "libraries", &words);
    hg_plan_set_command_line(plan, "command_line", settings);
    hg_file_working_folder(&words);
    set_worded_fact(plan, "working_folder", &words);
    for (size_t i = 0; i < settings->given_count; i++)
        if (settings->given[i].is_recorded) add_option(plan, &settings->given[i]);
    hg_text_format(&words, "%zu", unit_count);
    set_worded_fact(plan, "unit_count", &words);
    hg_plan_set_fact(plan, "fingerprint", fingerprint);
    hg_plan_set_fact(plan, "currency", config->currency);
    hg_plan_set_fact(plan, "prices", config->illustrative ? "illustrative" : "as configured");
    hg_plan_set_fact(plan, "configuration", config->yaml);
}
