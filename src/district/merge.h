/* Joins the parts that shards wrote into the plan that one run would have written. */
#ifndef HG_DISTRICT_MERGE_H
#define HG_DISTRICT_MERGE_H

#include "base/monitor.h"
#include "district/assembly.h"
#include "district/part.h"

/* Starts zeroed. */
typedef struct {
    hg_part first;      /* that of shard 1 */
    const char **paths; /* by shard */
    hg_layer units;     /* of the first, for their fields and coordinate system */
    hg_frame frame;
    hg_pool pool;
} hg_merge;

/* Refuses parts that are missing, repeated, or not of one run. Free the merge in any case. */
bool hg_merge_open(hg_merge *merge, const hg_options *options, hg_error *error);

/* Writes all the units into an assembly that has been started. */
bool hg_merge_write(hg_merge *merge, const hg_options *options, hg_measure measure,
                    hg_assembly *assembly, hg_monitor *monitor, hg_error *error);
void hg_merge_free(hg_merge *merge);

#endif
