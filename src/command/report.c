#include "command/report.h"

#include "command/report_file.h"

bool hg_command_report(hg_call *call, hg_error *error) {
    const hg_settings *given = call->settings;
    const char *plan = given->inputs.plan.path;
    if (!hg_call_adopt_plan(call, plan, error)) return false;
    if (!hg_call_load_stored_config(call, error)) return false;
    if (!hg_report_file_start(call, given->output.path, error)) return false;
    hg_monitor_warn_all(call->monitor, NULL, &call->warnings);
    /* The plan's own --where is about the input's units, not about those of the plan. */
    if (!hg_report_file_write(call, plan, given->inputs.units.where, error)) return false;
    hg_monitor_advance(call->monitor, 1, &(hg_error){0});
    hg_text_format(call->output, "Wrote %s.\n", given->output.path);
    return true;
}
