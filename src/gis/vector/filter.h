/* An attribute filter for a layer's features, in OGR SQL whatever the file's format. Left to
 * itself, a GeoPackage would use SQLite's, to which a misspelt "field" is just text. */
#ifndef HG_GIS_VECTOR_FILTER_H
#define HG_GIS_VECTOR_FILTER_H

#include "base/memory.h"

#include <gdal.h>

/* Each feature is tried as the one row of a layer in memory. */
typedef struct {
    GDALDatasetH dataset;
    OGRLayerH trial;
    HG_LIST(int) fields; /* the source's that the filter names */
    bool needs_shape;
} hg_filter;

/* Without text every feature passes. Free it whether this worked or not. */
bool hg_filter_open(hg_filter *filter, OGRLayerH source, const char *text, hg_error *error);
bool hg_filter_passes(const hg_filter *filter, OGRFeatureH record);
void hg_filter_free(hg_filter *filter);

/* Whether the name is among the words of the text, in any letter case. */
bool hg_filter_names(const char *text, const char *name);

#endif
