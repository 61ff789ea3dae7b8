/* The elevation model, with its coordinate system and the unit of its heights settled. */
#ifndef HG_GIS_RASTER_DEM_H
#define HG_GIS_RASTER_DEM_H

#include "config/settings.h"
#include "gis/raster/raster_file.h"

#define HG_LOWEST_LAND_M (-450.0)
#define HG_HIGHEST_LAND_M 8900.0

/* A false rim: a border of one height around the file, which does not join the ground within. */
typedef struct {
    int cells; /* how deep it is; 0 if there is none */
    float height_m;
} hg_dem_rim;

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

/* The rest are steps of opening and reading. `unit_m` is the unit of heights. */

/* Refuses a raster that is made of a DEM and was picked in its place, such as a hillshade. */
bool hg_dem_check(const hg_raster_file *file, double unit_m, hg_error *error);
hg_dem_rim hg_dem_find_rim(const hg_raster_file *file, double unit_m);

/* Whether a scaled value is one of the large numbers that programs write for "no value". */
bool hg_dem_is_high_filler(const hg_raster_file *file, double value);

/* Turns the steps in a window of heights back into slopes, and sets `found` if it had any.
 * `side_m` is the width and height of a cell. */
bool hg_dem_smooth_terraces(hg_raster *terrain, hg_point side_m, bool *found, hg_error *error);

#endif
