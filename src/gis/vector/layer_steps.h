/* The steps of opening and reading a layer, for the files that make up hg_layer. */
#ifndef HG_GIS_VECTOR_LAYER_STEPS_H
#define HG_GIS_VECTOR_LAYER_STEPS_H

#include "gis/vector/layer.h"

#include <gdal.h>

/* Sets the layer's `path` and `choice`. */
bool hg_layer_parse_name(hg_layer *layer, hg_error *error);

/* Sets the layer's sources, from among those of its dataset. */
bool hg_layer_choose(hg_layer *layer, hg_error *error);

/* Lines suit as polygons if their ends lie within this share of their length. */
bool hg_layer_suits(hg_layer_kind kind, OGRGeometryH geometry, double gap_share);

/* GDAL gives all the layers of a CAD drawing as one. Refuses features from several. */
bool hg_layer_check_cad_layers(const hg_layer *layer, hg_error *error);

/* Points in a table that has coordinates in columns, and no geometry for GDAL. */
bool hg_layer_is_point_table(const hg_layer *layer);
bool hg_layer_open_table(hg_layer *layer, hg_error *error);
size_t hg_layer_table_row(const hg_feature *feature);

/* The caller closes the dataset, whether this worked or not. */
OGRLayerH hg_layer_create_in_memory(GDALDatasetH *dataset, hg_error *error);

#endif
