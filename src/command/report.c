/* The HTML report of a stored plan, for the command `report` and the option --report. */
#include "command/call.h"

#include "export/report/report.h"

bool hg_report_file_start(hg_call *call, const char *path, hg_error *error) {
    if (!path) return true;
    if (!hg_call_check_output(call, path, error)) return false;
    if (!hg_word_ends(path, ".html") && !hg_word_ends(path, ".htm"))
        return HG_REFUSE(error, "%s: a report is HTML; give a name that ends in .html", path);
    return hg_pending_file_start(&call->draft, path, call->settings->output.overwrite, error);
}

static void warn(const hg_plan_file *plan, const hg_backdrop *backdrop, hg_monitor *monitor) {
    hg_monitor_warn_all(monitor, NULL, &backdrop->warnings);
    if (!plan->edited_layer) return;
    hg_monitor_warn(monitor, NULL,
                    "%s: its layer %s was edited, and the report says that its figures are "
                    "unchecked; run 'harvest-gis evaluate' with --report instead",
                    plan->path, plan->edited_layer);
}

static bool write_report(hg_call *call, const hg_plan_file *plan, const char *where,
                         hg_backdrop *backdrop, hg_error *error) {
    const hg_output_settings *output = &call->settings->output;
    bool is_whole_job = !output->report; /* else planning has given the warnings and the progress */
    hg_page report = {plan, where, backdrop, hg_call_measure(call), .monitor = call->monitor};
    if (!hg_backdrop_open(backdrop, plan, &call->settings->inputs, error)) return false;
    if (is_whole_job) warn(plan, backdrop, call->monitor);
    if (!(output->crew ? hg_crew_sheets_write : hg_report_write)(&report, &call->draft,
                                                                 is_whole_job ? 0.99 : 0, error))
        return false;
    return hg_pending_file_publish(&call->draft, error);
}

bool hg_report_file_write(hg_call *call, const char *plan_path, const char *where,
                          hg_error *error) {
    hg_plan_file plan = {0};
    hg_backdrop backdrop = {0};
    bool ok = hg_call_read_plan(call, &plan, plan_path, where, error);
    if (ok) ok = write_report(call, &plan, where, &backdrop, error);
    hg_backdrop_free(&backdrop);
    hg_plan_file_free(&plan);
    return ok;
}

bool hg_command_report(hg_call *call, hg_error *error) {
    const hg_settings *given = call->settings;
    const char *plan = given->inputs.plan.path;
    if (!hg_call_adopt_config(call, plan, error)) return false;
    if (!hg_report_file_start(call, given->output.path, error)) return false;
    hg_monitor_warn_all(call->monitor, NULL, &call->warnings);
    /* The plan's own --where is about the input's units, not about those of the plan. */
    if (!hg_report_file_write(call, plan, given->inputs.units.where, error)) return false;
    hg_monitor_advance(call->monitor, 1, &(hg_error){0});
    hg_text_format(call->output, "Wrote %s.\n", given->output.path);
    return true;
}
