/* A condition on a layer's features, in OGR SQL whatever the file's format. Left to itself, a
 * GeoPackage would use SQLite's, to which a misspelt "field" is just text. */
#ifndef HG_GIS_VECTOR_CONDITION_H
#define HG_GIS_VECTOR_CONDITION_H

#include "base/memory.h"

#include <gdal.h>

/* Each feature is tried as the one row of a layer in memory. */
typedef struct {
    GDALDatasetH dataset;
    OGRLayerH trial;
    HG_LIST(int) fields; /* the source's that the condition names */
    bool needs_shape;
} hg_condition;

/* Without text it always holds. Free it whether this worked or not. */
bool hg_condition_open(hg_condition *condition, OGRLayerH source, const char *text,
                       hg_error *error);
bool hg_condition_holds(const hg_condition *condition, OGRFeatureH record);
void hg_condition_free(hg_condition *condition);

/* Whether the name is among the words of the text, in any letter case. */
bool hg_condition_names(const char *text, const char *name);

#endif
