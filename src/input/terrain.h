/* The elevation model of a run, and the working plane that all its inputs are brought into. */
#ifndef HG_INPUT_TERRAIN_H
#define HG_INPUT_TERRAIN_H

#include "gis/raster/dem.h"
#include "gis/vector/layer.h"
#include "input/notes.h"

typedef struct {
    hg_frame frame;
    hg_dem dem;
    double cell_m; /* the side of a parcel */
} hg_terrain;

/* Also projects the units' layer. If either file declares no system, it takes the other's. */
bool hg_terrain_open(hg_terrain *terrain, const hg_dem_settings *settings, hg_layer *units,
                     hg_input_notes *notes, hg_error *error);
void hg_terrain_free(hg_terrain *terrain);

/* Sets the error of a unit without elevations, and is false. */
bool hg_terrain_refuse_off_dem(const hg_terrain *terrain, hg_error *error);

#endif
