/* The public interface. */
#include "command/call.h"

#include "gis/dataset.h"

struct hg_job {
    hg_options options;
    hg_monitor monitor;
    hg_warning_fn on_warning;
    void *warning_user;
    const hg_call *call; /* while it runs */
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

/* Gives a message in the units that were asked for. */
static void reword(hg_error *message, const hg_call *call, const char *sentence) {
    hg_text words = {0};
    hg_reword(&words, hg_call_console_measure(call), sentence);
    hg_error_set(message, message->status, "%s", words.failed ? sentence : hg_text_get(&words));
    hg_text_free(&words);
}

static void pass_warning(const char *sentence, void *user) {
    const hg_job *job = user;
    hg_error warning = {HG_OK, ""};
    reword(&warning, job->call, sentence);
    job->on_warning(warning.message, job->warning_user);
}

void hg_job_on_warning(hg_job *job, hg_warning_fn callback, void *user) {
    job->on_warning = callback;
    job->warning_user = user;
    job->monitor.on_warning = callback ? pass_warning : NULL;
    job->monitor.warning_user = job;
}

static const struct {
    bool (*run)(hg_call *call, hg_error *error);
    bool needs_drivers; /* the others register GDAL's drivers only if they come to need them */
} COMMANDS[HG_COMMAND_COUNT] = {
    [HG_PLAN] = {hg_command_plan, true},     [HG_EVALUATE] = {hg_command_evaluate, true},
    [HG_LINE] = {hg_command_line, false},    [HG_LOCATE] = {hg_command_locate, true},
    [HG_SOLVE] = {hg_command_solve, false},  [HG_MERGE] = {hg_command_merge, true},
    [HG_REPORT] = {hg_command_report, true}, [HG_CONFIG] = {hg_command_config, false},
    [HG_EXPORT] = {hg_command_export, true}, [HG_COMPARE] = {hg_command_compare, true},
};

/* A plan with failed units is true, with HG_PARTIAL in the error. */
static bool run(hg_call *call, const hg_options *options, hg_error *error) {
    if (!hg_options_check(options, error)) return false;
    if (!hg_call_use_options(call, options, error)) return false;
    hg_options_warn(options, &call->warnings);
    if (COMMANDS[options->command].needs_drivers) hg_gis_register();
    if (!COMMANDS[options->command].run(call, error)) return false;
    if (call->output->failed || call->warnings.failed || call->wording.failed)
        return HG_NO_MEMORY(error);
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
    job->call = &call;
    if (!run(&call, &job->options, &job->error)) hg_text_free(&job->output);
    reword(&job->error, &call, job->error.message);
    job->call = NULL;
    hg_wording_free(&call.wording);
    hg_wording_free(&call.english);
    hg_pending_file_free(&call.draft);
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
