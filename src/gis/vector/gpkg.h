/* Writes a GeoPackage under another name, and puts it in place only when it is whole.
 * The first failure is kept and stops all that follows; hg_gpkg_check or _publish reports it. */
#ifndef HG_GIS_VECTOR_GPKG_H
#define HG_GIS_VECTOR_GPKG_H

#include "base/pending_file.h"
#include "gis/vector/layer.h"

typedef enum { HG_NO_GEOMETRY, HG_POINT, HG_LINE_STRING, HG_MULTIPOLYGON } hg_geometry_type;
typedef enum {
    HG_TEXT_FIELD,
    HG_REAL_FIELD,
    HG_INTEGER_FIELD,
    HG_BOOLEAN_FIELD,
    HG_TIME_FIELD
} hg_field_type;

/* A field of the source layer whose name was taken. */
typedef struct {
    const char *name;
    int field; /* where it went */
} hg_renamed_field;

/* Starts zeroed. */
typedef struct {
    hg_pending_file draft;
    const char *model; /* if set, the file starts as a copy of this one, and replaces its layers */
    const hg_frame *frame;
    void *dataset, *layer, *row;
    int *source_fields; /* where each field of the source layer went */
    void *sourced;      /* the layer that has those */
    HG_LIST(hg_renamed_field) renamed;
    hg_notes moves; /* of the model's layers that got another name */
    hg_error error;
} hg_gpkg;

/* Refuses a path that could not take the file, without creating anything. */
bool hg_gpkg_start(hg_gpkg *gpkg, const char *path, bool overwrite, hg_error *error);
void hg_gpkg_create(hg_gpkg *gpkg, const hg_frame *frame);

/* Fields go to the layer that was added last. Those of one source layer may follow the own ones,
 * and get "src_" before a name that is taken; but if `is_own` is given and true of that name, the
 * field is left out. */
void hg_gpkg_add_layer(hg_gpkg *gpkg, const char *name, hg_geometry_type type,
                       const char *description);
void hg_gpkg_add_field(hg_gpkg *gpkg, const char *name, hg_field_type type);
void hg_gpkg_add_source_fields(hg_gpkg *gpkg, const hg_layer *source,
                               bool (*is_own)(const char *name, const void *user),
                               const void *user);

/* Where a field of the source went whose name was taken in this layer; else -1. */
int hg_gpkg_renamed_field(const hg_gpkg *gpkg, void *layer, const char *name);

/* Puts "src_" before the name of the model's layer, if it has one of this name. */
void hg_gpkg_make_way(hg_gpkg *gpkg, const char *name);

/* NULL, NaN and no points leave a field or the geometry null. */
void hg_gpkg_begin_row(hg_gpkg *gpkg, const char *layer);
void hg_gpkg_set_text(hg_gpkg *gpkg, const char *field, const char *text);
void hg_gpkg_set_number(hg_gpkg *gpkg, const char *field, double number);

/* The first takes points in the working plane, and the others take the frame's units. */
void hg_gpkg_set_points(hg_gpkg *gpkg, const hg_point *points, size_t count);
void hg_gpkg_set_coordinates(hg_gpkg *gpkg, const hg_point *points, size_t count);
void hg_gpkg_set_polygons(hg_gpkg *gpkg, hg_wkb wkb);

/* Copies the fields of the source layer in which the features agree. */
void hg_gpkg_set_source(hg_gpkg *gpkg, const hg_feature *const *features, size_t count);

/* Copies each field of the feature that the row has by the same name, or was renamed. */
void hg_gpkg_copy_fields(hg_gpkg *gpkg, const hg_feature *feature);
void hg_gpkg_end_row(hg_gpkg *gpkg);

/* Brings a layer's times into UTC, as the format demands. One without a zone is taken for UTC. */
void hg_gpkg_settle_times(hg_gpkg *gpkg, const char *layer);

/* For src/gis: notes a failure of GDAL's. */
void hg_gpkg_expect(hg_gpkg *gpkg, bool worked);

/* For src/gis: the name for one of `fields` in a layer, with "src_" before one that is taken. */
const char *hg_gpkg_free_name(void *layer, void *fields, const char *name, hg_pool *pool,
                              hg_error *error);

bool hg_gpkg_check(const hg_gpkg *gpkg, hg_error *error);
bool hg_gpkg_publish(hg_gpkg *gpkg, hg_error *error);

/* Removes a file that was not published. */
void hg_gpkg_free(hg_gpkg *gpkg);

/* Gives each layer so far the style from styles/PREFIXLAYER.qml, if there is one. */
void hg_styles_write(hg_gpkg *gpkg, const char *prefix);

/* Gives the last layer its style, in a copy of a model that has styles but lacked that layer. */
void hg_styles_add(hg_gpkg *gpkg);

/* For src/gis: a field as text. A list becomes JSON, as GDAL's text for one cannot be read back. */
void hg_field_text_add(hg_text *text, void *record, int field);

#define HG_STYLE_TABLE "layer_styles"

/* The key of the row in the table `run` that holds the seal, and is no part of it. */
#define HG_SEAL_KEY "contents"

/* Adds a line NAME=DIGEST for each table of an open dataset but the format's own. This seal shows
 * an edit by any program, dated or not. */
void hg_seal_take(void *dataset, hg_text *seal);

#endif
