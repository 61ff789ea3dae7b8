/* A vector input: its features in the working plane, and their fields. */
#ifndef HG_GIS_VECTOR_LAYER_H
#define HG_GIS_VECTOR_LAYER_H

#include "base/hash.h"
#include "base/table.h"
#include "gis/crs.h"
#include "gis/shape.h"

#include <omp.h>

#define HG_NO_FIELD (-1)

typedef enum { HG_POINTS, HG_LINES, HG_POLYGONS, HG_LINES_OR_POLYGONS, HG_ROWS } hg_layer_kind;

/* What is wanted of a general map, which has much else. */
typedef enum { HG_ANY_THEME, HG_ROAD_THEME, HG_WATER_THEME } hg_theme;

/* What follows the path in a layer's name; NULL or -1 for what does not. */
typedef struct {
    const char *name, *subset;
    int number, dimension;
} hg_layer_choice;

typedef struct {
    long long id;
    const char *fault; /* why its geometry is of no use, as in "feature 3 ..."; NULL if it is */
    bool is_blank;     /* the fault is that it has no geometry, or none with an area */
    bool repaired;
    bool is_outline;      /* a polygon that was a closed line */
    bool is_through_road; /* trucks pass over it, but cannot stop or turn off */
    hg_box box;           /* for a point, the point */
    hg_wkb wkb;           /* for polygons: valid and not empty */
    double area_m2;
    size_t vertex_count; /* once it is projected */
    hg_edge_list edges;  /* for lines; in a layer of both, also for the rings of polygons */
    void *record;
    const struct hg_layer *part; /* in a layer of several files, its own; else NULL */
} hg_feature;

typedef HG_LIST(hg_feature) hg_feature_list;

/* The values that a layer has handed out as text. */
typedef struct {
    omp_lock_t lock; /* also for the records, in which GDAL formats a value */
    hg_pool pool;
} hg_layer_texts;

/* Starts zeroed. */
typedef struct hg_layer {
    const char *name; /* as the user wrote it, or a list of those; NULL if it is not open */
    const char *path;
    hg_layer_choice choice;
    hg_layer_kind kind;
    hg_theme theme;
    hg_crs *crs; /* NULL if it declares none */
    hg_feature_list features;
    hg_feature_list strays;  /* features of other kinds in a mixed layer, which are passed over */
    size_t off_theme_count;  /* passed over too */
    hg_notes remarks;        /* on the choice among the file's layers */
    hg_table table;          /* if the points are a table's rows */
    void *dataset, *source;  /* GDAL's: the file, and the first of its layers that are read */
    HG_LIST(void *) sources; /* one, but for OpenStreetMap's streams and lakes */
    bool is_mixed;           /* features of other kinds are expected among those that are meant */
    hg_layer_texts *texts;
    struct hg_layer *parts; /* of a layer of several files, which has no fields of its own */
    size_t part_count;
    hg_pool pool;
} hg_layer;

/* `name` is a path, and may go on as in QGIS: PATH|layername=NAME|subset=CONDITION. */
bool hg_layer_open(hg_layer *layer, const char *name, hg_layer_kind kind, hg_error *error);
bool hg_layer_open_theme(hg_layer *layer, const char *name, hg_layer_kind kind, hg_theme theme,
                         hg_error *error);

/* Reads the features that meet `where`, unless it is NULL, and the box, in the layer's own system,
 * unless it is empty. Until they are projected, their boxes are in that system too. */
bool hg_layer_read(hg_layer *layer, const char *where, hg_box box, hg_error *error);

/* Brings the features into the working plane, and cleans polygons. */
bool hg_layer_project(hg_layer *layer, const hg_projection *projection, hg_error *error);

/* Moves the features of the layer's `parts`, which are projected, into the layer itself. */
bool hg_layer_join_parts(hg_layer *layer, hg_error *error);

/* The file that a feature came from, for its name and fields. */
const hg_layer *hg_layer_of(const hg_layer *layer, const hg_feature *feature);

/* The box of the features that were read. */
hg_box hg_layer_extent(const hg_layer *layer);

/* A digest of the features that were read, with all their fields. */
hg_digest hg_contents_of_layer(const hg_layer *layer);

/* Whether its system is in degrees and its coordinates, read or not, cannot be. GeoJSON that names
 * no system counts as degrees. */
bool hg_layer_has_false_degrees(const hg_layer *layer);

void hg_layer_free(hg_layer *layer);

/* Whether field names, or values that were read, are not UTF-8 and so count as Windows-1252. */
bool hg_layer_has_legacy_text(const hg_layer *layer);

/* Refuses a feature that was passed over for its kind, if its value in this field shows that it
 * was meant to count. */
bool hg_layer_check_strays(const hg_layer *layer, const char *field, hg_error *error);

/* A field's index, or HG_NO_FIELD. The name counts in any letter case, and failing that with other
 * spaces or punctuation. */
int hg_layer_field(const hg_layer *layer, const char *name);
bool hg_layer_need_field(const hg_layer *layer, const char *name, int *field, hg_error *error);

/* Warns if the layer lacks this field, and has one whose name starts so. */
void hg_layer_note_near_miss(const hg_layer *layer, const char *name, hg_notes *warnings);

/* Trimmed UTF-8, whole numbers without decimals; NULL for an empty value or HG_NO_FIELD. The text
 * lasts as long as the layer. Threads may call this and the next two at once. */
bool hg_layer_text(const hg_layer *layer, const hg_feature *feature, int field, const char **text,
                   hg_error *error);

/* The same for a field by its name, which the layer may lack. */
bool hg_layer_text_in(const hg_layer *layer, const hg_feature *feature, const char *name,
                      const char **text, hg_error *error);

/* NaN for an empty value or HG_NO_FIELD. Refuses a number outside the range. */
bool hg_layer_number(const hg_layer *layer, const hg_feature *feature, int field, double least,
                     double most, double *number, hg_error *error);

/* Puts the file and feature before the error's message, and is false. */
bool hg_layer_blame(const hg_layer *layer, const hg_feature *feature, hg_error *error);

/* For `return`: refuses a feature, which it names before the message. */
#define HG_REFUSE_FEATURE(layer, feature, error, ...)                                              \
    (hg_error_set(error, HG_BAD_INPUT, __VA_ARGS__), hg_layer_blame(layer, feature, error))

/* The rest reads a file that this program wrote, as it is. */

/* NaN and NULL for a field that is null, missing or of another type. Text lasts as long as the
 * feature. */
double hg_record_number(const hg_feature *feature, const char *field);
const char *hg_record_text(const hg_feature *feature, const char *field);

/* Reads the next feature of an open layer, with only its id and record. After the last, the record
 * is NULL. */
bool hg_record_next(const hg_layer *layer, hg_feature *feature, hg_error *error);
void hg_record_free(hg_feature *feature);

/* Moves the record's geometry into the pool, unchanged: as points if it is a point or a line, and
 * else as `outline`. */
bool hg_record_take_geometry(const hg_feature *feature, hg_pool *pool, const hg_point **points,
                             size_t *point_count, hg_wkb *outline, hg_error *error);

/* True if the layer's GeoPackage dates its last change after that of the table `other`. */
bool hg_record_is_newer(const hg_layer *layer, const char *other);

#endif
