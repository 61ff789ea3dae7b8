/* What the units' own fields say of their timber, and how much of it is cut. */
#ifndef HG_INPUT_UNIT_TIMBER_H
#define HG_INPUT_UNIT_TIMBER_H

#include "input/timber_map.h"
#include "input/unit_map.h"

/* Sets each unit's stocking and removal, or its fault. Refuses a code that the type raster has near
 * a unit and the configuration lacks, before hours go into other units. */
bool hg_unit_timber_read(hg_unit_map *units, const hg_timber_settings *settings,
                         const hg_timber_map *timber, const hg_roads *roads, hg_notes *assumptions,
                         hg_error *error);

#endif
