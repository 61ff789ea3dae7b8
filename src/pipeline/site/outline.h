/* The ground that is a unit's own, and that of the other units. */
#ifndef HG_PIPELINE_SITE_OUTLINE_H
#define HG_PIPELINE_SITE_OUTLINE_H

#include "input/terrain.h"
#include "input/unit_map.h"
#include "pipeline/stages.h"

/* Maps that were digitised apart overlap by slivers, which are not worth a warning. */
#define HG_SLIVER_M2 1.0

/* Sets the outline, the area and the zone HG_ZONE_UNIT. Ground in two units goes to the first. */
bool hg_outline_unit(hg_unit_ground *ground, const hg_unit *unit, const hg_unit_map *map,
                     const hg_terrain *terrain, hg_notes *warnings, hg_error *error);

/* Sets `other_units`. */
bool hg_outline_others(hg_unit_ground *ground, const hg_unit *unit, const hg_unit_map *map,
                       hg_box window, hg_error *error);

#endif
