#include "base/monitor.h"

#include "base/plane.h"

void hg_monitor_start(hg_monitor *monitor) {
    monitor->done = 0;
    monitor->cancelled = false;
    omp_init_lock(&monitor->lock);
}

void hg_monitor_stop(hg_monitor *monitor) {
    omp_destroy_lock(&monitor->lock);
}

bool hg_monitor_advance(hg_monitor *monitor, double share, hg_error *error) {
    if (!monitor) return true;
    omp_set_lock(&monitor->lock);
    monitor->done = hg_min(1, monitor->done + hg_max(0, share));
    if (!monitor->cancelled && monitor->on_progress)
        monitor->cancelled = monitor->on_progress(monitor->done, monitor->progress_user) != 0;
    bool cancelled = monitor->cancelled;
    omp_unset_lock(&monitor->lock);
    if (cancelled)
        hg_error_set(error, HG_CANCELLED, "cancelled before the end, so there is no result");
    return !cancelled;
}

void hg_monitor_cancel(hg_monitor *monitor) {
    omp_set_lock(&monitor->lock);
    monitor->cancelled = true;
    omp_unset_lock(&monitor->lock);
}

void hg_monitor_warn(hg_monitor *monitor, const char *unit_id, const char *format, ...) {
    if (!monitor->on_warning) return;
    hg_error line;
    va_list arguments;
    va_start(arguments, format);
    hg_error_vset(&line, HG_OK, format, arguments);
    va_end(arguments);
    if (unit_id) hg_error_prefix(&line, "unit %s", unit_id);
    omp_set_lock(&monitor->lock);
    monitor->on_warning(line.message, monitor->warning_user);
    omp_unset_lock(&monitor->lock);
}

void hg_monitor_warn_all(hg_monitor *monitor, const char *unit_id, const hg_notes *notes) {
    for (size_t i = 0; i < notes->lines.count; i++)
        hg_monitor_warn(monitor, unit_id, "%s", notes->lines.items[i]);
}
