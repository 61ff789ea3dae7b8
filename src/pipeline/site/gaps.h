/* Tells of the ground in a unit that the inputs miss or disagree on. */
#ifndef HG_PIPELINE_SITE_GAPS_H
#define HG_PIPELINE_SITE_GAPS_H

#include "input/terrain.h"
#include "input/timber_map.h"
#include "pipeline/log.h"
#include "pipeline/stages.h"

/* Refuses a unit off the DEM, and a volume that no forest holds. */
bool hg_gaps_check(const hg_unit_ground *ground, const hg_terrain *terrain,
                   const hg_timber_map *timber, hg_unit_log *log, hg_error *error);

#endif
