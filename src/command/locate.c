/* The command `locate`: the best landings in the open plane. */
#include "command/call.h"

static bool locate(hg_call *call, hg_locate_inputs *inputs, hg_locate_result *result, hg_gpkg *gpkg,
                   hg_error *error) {
    const hg_settings *settings = call->settings;
    const char *path = settings->output.path;
    if (path) {
        if (!hg_call_check_output(call, path, error)) return false;
        if (!hg_gpkg_start(gpkg, path, settings->output.overwrite, error)) return false;
    }
    if (!hg_locate_inputs_open(inputs, &settings->locate, &settings->inputs, &call->warnings,
                               error))
        return false;
    if (!hg_locate_landings(result, inputs, path != NULL, call->monitor, &call->warnings, error))
        return false;
    if (path && !hg_locate_write(gpkg, inputs, result, error)) return false;
    call->unit_count = inputs->groups.list.count;
    call->failed_units = result->failed_groups;
    hg_monitor_warn_all(call->monitor, NULL, &call->warnings);
    if (settings->output.json) {
        /* The JSON is a list of units, and has no place for the assumptions. */
        hg_monitor_warn_all(call->monitor, NULL, &inputs->assumptions);
        hg_locate_summary_json(call->output, inputs, result);
    } else {
        hg_locate_summary(call->output, inputs, result);
    }
    return true;
}

bool hg_command_locate(hg_call *call, hg_error *error) {
    hg_locate_inputs inputs = {0};
    hg_locate_result result = {0};
    hg_gpkg gpkg = {0};
    bool ok = locate(call, &inputs, &result, &gpkg, error);
    hg_gpkg_free(&gpkg);
    hg_locate_result_free(&result);
    hg_locate_inputs_free(&inputs);
    return ok;
}
