/* For this folder alone: the steps of opening and reading a layer. */
#ifndef HG_GIS_VECTOR_LAYER_STEPS_H
#define HG_GIS_VECTOR_LAYER_STEPS_H

#include "gis/gdal_calls.h"
#include "gis/vector/layer.h"

/* Sets the layer's `path` and `choice` from its `name`. */
bool hg_layer_parse_name(hg_layer *layer, hg_error *error);

/* Finds which of the layers of its dataset are meant, and whether they mix kinds of features. */
bool hg_layer_choose_sources(hg_layer *layer, hg_error *error);

/* GDAL gives all the layers of a drawing as one. */
#define HG_CAD_DRIVERS "DXF DWG CAD"

/* Such as "lines or polygons". */
const char *hg_layer_kind_name(hg_layer_kind kind);

/* Lines suit as polygons if their ends lie within this share of their length. */
bool hg_layer_kind_suits(hg_layer_kind kind, OGRGeometryH geometry, double gap_share);

/* A line is closed if its ends lie within this share of its length. */
#define HG_CLOSED_LINE_GAP_SHARE 0.05

/* Whether it is a table that has no geometry for GDAL, and so coordinates in two columns. */
bool hg_point_table_is_meant(const hg_layer *layer);

/* Makes a layer in memory of the table's rows, whose feature ids count from 1. It has no system
 * unless the columns are degrees or a .prj file lies beside the table. */
bool hg_point_table_read(hg_layer *layer, hg_error *error);

/* An attribute filter in OGR SQL, whatever the file's format. Left to itself, a GeoPackage would
 * use SQLite's, to which a misspelt "field" is just text. Each feature is tried as the one row of a
 * layer in memory. */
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

/* Starts reading a layer of any file from its first feature. */
void hg_osm_rewind(GDALDatasetH dataset, OGRLayerH source);

/* Picks the features of a theme from OpenStreetMap, in any format, by their tags. */
typedef struct {
    hg_theme theme; /* HG_ANY_THEME lets all features pass */
    size_t held_back;
    bool has_roads; /* the layer is OpenStreetMap's, and is read for its roads */
} hg_osm_filter;

/* Lets only the theme's features pass, if the source is OpenStreetMap's and the layer's subset
 * does not choose among its kinds itself. */
hg_osm_filter hg_osm_filter_for(const hg_layer *layer, OGRLayerH source);
bool hg_osm_passes(hg_osm_filter *filter, OGRFeatureH record);

/* Whether a road that has passed is a motorway, a tunnel or a bridge. */
bool hg_osm_is_through_road(const hg_osm_filter *filter, OGRFeatureH record);

#endif
