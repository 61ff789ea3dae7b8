/* What the stages have to tell the user: progress, warnings, and what `evaluate` finds. Stages
 * only add to it. */
#ifndef HG_PIPELINE_LOG_H
#define HG_PIPELINE_LOG_H

#include "base/monitor.h"

/* A landing or a line of an edited plan that does not work. */
typedef struct {
    const char *landing_id;
    const char *line_id; /* NULL for a landing */
    const char *cause;
} hg_infeasible;

/* Starts zeroed but for the first two. */
typedef struct {
    hg_monitor *monitor;
    double share_left; /* of the whole run's progress */
    hg_notes warnings;
    hg_notes file_warnings; /* worded alike by every unit that meets them, and shown once a run */
    hg_notes edits;
    HG_LIST(hg_infeasible) infeasible;
    hg_pool pool;
} hg_unit_log;

/* Copies the cause. */
bool hg_log_infeasible(hg_unit_log *log, hg_infeasible entry, hg_error *error);

/* Zeroes all but the first two. */
void hg_log_free(hg_unit_log *log);

#endif
