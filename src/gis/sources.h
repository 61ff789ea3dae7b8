/* The files that an input is made of: those behind a VRT of rasters or vectors and the VRTs within
 * it, or the tiles of a folder. A VRT is read as XML, since GDAL's list of its files omits names
 * such as GPKG:site.gpkg:dtm, and asks servers. */
#ifndef HG_GIS_SOURCES_H
#define HG_GIS_SOURCES_H

#include "base/names.h"
#include "base/text.h"

/* Starts zeroed. */
typedef struct {
    HG_LIST(const char *) files; /* each once; may hold folders, as some formats are */
    size_t own_count;            /* how many of the first the name itself stands for */
    const char *remote;          /* a source that lies on a server, or NULL */
    bool lists_virtual;          /* GDAL's /vsi... files, which may lie on servers */
    hg_names seen;               /* the files, without their links */
    hg_pool pool;
} hg_sources;

/* The local files for a name as the user gives it. Asks no server. */
bool hg_sources_list(hg_sources *sources, const char *name, hg_error *error);

/* For a raster that GDAL has open: with its side files, and with virtual files. */
bool hg_sources_list_raster(hg_sources *sources, void *dataset, hg_error *error);
void hg_sources_free(hg_sources *sources);

#endif
