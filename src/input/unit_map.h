/* The units of a run, with the faults that show without reading the DEM. */
#ifndef HG_INPUT_UNIT_MAP_H
#define HG_INPUT_UNIT_MAP_H

#include "input/terrain.h"
#include "input/unit.h"
#include "input/window.h"

typedef struct {
    hg_layer layer;
    hg_unit *units;
    size_t count;
    hg_box surroundings; /* of all the units, as far as their lines and spurs may go */
    hg_pool pool;
} hg_unit_map;

/* What a plan that is evaluated changes about a unit. */
typedef struct {
    const char *id; /* NULL if it keeps its own */
    hg_notes warnings;
    double extra_window_m;
} hg_unit_revision;

/* Makes the units from the layer, which is projected. Refuses a run in which all have a fault. */
bool hg_unit_map_list(hg_unit_map *map, const hg_unit_settings *settings, const hg_config *config,
                      const hg_terrain *terrain, const hg_roads *roads, hg_error *error);
void hg_unit_map_free(hg_unit_map *map);

/* Of the units within `reach_m` of the path's start, the one that it runs into, or for a point the
 * nearest; NULL if there is none. */
bool hg_unit_map_find(const hg_unit_map *map, hg_edge path, double reach_m, const hg_unit **found,
                      hg_error *error);

/* How much farther must be read around a unit, which may be NULL, to take in a line's tailhold. */
double hg_unit_extra_window_m(const hg_roads *roads, const hg_config *config, const hg_unit *unit,
                              hg_edge line);

/* Copies the revision into the unit of this index, and widens the surroundings to match. */
bool hg_unit_map_revise(hg_unit_map *map, size_t index, const hg_unit_revision *revision,
                        const hg_roads *roads, const hg_config *config, hg_error *error);

#endif
