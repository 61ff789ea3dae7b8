/* The command `plan`, which plans the units of a site. */
#include "command/call.h"

#include "base/file.h"
#include "district/district.h"

static bool plan_site(hg_call *call, hg_inputs *inputs, hg_plan_totals *totals,
                      hg_run_outcome outcome, hg_error *error) {
    if (!hg_inputs_open_units(inputs, call->settings, &call->config, error)) return false;
    hg_call_spare_names(call, inputs);
    if (!hg_inputs_open_maps(inputs, &call->config, NULL, error)) return false;
    hg_notes_add_all(&inputs->notes.warnings, &call->warnings);
    hg_run run = {inputs, outcome.path, hg_fingerprint_take(inputs, &call->pool, error), NULL};
    if (!run.fingerprint) return false;
    if (outcome.was_finished) {
        if (!hg_resume_finished(&run, totals, error)) return false;
        hg_monitor_warn_all(call->monitor, NULL, &inputs->notes.warnings);
        outcome.resumed.units = totals->units.count;
    } else if (!hg_district_plan(&run, call->monitor, totals, &outcome.resumed, error)) {
        return false;
    }
    outcome.crs = inputs->terrain.frame.crs;
    hg_plan_output_summarise(call, totals, &outcome, &inputs->notes.warnings,
                             inputs->unit_map.layer.name);
    return true;
}

bool hg_command_plan(hg_call *call, hg_error *error) {
    const hg_settings *settings = call->settings;
    const char *path = settings->output.path ? settings->output.path : "plan.gpkg";
    const char *report = settings->output.report;
    hg_run_outcome outcome = {path, .config = &call->config, .shard = settings->run.shard.text};
    /* With --resume alone, a plan that exists is the result, and is not made again. */
    if (settings->run.resume && !settings->output.overwrite)
        outcome.was_finished = hg_file_exists(path);
    bool keeps_report = outcome.was_finished && report && hg_file_exists(report);
    if (!hg_call_load_config(call, error)) return false;
    if (!hg_call_check_output(call, path, error)) return false;
    if (!hg_report_file_start(call, keeps_report ? NULL : report, error)) return false;
    hg_inputs inputs = {0};
    hg_plan_totals totals = {0};
    bool is_planned = plan_site(call, &inputs, &totals, outcome, error);
    hg_plan_totals_free(&totals);
    hg_inputs_free(&inputs);
    if (!is_planned) return false;
    /* A run that was stopped between its plan and its report leaves an earlier plan's report. */
    if (keeps_report)
        hg_monitor_warn(call->monitor, NULL,
                        "%s exists, and is left as it is; if it is older than %s, make it again "
                        "with 'harvest-gis report'",
                        report, path);
    return hg_plan_output_report(call, path, error);
}
