/* The rows of a rigged line, in `cableways`, `supports` and `profiles`. */
#ifndef HG_PIPELINE_PLAN_LINES_H
#define HG_PIPELINE_PLAN_LINES_H

#include "pipeline/stages.h"
#include "plan/plan.h"

/* Returns its row in `cableways`, which still lacks its landing and its volume. */
hg_cableway_row *hg_lines_add(hg_plan *plan, const char *id, hg_node_meaning meaning,
                              const hg_operation *operation, const hg_site *site);

/* Names, in each line's message, the lines from other landings that it crosses. */
void hg_lines_mark_crossings(hg_plan *plan);

#endif
