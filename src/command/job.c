/* The public interface. */
#include "command/commands.h"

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

hg_status hg_job_run(hg_job *job) {
    hg_text_free(&job->output);
    hg_monitor_start(&job->monitor);
    if (!hg_command_run(&job->options, &job->monitor, &job->output, &job->error))
        hg_text_free(&job->output);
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
