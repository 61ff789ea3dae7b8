/* The local files behind a VRT of rasters or vectors, and behind the VRTs within it. */
#ifndef HG_GIS_RASTER_VRT_H
#define HG_GIS_RASTER_VRT_H

#include "gis/sources.h"

typedef struct {
    const char *path;
} hg_vrt_file;

/* Starts zeroed. */
typedef struct {
    HG_LIST(hg_vrt_file) files;
    const char *remote; /* a source that lies on a server, or NULL */
    hg_sources sources;
} hg_vrt_files;

/* Lists the tiles of a folder, and nothing for any other path that is no readable VRT. */
bool hg_vrt_list(hg_vrt_files *list, const char *path, hg_error *error);
void hg_vrt_free(hg_vrt_files *list);

#endif
