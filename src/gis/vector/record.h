/* The fields of a file that this program wrote, read as they are. */
#ifndef HG_GIS_VECTOR_RECORD_H
#define HG_GIS_VECTOR_RECORD_H

#include "gis/vector/layer.h"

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

/* Hands each row of an open table to `take`, and keeps none. */
typedef bool (*hg_record_fn)(const hg_feature *row, void *user, hg_error *error);

/* True if the layer's GeoPackage dates its last change after that of the table `other`. */
bool hg_record_is_newer(const hg_layer *layer, const char *other);

#endif
