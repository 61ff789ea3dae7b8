/* The command `evaluate`, which checks and prices a plan that was edited. */
#include "command/call.h"

#include "district/district.h"

typedef struct {
    hg_inputs inputs;
    hg_plan_file file; /* the plan that was edited */
    hg_edited_plan edited;
    hg_plan_totals totals;
} evaluation;

/* The plan is read before the maps, as its lines decide how far those are needed. */
static bool read_inputs_and_edits(hg_call *call, evaluation *e, hg_error *error) {
    const char *path = call->settings->inputs.plan.path;
    hg_inputs *inputs = &e->inputs;
    hg_notes *warnings = &inputs->notes.warnings;
    if (!hg_inputs_open_units(inputs, call->settings, &call->config, error)) return false;
    if (!hg_plan_read_edited(&e->file, path, &inputs->terrain.frame, warnings, error)) return false;
    if (!hg_find_edits(&e->edited, &e->file, inputs, warnings, error)) return false;
    if (call->settings->planning.replan &&
        !hg_replan_keep_layout(&e->edited, &e->file, inputs, error))
        return false;
    if (!hg_edited_propose_spurs(&e->edited, inputs, error)) return false;
    hg_call_spare_names(call, inputs);
    hg_plan_spare_names(&e->file.plan, &call->english);
    return hg_inputs_open_maps(inputs, &call->config, e->edited.revisions, error);
}

static bool evaluate(hg_call *call, evaluation *e, const char *path, hg_error *error) {
    const hg_settings *settings = call->settings;
    hg_notes *warnings = &e->inputs.notes.warnings;
    if (!read_inputs_and_edits(call, e, error)) return false;
    const char *then = hg_plan_fact(&e->file.plan, "fingerprint");
    const char *now = hg_fingerprint_take(&e->inputs, &call->pool, error);
    if (!now) return false;
    if (e->edited.is_replanned && !hg_replan_spare_ground(&e->edited, &e->file, &e->inputs, error))
        return false;
    hg_carry_source source = {.edited = &e->edited,
                              .unit_map = &e->inputs.unit_map,
                              .settings = settings,
                              .file = &e->file};
    if (then) {
        source.has_same_units =
            hg_changes_has_same_data(then, now, settings->inputs.units.file.flag);
        hg_changes_warn(then, now, settings, warnings);
    }
    e->edited.has_same_basis &= then && hg_changes_has_same_inputs(then, now, settings);
    hg_notes_add_all(warnings, &call->warnings);
    hg_run run = {&e->inputs, path, now, &source};
    hg_run_outcome outcome = {path, e->inputs.terrain.frame.crs, &call->config,
                              .edited = &e->edited};
    if (!hg_district_plan(&run, call->monitor, &e->totals, &outcome.resumed, error)) return false;
    hg_plan_output_summarise(call, &e->totals, &outcome, warnings, e->inputs.unit_map.layer.name);
    return true;
}

bool hg_command_evaluate(hg_call *call, hg_error *error) {
    if (!hg_call_adopt_plan(call, call->settings->inputs.plan.path, error)) return false;
    const char *path = call->settings->output.path;
    if (!hg_call_load_config(call, error)) return false;
    if (!hg_call_check_output(call, path, error)) return false;
    if (!hg_report_file_start(call, call->settings->output.report, error)) return false;
    evaluation e = {0};
    bool is_evaluated = evaluate(call, &e, path, error);
    hg_plan_totals_free(&e.totals);
    hg_edited_plan_free(&e.edited);
    hg_plan_file_free(&e.file);
    hg_inputs_free(&e.inputs);
    if (!is_evaluated) return false;
    return hg_plan_output_report(call, path, error);
}
