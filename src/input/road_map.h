/* The existing roads of a run, and the way over them to the mill. */
#ifndef HG_INPUT_ROAD_MAP_H
#define HG_INPUT_ROAD_MAP_H

#include "input/existing_roads.h"
#include "input/import.h"
#include "input/terrain.h"

typedef struct {
    hg_layer layer; /* has no name if no roads are given */
    hg_roads roads;
} hg_road_map;

/* Without a mill, only the roads that a spur to the units could come from are read. */
bool hg_road_map_load(hg_road_map *map, const hg_road_settings *settings, const hg_config *config,
                      const hg_terrain *terrain, const hg_layer *units, hg_notes *warnings,
                      hg_error *error);
void hg_road_map_free(hg_road_map *map);

#endif
