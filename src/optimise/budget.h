/* When a solver has to stop early: at a time limit, or because the run is cancelled. */
#ifndef HG_OPTIMISE_BUDGET_H
#define HG_OPTIMISE_BUDGET_H

#include "base/monitor.h"

typedef struct {
    hg_monitor *monitor; /* may be NULL */
    double deadline_s;   /* by omp_get_wtime; infinite without a limit */
    bool timed_out;
} hg_budget;

static inline bool hg_budget_has_time(hg_budget *budget) {
    budget->timed_out = budget->timed_out || omp_get_wtime() >= budget->deadline_s;
    return !budget->timed_out;
}

#endif
