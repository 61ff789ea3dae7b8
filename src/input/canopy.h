/* A canopy height model: the height of the trees over the ground. */
#ifndef HG_INPUT_CANOPY_H
#define HG_INPUT_CANOPY_H

#include "gis/raster/dem.h"
#include "input/import.h"

/* Starts zeroed, and has no path if none is given. */
typedef struct {
    hg_raster_file file;
    double unit_m;
    bool guesses_unit; /* nothing declares it, and that of the DEM's heights stands in */
} hg_canopy;

bool hg_canopy_open(hg_canopy *canopy, const hg_timber_settings *settings, const hg_dem *dem,
                    const hg_importer *importer, hg_notes *assumptions, hg_error *error);

/* Heights in metres. Refuses a window whose values are not those of trees. Without a file, it has
 * no cells. */
bool hg_canopy_read(const hg_canopy *canopy, hg_box box, hg_raster *window, hg_pool *pool,
                    hg_error *error);

#endif
