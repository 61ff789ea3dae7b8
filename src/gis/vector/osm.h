/* OpenStreetMap, as its own files and as converted to others, which hold all kinds of things. */
#ifndef HG_GIS_VECTOR_OSM_H
#define HG_GIS_VECTOR_OSM_H

#include "gis/vector/layer_request.h"

#include <gdal.h>

/* Opens any vector file, with the setting that one of OpenStreetMap's needs. */
GDALDatasetH hg_osm_open(const char *path, hg_error *error);

/* Starts reading a layer of any file from its first feature. */
void hg_osm_rewind(GDALDatasetH dataset, OGRLayerH source);

/* Picks the features of a theme by their tags. */
typedef struct {
    hg_theme theme; /* HG_ANY_THEME lets all features pass */
    size_t held_back;
    bool has_roads; /* the layer is OpenStreetMap's, and is read for its roads */
} hg_osm_filter;

/* Lets only the theme's features pass, if the layer is OpenStreetMap's and `subset`, which may be
 * NULL, does not choose among its kinds itself. */
hg_osm_filter hg_osm_filter_for(OGRLayerH source, hg_theme theme, const char *subset);
bool hg_osm_passes(hg_osm_filter *filter, OGRFeatureH record);

/* Whether a road that has passed is a motorway, a tunnel or a bridge. */
bool hg_osm_is_through_road(const hg_osm_filter *filter, OGRFeatureH record);

#endif
