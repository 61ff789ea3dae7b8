/* Opens GDAL's datasets by the paths that users give, which may name a zip file or lead into one,
 * as maps.zip/north/units.shp does. */
#ifndef HG_GIS_DATASET_H
#define HG_GIS_DATASET_H

#include "base/error.h"

typedef enum { HG_GIS_RASTER, HG_GIS_VECTOR } hg_gis_kind;

/* For reading; NULL with an error that says what is wrong with the path. A zip file stands for its
 * one dataset of that kind, however deep it lies. Shapefiles in one folder are one dataset. */
void *hg_gis_open(const char *path, hg_gis_kind kind, hg_error *error);
void hg_gis_close(void *dataset);

/* Whether a file holds a raster and no vector layer. */
bool hg_gis_is_raster(const char *path);

/* The short name of its driver, such as GPKG. */
const char *hg_gis_driver(void *dataset);

/* An empty layer in a dataset of its own, which the caller closes whether this worked or not. */
void *hg_gis_create_memory_layer(void **dataset, hg_error *error);

/* `type` is GDAL's OGRFieldType. */
bool hg_gis_add_field(void *memory_layer, const char *name, int type, hg_error *error);

#endif
