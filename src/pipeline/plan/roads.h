/* The rows of the spurs that the open landings need. */
#ifndef HG_PIPELINE_PLAN_ROADS_H
#define HG_PIPELINE_PLAN_ROADS_H

#include "pipeline/plan/builder.h"

/* Adds to the unit's accounts, and gives each landing's row its road. */
bool hg_draw_roads(hg_plan_builder *b);

#endif
