/* What the steps that draw a unit's plan have in common. */
#ifndef HG_PIPELINE_PLAN_BUILDER_H
#define HG_PIPELINE_PLAN_BUILDER_H

#include "pipeline/log.h"
#include "pipeline/stages.h"
#include "plan/plan.h"
#include "road/segments.h"

typedef struct {
    hg_plan *plan;
    const hg_unit_stages *stages;
    hg_accounts accounts;        /* of the unit, so far */
    HG_LIST(hg_spur_load) loads; /* by row of `landings` */
    hg_shape_list pieces;        /* of the outline at hand */
    hg_bench bench;
    hg_pool scratch;
    hg_unit_log *log;
    hg_error *error;
} hg_plan_builder;

/* Joins the pieces from `first` on. */
bool hg_draw_outline(hg_plan_builder *b, size_t first, hg_row_shape *shape);

/* Adds words, unless they are NULL, to a row's message. */
void hg_plan_remark(hg_plan *plan, const char **message, const char *words);

#endif
