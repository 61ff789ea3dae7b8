/* What a summary tells beside the plan: how its run ended, and what the edits have changed. */
#ifndef HG_EXPORT_OUTCOME_H
#define HG_EXPORT_OUTCOME_H

#include "evaluate/edited.h"
#include "plan/totals.h"

typedef struct {
    const char *path; /* of the plan */
    const hg_crs *crs;
    const hg_config *config;      /* for its currency */
    const char *shard;            /* I/N, or NULL for a whole plan */
    size_t resumed;               /* the units that an earlier run finished */
    bool was_finished;            /* that run wrote the plan too */
    const hg_edited_plan *edited; /* NULL but from `evaluate` */
} hg_run_outcome;

/* Sums over the units that have a value both in the edited plan and now. */
typedef struct {
    size_t units;
    hg_accounts before, now;
    double net_change;
} hg_account_change;

/* Of the units from `first` to before `end`. */
hg_account_change hg_account_change_of(const hg_plan_totals *totals, const hg_edited_plan *edited,
                                       size_t first, size_t end);

#endif
