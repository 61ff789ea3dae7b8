#include "gis/vector/condition.h"

#include "gis/session.h"
#include "gis/vector/layer_steps.h"

#include <ctype.h>
#include <string.h>

enum { FEATURE_ID = -1 };

static bool is_in_word(char letter) {
    return letter == '_' || isalnum((unsigned char)letter);
}

bool hg_condition_names(const char *text, const char *name) {
    for (const char *at = text; *name && *at; at++)
        if (hg_word_starts(at, name) && (at == text || !is_in_word(at[-1])) &&
            !is_in_word(at[strlen(name)]))
            return true;
    return false;
}

static bool add_field(hg_condition *condition, const char *text, const char *name, int field,
                      OGRFieldType type, hg_error *error) {
    if (!hg_condition_names(text, name)) return true;
    OGRFieldDefnH copy = OGR_Fld_Create(name, type);
    OGRErr status = OGR_L_CreateField(condition->trial, copy, FALSE);
    OGR_Fld_Destroy(copy);
    return status == OGRERR_NONE ? HG_APPEND(&condition->fields, field, error)
                                 : HG_NO_MEMORY(error);
}

static int first_sentence_length(const char *text) {
    int length = 0;
    while (text[length] && !(text[length] == '.' && strchr(" \n", text[length + 1])))
        length++;
    return length;
}

static bool compile(hg_condition *condition, OGRLayerH source, const char *text, hg_pool *pool,
                    hg_error *error) {
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(source);
    const char *known = "fid";
    for (int i = 0; i < OGR_FD_GetFieldCount(fields); i++) {
        OGRFieldDefnH field = OGR_FD_GetFieldDefn(fields, i);
        const char *name = hg_word_utf8(pool, OGR_Fld_GetNameRef(field), error);
        if (!name || !add_field(condition, text, name, i, OGR_Fld_GetType(field), error))
            return false;
        if (strlen(known) < 1000 && !(known = hg_pool_format(pool, error, "%s, %s", known, name)))
            return false;
    }
    /* Of two fields with one name the first counts, and so this hides OGR SQL's own FID. */
    const char *keys[] = {"FID", OGR_L_GetFIDColumn(source)};
    for (size_t i = 0; i < HG_COUNT(keys); i++)
        if (!add_field(condition, text, keys[i], FEATURE_ID, OFTInteger64, error)) return false;
    CPLErrorReset();
    if (OGR_L_SetAttributeFilter(condition->trial, text) == OGRERR_NONE) return true;
    const char *complaint = hg_gis_complaint();
    return HG_REFUSE(error, "%.*s; write OGR SQL, with text in single quotes, on the fields %s",
                     first_sentence_length(complaint), complaint, known);
}

bool hg_condition_open(hg_condition *condition, OGRLayerH source, const char *text,
                       hg_error *error) {
    *condition = (hg_condition){0};
    if (!text) return true;
    condition->needs_shape = hg_condition_names(text, "OGR_GEOMETRY") ||
                             hg_condition_names(text, "OGR_GEOM_AREA") ||
                             hg_condition_names(text, "OGR_GEOM_WKT");
    condition->trial = hg_layer_create_in_memory(&condition->dataset, error);
    if (!condition->trial) return false;
    hg_pool scratch = {0};
    text = hg_word_utf8(&scratch, text, error);
    bool ok = text && compile(condition, source, text, &scratch, error);
    hg_pool_free(&scratch);
    return ok;
}

static void copy_value(OGRFeatureH row, int column, OGRFeatureH record, int field) {
    if (field == FEATURE_ID) {
        OGR_F_SetFieldInteger64(row, column, OGR_F_GetFID(record));
    } else if (!OGR_F_IsFieldSetAndNotNull(record, field)) {
        OGR_F_SetFieldNull(row, column);
    } else if (OGR_Fld_GetType(OGR_F_GetFieldDefnRef(record, field)) == OFTString) {
        hg_pool scratch = {0};
        OGR_F_SetFieldString(row, column,
                             hg_word_utf8(&scratch, OGR_F_GetFieldAsString(record, field), NULL));
        hg_pool_free(&scratch);
    } else {
        OGR_F_SetFieldRaw(row, column, OGR_F_GetRawFieldRef(record, field));
    }
}

bool hg_condition_holds(const hg_condition *condition, OGRFeatureH record) {
    if (!condition->trial) return true;
    OGRFeatureH row = OGR_F_Create(OGR_L_GetLayerDefn(condition->trial));
    for (size_t i = 0; i < condition->fields.count; i++)
        copy_value(row, (int)i, record, condition->fields.items[i]);
    if (condition->needs_shape) OGR_F_SetGeometry(row, OGR_F_GetGeometryRef(record));
    OGR_F_SetFID(row, 0);
    /* A failure is GDAL's last error, for which the reader checks. */
    bool holds = OGR_L_SetFeature(condition->trial, row) == OGRERR_NONE &&
                 OGR_L_GetFeatureCount(condition->trial, TRUE) == 1;
    OGR_F_Destroy(row);
    return holds;
}

void hg_condition_free(hg_condition *condition) {
    hg_gis_close(condition->dataset);
    free(condition->fields.items);
}
