/* What a solver is asked to do, and when it must stop. */
#ifndef HG_OPTIMISE_TASK_H
#define HG_OPTIMISE_TASK_H

#include "base/monitor.h"
#include "config/settings.h"
#include "optimise/layout.h"

/* A solver stops early at a time limit, or because the run is cancelled. */
typedef struct {
    hg_monitor *monitor; /* may be NULL */
    double deadline_s;   /* by omp_get_wtime; infinite without a limit */
    bool timed_out;
} hg_budget;

static inline bool hg_budget_has_time(hg_budget *budget) {
    if (omp_get_wtime() >= budget->deadline_s) budget->timed_out = true;
    return !budget->timed_out;
}

/* CASCADE uses only the monitor. */
typedef struct {
    hg_solver_settings settings;
    hg_budget budget;
    double share;                     /* of the whole run's progress */
    const hg_rule_geometry *geometry; /* NULL, or what the rules for a buildable layout need */
    const hg_choices *start;          /* NULL, or a layout to beat */
} hg_solver_task;

#endif
