/* A folder of raster tiles, read as one mosaic. */
#ifndef HG_GIS_RASTER_TILES_H
#define HG_GIS_RASTER_TILES_H

#include "base/plane.h"
#include "base/text.h"

typedef struct {
    const char *path;
    const char *name; /* GDAL's, which may lead into a zip file */
    const char *unit;
    hg_box box;
    bool has_mask;
    bool may_hide_gaps; /* it could hold -9999, and declares no nodata value */
} hg_tile;

/* Starts zeroed. */
typedef struct {
    HG_LIST(hg_tile) list; /* by path */
    hg_pool pool;
} hg_tiles;

/* The georeferenced rasters in a folder and under it. Refuses one that cannot be read. */
bool hg_tiles_find(hg_tiles *tiles, const char *folder, hg_error *error);
void hg_tiles_free(hg_tiles *tiles);

/* Whether the path is a folder with tiles, readable or not. */
bool hg_tiles_are_in(const char *folder);

/* A GDAL dataset of all the folder's tiles; NULL if there are none, or if any does not fit in. */
void *hg_tiles_join(const char *folder, hg_error *error);

#endif
