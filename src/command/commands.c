#include "command/commands.h"

#include "command/config.h"
#include "command/evaluate.h"
#include "command/line.h"
#include "command/locate.h"
#include "command/merge.h"
#include "command/plan.h"
#include "command/report.h"
#include "command/solve.h"
#include "config/options.h"
#include "gis/session.h"

static const struct {
    bool (*run)(hg_call *call, hg_error *error);
    bool needs_drivers; /* the others register GDAL's drivers only if they come to need them */
} COMMANDS[HG_COMMAND_COUNT] = {
    [HG_PLAN] = {hg_command_plan, true},     [HG_EVALUATE] = {hg_command_evaluate, true},
    [HG_LINE] = {hg_command_line, false},    [HG_LOCATE] = {hg_command_locate, true},
    [HG_SOLVE] = {hg_command_solve, false},  [HG_MERGE] = {hg_command_merge, true},
    [HG_REPORT] = {hg_command_report, true}, [HG_CONFIG] = {hg_command_config, false},
};

static bool run(hg_call *call, const hg_options *options, hg_error *error) {
    if (!hg_options_check(options, error)) return false;
    if (!hg_call_use_options(call, options, error)) return false;
    hg_options_warn(options, &call->warnings);
    if (COMMANDS[options->command].needs_drivers) hg_gis_register();
    if (!COMMANDS[options->command].run(call, error)) return false;
    if (call->output->failed || call->warnings.failed) return HG_NO_MEMORY(error);
    *error = (hg_error){HG_OK, ""};
    if (call->failed_units > 0)
        hg_error_set(error, HG_PARTIAL,
                     "%zu of %zu units failed; the result holds the others, and says why for each",
                     call->failed_units, call->unit_count);
    return true;
}

bool hg_command_run(const hg_options *options, hg_monitor *monitor, hg_text *output,
                    hg_error *error) {
    hg_call call = {.monitor = monitor, .output = output};
    hg_gis_enter();
    bool ok = run(&call, options, error);
    hg_call_free(&call);
    hg_gis_leave();
    return ok;
}
