/* Cells of a DEM that hold a filler instead of a height, though the file does not say so. */
#ifndef HG_GIS_RASTER_DEM_FILL_H
#define HG_GIS_RASTER_DEM_FILL_H

#include "gis/raster/dem.h"

/* Whether a scaled value is one of the large numbers that programs write for "no value". */
bool hg_dem_is_high_filler(const hg_dem *dem, double value);

/* Looks along the file's edge for a false rim. Needs the unit of heights. */
void hg_dem_find_rim(hg_dem *dem);

/* Turns the rim and the fillers in a window of heights into NaN, and says so in words that do not
 * depend on the window. `origin` is its first cell in the file. */
void hg_dem_drop_fill(const hg_dem *dem, hg_raster *terrain, hg_point origin, hg_notes *warnings);

#endif
