/* The elevation model, with its coordinate system and the unit of its heights settled. */
#ifndef HG_GIS_DEM_H
#define HG_GIS_DEM_H

#include "config/options.h"
#include "gis/raster_file.h"

/* Starts zeroed. */
typedef struct {
    hg_raster_file file;
    bool borrows_crs; /* it has none, and took the fallback */
    double height_unit_m;
} hg_dem;

/* Follows --dem, --dem-crs and --dem-z-unit. A DEM without a system takes `fallback`, which may be
 * NULL. */
bool hg_dem_open(hg_dem *dem, const hg_options *options, const hg_crs *fallback, hg_notes *warnings,
                 hg_error *error);

/* Chooses the plan's frame for a place in the DEM's coordinates, and prepares to read in it. */
bool hg_dem_choose_frame(hg_dem *dem, hg_point middle, hg_frame *frame, hg_notes *warnings,
                         hg_error *error);

/* Elevations in metres. Heights that no land has, and zeros at the foot of a cliff, count as
 * nodata. */
bool hg_dem_read(const hg_dem *dem, hg_box box, hg_raster *terrain, hg_zone *no_data, hg_pool *pool,
                 hg_notes *warnings, hg_error *error);

#endif
