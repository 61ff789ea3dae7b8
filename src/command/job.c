/* The public interface. */
#include "command/call.h"

#include "gis/dataset.h"

struct hg_job {
    hg_options options;
    hg_monitor monitor;
    hg_text output;
    hg_error error;
};

const char *hg_version(void) {
    return HG_VERSION;
}

hg_job *hg_job_new(const char *command) {
    hg_command found = hg_command_find(command);
    hg_job *job = found < HG_COMMAND_COUNT ? calloc(1, sizeof *job) : NULL;
    if (job) job->options.command = found;
    return job;
}

void hg_job_free(hg_job *job) {
    if (!job) return;
    hg_options_free(&job->options);
    hg_text_free(&job->output);
    free(job);
}

hg_status hg_job_set(hg_job *job, const char *option, const char *value) {
    job->error = (hg_error){HG_OK, ""};
    hg_options_set(&job->options, option ? option : "", value, &job->error);
    return job->error.status;
}

void hg_job_on_progress(hg_job *job, hg_progress_fn callback, void *user) {
    job->monitor.on_progress = callback;
    job->monitor.progress_user = user;
}

void hg_job_on_warning(hg_job *job, hg_warning_fn callback, void *user) {
    job->monitor.on_warning = callback;
    job->monitor.warning_user = user;
}

static const struct {
    bool (*run)(hg_call *call, hg_error *error);
    bool needs_drivers; /* the others register GDAL's drivers only if they come to need them */
} COMMANDS[HG_COMMAND_COUNT] = {
    [HG_PLAN] = {hg_command_plan, true},     [HG_EVALUATE] = {hg_command_evaluate, true},
    [HG_LINE] = {hg_command_line, false},    [HG_LOCATE] = {hg_command_locate, true},
    [HG_SOLVE] = {hg_command_solve, false},  [HG_MERGE] = {hg_command_merge, true},
    [HG_REPORT] = {hg_command_report, true}, [HG_CONFIG] = {hg_command_config, false},
};

/* A plan with failed units is true, with HG_PARTIAL in the error. */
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

hg_status hg_job_run(hg_job *job) {
    hg_text_free(&job->output);
    hg_monitor_start(&job->monitor);
    hg_gis_enter();
    hg_call call = {.monitor = &job->monitor, .output = &job->output};
    if (!run(&call, &job->options, &job->error)) hg_text_free(&job->output);
    hg_draft_free(&call.draft);
    hg_config_free(&call.config);
    hg_options_free(&call.merged);
    hg_notes_free(&call.warnings);
    hg_pool_free(&call.pool);
    hg_gis_leave();
    hg_monitor_stop(&job->monitor);
    hg_options_end_run(&job->options);
    return job->error.status;
}

const char *hg_job_output(const hg_job *job) {
    return hg_text_get(&job->output);
}

const char *hg_job_error(const hg_job *job) {
    return job->error.message;
}
