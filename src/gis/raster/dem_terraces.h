/* Ground that a DEM shows as a flight of steps: one blown up by nearest neighbour, or one whose
 * cells are too fine for its rounded heights. Lines and machines would meet each step as a wall. */
#ifndef HG_GIS_RASTER_DEM_TERRACES_H
#define HG_GIS_RASTER_DEM_TERRACES_H

#include "base/error.h"
#include "geometry/raster.h"

/* Turns the steps in a window of heights back into slopes, and sets `found` if it had any.
 * `side_m` is the width and height of a cell. */
bool hg_dem_smooth_terraces(hg_raster *terrain, hg_point side_m, bool *found, hg_error *error);

#endif
