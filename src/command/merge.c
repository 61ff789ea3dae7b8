/* The command `merge`, which joins the parts that shards wrote. */
#include "command/call.h"

#include "district/district.h"

static bool merge_parts(hg_call *call, hg_merge *merge, hg_plan_totals *totals, hg_error *error) {
    const hg_settings *given = call->settings;
    const char *path = given->output.path;
    if (!hg_call_check_output(call, path, error)) return false;
    if (!hg_merge_open(merge, given->inputs.parts, error)) return false;
    /* From here on, the call has the settings that the parts store. */
    if (!hg_call_adopt_config(call, merge->first.path, error)) return false;
    if (!hg_call_check_output(call, path, error)) return false;
    if (!hg_report_file_start(call, given->output.report, error)) return false;
    hg_measure measure = hg_measure_in(call->settings->output.measure, &call->config);
    if (!hg_merge_write(merge, given, measure, call->monitor, totals, error)) return false;
    hg_run_outcome outcome = {.path = path, .crs = merge->frame.crs, .config = &call->config};
    hg_plan_output_summarise(call, totals, &outcome, &(hg_notes){0}, merge->units_name);
    return true;
}

bool hg_command_merge(hg_call *call, hg_error *error) {
    const char *path = call->settings->output.path;
    hg_merge merge = {0};
    hg_plan_totals totals = {0};
    bool is_merged = merge_parts(call, &merge, &totals, error);
    hg_plan_totals_free(&totals);
    hg_merge_free(&merge);
    if (!is_merged) return false;
    if (call->draft.path) /* the warnings are about inputs that only a report's maps need */
        hg_monitor_warn_all(call->monitor, NULL, &call->warnings);
    return hg_plan_output_report(call, path, error);
}
