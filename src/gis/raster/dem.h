/* The elevation model, with its coordinate system and the unit of its heights settled. */
#ifndef HG_GIS_RASTER_DEM_H
#define HG_GIS_RASTER_DEM_H

#include "config/settings.h"
#include "gis/raster/dem_fill.h"

/* Starts zeroed. */
typedef struct {
    hg_raster_file file;
    bool borrows_crs; /* it has none, and took the fallback */
    double height_unit_m;
    bool guesses_unit; /* nothing declares it, and that of the coordinates stands in */
    hg_dem_rim rim;
} hg_dem;

/* A DEM without a system takes `fallback`, which may be NULL. */
bool hg_dem_open(hg_dem *dem, const hg_dem_settings *settings, const hg_crs *fallback,
                 hg_notes *warnings, hg_error *error);

/* Names the unit of heights if it was guessed. */
void hg_dem_note_assumptions(const hg_dem *dem, hg_notes *assumptions);

/* Whether a box meets the DEM, where one has borrowed the other's system and so they differ at most
 * in their unit. */
bool hg_dem_meets(const hg_dem *dem, const hg_crs *crs, hg_box box);

/* Chooses the plan's frame for a place in the DEM's coordinates, and prepares to read in it. */
bool hg_dem_choose_frame(hg_dem *dem, hg_point middle, hg_frame *frame, hg_notes *warnings,
                         hg_error *error);

/* Elevations in metres. Heights that no land has, fillers and a false rim count as nodata, and
 * terraces are smoothed. Threads may call this at once. */
bool hg_dem_read(const hg_dem *dem, hg_box box, hg_raster *terrain, hg_zone *no_data, hg_pool *pool,
                 hg_notes *warnings, hg_error *error);

typedef struct {
    hg_notes *of_file; /* worded the same for every box */
    hg_notes *of_place;
} hg_dem_warnings;

/* The same, for one of many boxes. */
bool hg_dem_read_part(const hg_dem *dem, hg_box box, hg_raster *terrain, hg_zone *no_data,
                      hg_pool *pool, hg_dem_warnings warnings, hg_error *error);

#endif
