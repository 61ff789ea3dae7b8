/* The last stage: a layout as the rows of a plan, with its outlines and accounts. */
#ifndef HG_PIPELINE_PLAN_DRAW_H
#define HG_PIPELINE_PLAN_DRAW_H

#include "pipeline/log.h"
#include "pipeline/stages.h"
#include "plan/plan.h"

bool hg_plan_draw(hg_plan *plan, const hg_unit_stages *stages, hg_unit_log *log, hg_error *error);

#endif
