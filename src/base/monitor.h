/* The caller's callbacks, made safe to use from any thread. */
#ifndef HG_BASE_MONITOR_H
#define HG_BASE_MONITOR_H

#include "base/text.h"

#include <omp.h>

typedef struct {
    hg_progress_fn on_progress;
    hg_warning_fn on_warning;
    void *progress_user, *warning_user;
    double done;
    bool cancelled;
    omp_lock_t lock;
} hg_monitor;

/* Start it before each run, with the callbacks set, and stop it afterwards. */
void hg_monitor_start(hg_monitor *monitor);
void hg_monitor_stop(hg_monitor *monitor);

/* Adds a share of the whole run to the progress; 0 only asks. False once the run is cancelled.
 * `monitor` may be NULL. */
bool hg_monitor_advance(hg_monitor *monitor, double share, hg_error *error);

/* Makes every later advance fail. */
void hg_monitor_cancel(hg_monitor *monitor);

/* `unit_id` is NULL for a warning about the whole run. */
void hg_monitor_warn(hg_monitor *monitor, const char *unit_id, const char *format, ...)
    HG_PRINTF(3);
void hg_monitor_warn_all(hg_monitor *monitor, const char *unit_id, const hg_notes *notes);

#endif
