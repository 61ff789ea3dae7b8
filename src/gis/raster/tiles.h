/* A folder of raster tiles, read as one mosaic. Its tiles are the georeferenced rasters in it and
 * under it. */
#ifndef HG_GIS_RASTER_TILES_H
#define HG_GIS_RASTER_TILES_H

#include "base/error.h"

/* Whether the path is a folder with tiles, readable or not. */
bool hg_tiles_are_in(const char *folder);

/* Their paths, for CSLDestroy, up to the first tile that hg_tile_folder_join would refuse. */
char **hg_tile_folder_list(const char *folder);

/* A GDAL dataset of all the folder's tiles; NULL if there are none, or if any does not fit in. */
void *hg_tile_folder_join(const char *folder, hg_error *error);

#endif
