/* Joins the parts that shards wrote into the plan that one run would have written. */
#ifndef HG_DISTRICT_MERGE_H
#define HG_DISTRICT_MERGE_H

#include "base/monitor.h"
#include "config/config.h"
#include "district/part.h"
#include "plan/reader.h"
#include "plan/totals.h"

/* Starts zeroed, and must not move. */
typedef struct {
    hg_part first;          /* that of shard 1 */
    const char **paths;     /* by shard */
    hg_plan_cursor units;   /* of the first, for their fields and coordinate system */
    const char *units_name; /* of the run's input, for messages */
    hg_frame frame;
    hg_pool pool;
} hg_merge;

/* Refuses parts that are missing, repeated, or not of one run. Free the merge in any case. */
bool hg_merge_open(hg_merge *merge, hg_texts parts, hg_error *error);

/* `settings` are those of `merge` itself. */
bool hg_merge_write(const hg_merge *merge, const hg_settings *settings, hg_measure measure,
                    hg_monitor *monitor, hg_plan_totals *totals, hg_error *error);
void hg_merge_free(hg_merge *merge);

#endif
