/* The fields of a layer's features. */
#include "gis/vector/layer_steps.h"

#include <cpl_string.h>

/* A GeoPackage's key column, or a shapefile's FID, is no field to GDAL but looks like one in a GIS.
 */
enum { FEATURE_ID = -2 };

static const char *field_name(const hg_layer *layer, int field) {
    if (field == FEATURE_ID)
        return *OGR_L_GetFIDColumn(layer->source) ? OGR_L_GetFIDColumn(layer->source) : "fid";
    return OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(OGR_L_GetLayerDefn(layer->source), field));
}

/* A name that cannot be recoded for want of memory stays as it is. */
static const char *utf8_name(const hg_layer *layer, int field, hg_pool *pool) {
    hg_error ignored;
    const char *name = hg_word_utf8(pool, field_name(layer, field), &ignored);
    return name ? name : field_name(layer, field);
}

static int find_field(OGRFeatureDefnH fields, const char *name,
                      bool (*matches)(const char *, const char *)) {
    hg_pool scratch = {0};
    int field = HG_NO_FIELD;
    for (int i = 0; field == HG_NO_FIELD && i < OGR_FD_GetFieldCount(fields); i++) {
        const char *own = OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, i)),
                   *utf8 = CPLIsUTF8(own, -1) ? own : hg_word_utf8(&scratch, own, NULL);
        if (utf8 && matches(name, utf8)) field = i;
    }
    hg_pool_free(&scratch);
    return field;
}

static int field_among(const hg_layer *layer, OGRFeatureDefnH fields, const char *name) {
    int field = find_field(fields, name, hg_word_same);
    if (field == HG_NO_FIELD && hg_word_same(name, field_name(layer, FEATURE_ID)))
        return FEATURE_ID;
    return field == HG_NO_FIELD ? find_field(fields, name, hg_word_alike) : field;
}

int hg_layer_field(const hg_layer *layer, const char *name) {
    return field_among(layer, OGR_L_GetLayerDefn(layer->source), name);
}

static bool is_start_of(const char *start, const char *word) {
    return hg_word_starts(word, start);
}

void hg_layer_note_near_miss(hg_layer *layer, const char *name, hg_notes *warnings) {
    int field = find_field(OGR_L_GetLayerDefn(layer->source), name, is_start_of);
    if (field != HG_NO_FIELD && hg_layer_field(layer, name) == HG_NO_FIELD)
        hg_notes_add(warnings, "%s: its field '%s' is not used; name it %s if it should be",
                     layer->name, utf8_name(layer, field, &layer->pool), name);
}

bool hg_layer_check_strays(const hg_layer *layer, const char *name, hg_error *error) {
    int field = hg_layer_field(layer, name);
    for (size_t i = 0; field >= 0 && i < layer->strays.count; i++) {
        const hg_feature *stray = &layer->strays.items[i];
        const char *text = OGR_F_GetFieldAsString(stray->record, field);
        if (*text)
            return HG_REFUSE(error,
                             "%s: feature %lld has the %s '%s', but is %s; draw the ground that it "
                             "stands for as a polygon",
                             layer->name, stray->id, name, text,
                             OGR_G_GetDimension(OGR_F_GetGeometryRef(stray->record))
                                 ? "an open line"
                                 : "a point");
    }
    return true;
}

bool hg_layer_need_field(const hg_layer *layer, const char *name, int *field, hg_error *error) {
    *field = hg_layer_field(layer, name);
    if (*field != HG_NO_FIELD) return true;
    hg_text fields = {0};
    hg_pool scratch = {0};
    for (int i = 0; i < OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(layer->source)); i++)
        hg_text_list(&fields, utf8_name(layer, i, &scratch));
    hg_pool_free(&scratch);
    if (fields.count > 0)
        hg_error_set(error, HG_BAD_INPUT, "%s has no field '%s'; its fields are %s", layer->name,
                     name, hg_text_get(&fields));
    else
        hg_error_set(error, HG_BAD_INPUT, "%s has no field '%s', nor any other; %s", layer->name,
                     name,
                     hg_word_ends(layer->path, ".shp") ? "check that its .dbf file lies beside it"
                                                       : "add it");
    hg_text_free(&fields);
    return false;
}

bool hg_layer_text(hg_layer *layer, const hg_feature *feature, int field, const char **text,
                   hg_error *error) {
    *text = NULL;
    if (field == HG_NO_FIELD || (field >= 0 && !OGR_F_IsFieldSetAndNotNull(feature->record, field)))
        return true;
    char *copy;
    if (field == FEATURE_ID) {
        copy = hg_pool_format(&layer->pool, error, "%lld", feature->id);
    } else if (OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature->record, field)) == OFTReal) {
        double number = OGR_F_GetFieldAsDouble(feature->record, field);
        if (isnan(number)) return true;
        /* In single precision, the digits after the seventh were never typed. */
        bool is_single =
            OGR_Fld_GetSubType(OGR_F_GetFieldDefnRef(feature->record, field)) == OFSTFloat32;
        const char *format = is_single ? "%.7g" : "%.15g";
        copy =
            hg_pool_format(&layer->pool, error, number == floor(number) ? "%.0f" : format, number);
    } else {
        copy = hg_word_utf8(&layer->pool, OGR_F_GetFieldAsString(feature->record, field), error);
    }
    if (!copy) return false;
    copy = hg_word_trim(copy);
    *text = *copy ? copy : NULL;
    return true;
}

bool hg_layer_text_in(hg_layer *layer, const hg_feature *feature, const char *name,
                      const char **text, hg_error *error) {
    int field = field_among(hg_layer_of(layer, feature), OGR_F_GetDefnRef(feature->record), name);
    return hg_layer_text(layer, feature, field, text, error);
}

bool hg_layer_number(hg_layer *layer, const hg_feature *feature, int field, double least,
                     double most, double *number, hg_error *error) {
    const char *text;
    *number = NAN;
    if (!hg_layer_text(layer, feature, field, &text, error)) return false;
    if (!text) return true;
    bool is_cell = layer->table.path && field >= 0; /* whose marks the whole table explains */
    if (is_cell &&
        !hg_table_number(&layer->table, hg_layer_table_row(feature), (size_t)field, number, error))
        return false;
    if ((is_cell || hg_number_parse(text, number)) && *number >= least && *number <= most)
        return true;
    hg_error_set(error, HG_BAD_INPUT,
                 "%s is '%s'; give a number from %.8g to %.8g, with a point before any decimals",
                 utf8_name(layer, field, &layer->pool), text, least, most);
    return hg_layer_blame(layer, feature, error);
}
