/* The second stage: a unit's candidate landings, their spurs, and their fans. */
#ifndef HG_PIPELINE_CANDIDATES_FIND_H
#define HG_PIPELINE_CANDIDATES_FIND_H

#include "pipeline/log.h"
#include "pipeline/stages.h"

bool hg_candidates_find(hg_unit_candidates *candidates, const hg_unit_brief *brief,
                        const hg_unit_ground *ground, hg_unit_log *log, hg_error *error);

#endif
