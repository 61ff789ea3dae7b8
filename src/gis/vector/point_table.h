/* A table that has coordinates in two columns, and no geometry for GDAL, as a layer of points. */
#ifndef HG_GIS_VECTOR_POINT_TABLE_H
#define HG_GIS_VECTOR_POINT_TABLE_H

#include "base/table.h"
#include "gis/crs.h"
#include "gis/vector/layer_request.h"

bool hg_point_table_is_meant(const hg_layer_request *request);

/* Reads the table, and fills GDAL's empty `layer` with its rows, whose feature ids count from 1.
 * `crs` stays NULL unless the columns are degrees or a .prj file lies beside the table. */
bool hg_point_table_read(hg_table *table, const hg_layer_request *request, void *layer,
                         hg_crs **crs, hg_error *error);

#endif
