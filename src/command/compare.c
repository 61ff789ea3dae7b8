/* The command `compare`, which sets stored plans side by side. */
#include "command/call.h"

#include "export/compare/compare.h"

static bool write_page(hg_call *call, const hg_comparison *comparison, hg_backdrop *backdrop,
                       hg_error *error) {
    const hg_plan_file *first = &comparison->plans->file;
    hg_page page = {first, NULL, backdrop, hg_call_measure(call), .monitor = call->monitor};
    if (!hg_backdrop_open(backdrop, first, &call->settings->inputs, error)) return false;
    hg_monitor_warn_all(call->monitor, NULL, &call->warnings);
    hg_monitor_warn_all(call->monitor, NULL, &backdrop->warnings);
    return hg_comparison_write(&page, comparison, &call->draft, error) &&
           hg_pending_file_publish(&call->draft, error);
}

static bool compare(hg_call *call, hg_texts paths, hg_comparison *comparison, hg_backdrop *backdrop,
                    hg_error *error) {
    const hg_output_settings *output = &call->settings->output;
    for (size_t i = 0; i < paths.count; i++) {
        if (!hg_call_read_plan(call, &comparison->plans[i].file, paths.items[i], NULL, error))
            return false;
        if (!hg_monitor_advance(call->monitor, 1 / (double)paths.count, error)) return false;
    }
    if (!hg_comparison_make(comparison, error)) return false;
    hg_monitor_warn_all(call->monitor, NULL, &comparison->cautions);
    if (output->path && !write_page(call, comparison, backdrop, error)) return false;
    if (output->json) {
        hg_comparison_json(call->output, comparison);
        return true;
    }
    hg_comparison_summary(call->output, comparison, hg_call_console_measure(call));
    if (output->path) hg_text_format(call->output, "\nWrote %s.\n", output->path);
    return true;
}

bool hg_command_compare(hg_call *call, hg_error *error) {
    hg_texts paths = call->settings->inputs.compared.paths;
    if (paths.count < 2)
        return HG_REFUSE(error, "compare needs two different plans or more; call 'harvest-gis "
                                "compare PLAN PLAN...'");
    if (!hg_call_adopt_config(call, paths.items[0], error)) return false;
    if (!hg_report_file_start(call, call->settings->output.path, error)) return false;
    hg_comparison comparison = {.count = paths.count};
    hg_backdrop backdrop = {0};
    if (!HG_POOL_ARRAY(&call->pool, comparison.plans, paths.count, error)) return false;
    bool is_compared = compare(call, paths, &comparison, &backdrop, error);
    hg_backdrop_free(&backdrop);
    hg_comparison_free(&comparison);
    return is_compared;
}
