/* The rows of the open landings, and of all that is yarded to each. */
#ifndef HG_PIPELINE_PLAN_LANDINGS_H
#define HG_PIPELINE_PLAN_LANDINGS_H

#include "pipeline/plan/builder.h"

/* Adds to the unit's accounts, and lists the loads for the roads. */
bool hg_draw_landings(hg_plan_builder *b);

#endif
