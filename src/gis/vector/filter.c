#include "gis/vector/layer_steps.h"

#include <ctype.h>

enum { FEATURE_ID = -1 };

static bool is_in_word(char letter) {
    return letter == '_' || isalnum((unsigned char)letter);
}

bool hg_filter_names(const char *text, const char *name) {
    if (!*name) return false;
    for (const char *at = text; *at; at++) {
        if (at > text && is_in_word(at[-1])) continue;
        if (hg_word_starts(at, name) && !is_in_word(at[strlen(name)])) return true;
    }
    return false;
}

static bool add_field(hg_filter *filter, const char *text, const char *name, int field,
                      OGRFieldType type, hg_error *error) {
    if (!hg_filter_names(text, name)) return true;
    if (!hg_gis_add_field(filter->trial, name, (int)type, error)) return false;
    return HG_APPEND(&filter->fields, field, error);
}

static int first_sentence_length(const char *text) {
    for (const char *stop = text; (stop = strchr(stop, '.')); stop++)
        if (strchr(" \n", stop[1])) return (int)(stop - text);
    return (int)strlen(text);
}

/* Gives the layer in memory the fields that the text names, and the text as its filter. */
static bool compile(hg_filter *filter, OGRLayerH source, const char *text, hg_pool *pool,
                    hg_error *error) {
    text = hg_word_utf8(pool, text, error);
    if (!text) return false;
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(source);
    const char *known = "fid";
    for (int i = 0; i < OGR_FD_GetFieldCount(fields); i++) {
        OGRFieldDefnH field = OGR_FD_GetFieldDefn(fields, i);
        const char *name = hg_word_utf8(pool, OGR_Fld_GetNameRef(field), error);
        if (!name) return false;
        if (!add_field(filter, text, name, i, OGR_Fld_GetType(field), error)) return false;
        if (strlen(known) < 1000) known = hg_pool_format(pool, error, "%s, %s", known, name);
        if (!known) return false;
    }
    /* Of two fields with one name the first counts, and so this hides OGR SQL's own FID. */
    const char *keys[] = {"FID", OGR_L_GetFIDColumn(source)};
    for (size_t i = 0; i < HG_COUNT(keys); i++)
        if (!add_field(filter, text, keys[i], FEATURE_ID, OFTInteger64, error)) return false;
    CPLErrorReset();
    if (OGR_L_SetAttributeFilter(filter->trial, text) == OGRERR_NONE) return true;
    const char *complaint = hg_gis_complaint();
    return HG_REFUSE(error, "%.*s; write OGR SQL, with text in single quotes, on the fields %s",
                     first_sentence_length(complaint), complaint, known);
}

bool hg_filter_open(hg_filter *filter, OGRLayerH source, const char *text, hg_error *error) {
    *filter = (hg_filter){0};
    if (!text) return true;
    static const char *const SHAPE_FIELDS[] = {"OGR_GEOMETRY", "OGR_GEOM_AREA", "OGR_GEOM_WKT"};
    for (size_t i = 0; i < HG_COUNT(SHAPE_FIELDS); i++)
        if (hg_filter_names(text, SHAPE_FIELDS[i])) filter->needs_shape = true;
    filter->trial = hg_gis_create_memory_layer(&filter->dataset, error);
    if (!filter->trial) return false;
    hg_pool scratch = {0};
    bool ok = compile(filter, source, text, &scratch, error);
    hg_pool_free(&scratch);
    return ok;
}

static void copy_value(OGRFeatureH row, int column, OGRFeatureH record, int field) {
    if (field == FEATURE_ID) {
        OGR_F_SetFieldInteger64(row, column, OGR_F_GetFID(record));
    } else if (!OGR_F_IsFieldSetAndNotNull(record, field)) {
        OGR_F_SetFieldNull(row, column);
    } else if (hg_ogr_type(record, field) == OFTString) {
        hg_pool scratch = {0};
        OGR_F_SetFieldString(row, column,
                             hg_word_utf8(&scratch, OGR_F_GetFieldAsString(record, field), NULL));
        hg_pool_free(&scratch);
    } else {
        OGR_F_SetFieldRaw(row, column, OGR_F_GetRawFieldRef(record, field));
    }
}

bool hg_filter_passes(const hg_filter *filter, OGRFeatureH record) {
    if (!filter->trial) return true;
    OGRFeatureH row = OGR_F_Create(OGR_L_GetLayerDefn(filter->trial));
    for (size_t i = 0; i < filter->fields.count; i++)
        copy_value(row, (int)i, record, filter->fields.items[i]);
    if (filter->needs_shape) OGR_F_SetGeometry(row, OGR_F_GetGeometryRef(record));
    OGR_F_SetFID(row, 0);
    /* A failure is GDAL's last error, for which the reader checks. */
    OGRErr status = OGR_L_SetFeature(filter->trial, row);
    OGR_F_Destroy(row);
    if (status != OGRERR_NONE) return false;
    return OGR_L_GetFeatureCount(filter->trial, TRUE) == 1;
}

void hg_filter_free(hg_filter *filter) {
    hg_gis_close(filter->dataset);
    free(filter->fields.items);
}
