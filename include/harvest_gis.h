/* harvest-gis: a planner for timber harvest layout.
 *
 * Whatever the program does is a job: name a command, set its options by the names of the
 * program's flags, run it, and read its output. The library never prints or exits. Jobs share
 * nothing, so different threads may run different jobs. All text is UTF-8.
 */
#ifndef HARVEST_GIS_H
#define HARVEST_GIS_H

#include <stddef.h>

#if defined(_WIN32) && defined(HG_BUILDING_DLL)
#define HG_API __declspec(dllexport)
#elif defined(__GNUC__)
#define HG_API __attribute__((visibility("default")))
#else
#define HG_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The first four are also the program's exit statuses. */
typedef enum {
    HG_OK = 0,
    HG_FAILED = 1,    /* the run failed: no memory, a full disk */
    HG_BAD_INPUT = 2, /* a wrong call or unusable input; nothing was written */
    HG_PARTIAL = 3,   /* the plan is written, but some of its units failed */
    HG_CANCELLED = 4  /* the progress callback asked to stop; no plan was written */
} hg_status;

/* Descriptions are static, and may gain members at the end. */
typedef struct {
    const char *name;
    const char *usage; /* the arguments that a call needs */
    const char *help;
} hg_command_info;

typedef struct {
    const char *name;  /* the flag without its dashes */
    const char *value; /* what the value stands for, or NULL for a switch */
    const char *help;
} hg_option_info;

typedef struct hg_job hg_job;

/* Callbacks may come from worker threads, but never two at once.
 * `done` rises to 1, and may repeat; it starts above 0 in a resumed run. Return 0 to go on,
 * anything else to cancel. */
typedef int (*hg_progress_fn)(double done, void *user);
typedef void (*hg_warning_fn)(const char *message, void *user);

/* "MAJOR.MINOR.PATCH"; static. */
HG_API const char *hg_version(void);

/* The commands, and each one's options, by index from 0; NULL past the last. */
HG_API const hg_command_info *hg_command_at(size_t index);
HG_API const hg_option_info *hg_option_at(const char *command, size_t index);

/* The caller owns the job. NULL for an unknown command, or without memory. */
HG_API hg_job *hg_job_new(const char *command);
HG_API void hg_job_free(hg_job *job);

/* Copies `value`, which is NULL for a switch. "set", "part" and the layers "streams", "roads",
 * "restrictions", "ownership", "landings", "cableways" and "within" add up, over all runs of the
 * job. Any other file may be changed after a run, but a second one for the same run is refused.
 * For plain values the last counts. After a failure the job is as it was. */
HG_API hg_status hg_job_set(hg_job *job, const char *option, const char *value);

HG_API void hg_job_on_progress(hg_job *job, hg_progress_fn callback, void *user);
HG_API void hg_job_on_warning(hg_job *job, hg_warning_fn callback, void *user);

/* A job may be run again, with the same or changed options. */
HG_API hg_status hg_job_run(hg_job *job);

/* The last run's result: text for people or, with the switch "json", one JSON value. Empty unless
 * the run returned HG_OK or HG_PARTIAL. Borrowed until the job is next run or freed. */
HG_API const char *hg_job_output(const hg_job *job);

/* One sentence on why the last set or run did not return HG_OK. Borrowed until the next one. */
HG_API const char *hg_job_error(const hg_job *job);

/* For a process that is about to end, as at a signal: removes what its jobs have half written, and
 * keeps their finished units. Call it from any thread, but not within a POSIX signal handler. From
 * then on, a job that comes to create or finish a file waits for ever. The result is one sentence
 * for the user; static. */
HG_API const char *hg_abandon(void);

#ifdef __cplusplus
}
#endif

#endif
