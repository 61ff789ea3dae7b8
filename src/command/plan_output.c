/* What `plan`, `evaluate` and `merge` do before and after they write a plan. */

#include "command/call.h"

static void warn_of_unit(hg_monitor *monitor, const hg_unit_totals *unit, const char *units_name) {
    const hg_unit_row *row = &unit->row;
    hg_monitor_warn_all(monitor, row->unit_id, &unit->warnings);
    if (!row->message) return;
    hg_monitor_warn(monitor, NULL, "%s, unit %s %s: %s", units_name, row->unit_id,
                    row->status == HG_UNIT_FAILED ? "failed" : "is left standing", row->message);
}

void hg_plan_output_summarise(hg_call *call, const hg_plan_totals *totals,
                              const hg_run_outcome *outcome, const hg_notes *told,
                              const char *units_name) {
    const hg_output_settings *output = &call->settings->output;
    hg_monitor_advance(call->monitor, 1, &(hg_error){0});
    for (size_t i = 0; i < totals->units.count; i++)
        hg_wording_spare(&call->english, totals->units.items[i].row.unit_id);
    for (size_t i = 0; i < totals->warnings.lines.count; i++)
        if (!hg_notes_have(told, totals->warnings.lines.items[i]))
            hg_monitor_warn(call->monitor, NULL, "%s", totals->warnings.lines.items[i]);
    for (size_t i = 0; i < totals->units.count; i++)
        warn_of_unit(call->monitor, &totals->units.items[i], units_name);
    call->unit_count = totals->units.count;
    call->failed_units = totals->failed;
    if (output->json)
        hg_plan_json(call->output, totals, outcome);
    else
        hg_plan_summary(call->output, totals, outcome, hg_call_console_measure(call));
}

bool hg_plan_output_report(hg_call *call, const char *path, hg_error *error) {
    if (!call->draft.path) return true;
    if (hg_report_file_write(call, path, NULL, error)) return true;
    if (error->status == HG_BAD_INPUT) /* that would promise that nothing was written */
        error->status = HG_FAILED;
    return HG_BLAME(error, "%s is written, but not its report", path);
}
