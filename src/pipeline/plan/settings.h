/* The rows of one setting, a machine at its landing: its cutting unit, corridors and trails. */
#ifndef HG_PIPELINE_PLAN_SETTINGS_H
#define HG_PIPELINE_PLAN_SETTINGS_H

#include "pipeline/plan/builder.h"

/* Adds its accounts to the landing's. */
bool hg_draw_setting(hg_plan_builder *b, uint32_t node, const char *landing_id,
                     hg_accounts *landing);

#endif
