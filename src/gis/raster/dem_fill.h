/* Cells of a DEM that hold a filler instead of a height, though the file does not say so.
 * `unit_m` is the unit of its heights. */
#ifndef HG_GIS_RASTER_DEM_FILL_H
#define HG_GIS_RASTER_DEM_FILL_H

#include "gis/raster/raster_window.h"

#define HG_LOWEST_LAND_M (-450.0)
#define HG_HIGHEST_LAND_M 8900.0

/* A step between two cells that is higher than this is seldom real. */
static inline double hg_dem_cliff_m(const hg_raster *terrain) {
    return hg_max(50, 4 * terrain->cell_m);
}

/* A false rim: a border of one height around the file, which does not join the ground within. */
typedef struct {
    int cells; /* how deep it is; 0 if there is none */
    float height_m;
} hg_dem_rim;

hg_dem_rim hg_dem_find_rim(const hg_raster_file *file, double unit_m);

/* Whether a scaled value is one of the large numbers that programs write for "no value". */
bool hg_dem_is_high_filler(const hg_raster_file *file, double value);

/* Each turns those cells of a window of heights into NaN, and says so in words that do not depend
 * on the window. `origin` is its first cell in the file. */
void hg_dem_drop_rim(const hg_raster_file *file, hg_dem_rim rim, hg_raster *terrain,
                     hg_point origin, hg_notes *warnings);
void hg_dem_drop_fillers(const hg_raster_file *file, double unit_m, hg_raster *terrain,
                         hg_notes *warnings);

#endif
