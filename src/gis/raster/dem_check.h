/* Tells a DEM from the rasters that are made of one and get picked in its place: hillshades,
 * slopes, aspects and pictures. */
#ifndef HG_GIS_RASTER_DEM_CHECK_H
#define HG_GIS_RASTER_DEM_CHECK_H

#include "gis/raster/raster_file.h"

/* Refuses a raster whose values are not heights in this unit. */
bool hg_dem_check(const hg_raster_file *file, double unit_m, hg_error *error);

#endif
