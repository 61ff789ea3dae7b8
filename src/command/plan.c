#include "command/plan.h"

#include "base/file.h"
#include "command/plan_output.h"
#include "command/report_file.h"
#include "district/district.h"
#include "district/fingerprint.h"

/* With --resume alone, a plan that exists is the result, and is not made again. */
static bool is_finished(const hg_settings *settings) {
    if (!settings->run.resume || settings->output.overwrite) return false;
    return hg_file_exists(hg_plan_output_path(settings));
}

static bool plan_site(hg_call *call, hg_inputs *inputs, hg_plan_totals *totals,
                      hg_run_outcome outcome, hg_error *error) {
    if (!hg_inputs_open_units(inputs, call->settings, &call->config, error)) return false;
    if (!hg_inputs_open_maps(inputs, NULL, error)) return false;
    hg_plan_output_add_warnings(call, &inputs->notes.warnings);
    hg_run run = {inputs, outcome.path, hg_fingerprint_take(inputs, &call->pool, error), NULL};
    if (!run.fingerprint) return false;
    if (outcome.was_finished) {
        if (!hg_resume_finished(&run, totals, error)) return false;
        hg_monitor_warn_all(call->monitor, NULL, &inputs->notes.warnings);
        outcome.resumed = totals->units.count;
    } else if (!hg_district_plan(&run, call->monitor, totals, &outcome.resumed, error)) {
        return false;
    }
    outcome.crs = inputs->terrain.frame.crs;
    hg_plan_output_summarise(call, totals, &outcome, &inputs->notes.warnings,
                             inputs->unit_map.layer.name);
    return true;
}

/* A run that was stopped between its plan and its report leaves the report of an earlier plan. */
static void warn_of_kept_report(hg_call *call, const char *report, const char *plan) {
    hg_error line;
    hg_error_set(&line, HG_OK,
                 "%s exists, and is left as it is; if it is older than %s, make it again with "
                 "'harvest-gis report'",
                 report, plan);
    hg_monitor_warn(call->monitor, NULL, line.message);
}

bool hg_command_plan(hg_call *call, hg_error *error) {
    const hg_settings *settings = call->settings;
    const char *report = settings->output.report;
    hg_run_outcome outcome = {.path = hg_plan_output_path(settings),
                              .config = &call->config,
                              .shard = settings->run.shard.text,
                              .was_finished = is_finished(settings)};
    bool keeps_report = outcome.was_finished && report && hg_file_exists(report);
    if (!hg_call_load_config(call, error)) return false;
    if (!hg_call_check_output(call, outcome.path, error)) return false;
    if (!hg_report_file_start(call, keeps_report ? NULL : report, error)) return false;
    hg_inputs inputs = {0};
    hg_plan_totals totals = {0};
    bool is_planned = plan_site(call, &inputs, &totals, outcome, error);
    hg_plan_totals_free(&totals);
    hg_inputs_free(&inputs);
    if (!is_planned) return false;
    if (keeps_report) warn_of_kept_report(call, report, outcome.path);
    return hg_plan_output_report(call, outcome.path, error);
}
