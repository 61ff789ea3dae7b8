/* The first stage: a unit's site, from the run's inputs. */
#ifndef HG_PIPELINE_SITE_BUILD_H
#define HG_PIPELINE_SITE_BUILD_H

#include "input/inputs.h"
#include "pipeline/log.h"
#include "pipeline/stages.h"

/* If it fails, the ground still has its outline and area, or no outline and NaN. */
bool hg_ground_build(hg_unit_ground *ground, const hg_unit_brief *brief, const hg_inputs *inputs,
                     hg_unit_log *log, hg_error *error);

#endif
