/* The fields of a layer's features. */
#include "gis/vector/layer_steps.h"

/* A GeoPackage's key column or a shapefile's FID: no field to GDAL, but shown as one in a GIS. */
enum { FEATURE_ID = -2 };

static const char *field_name(const hg_layer *layer, int field) {
    if (field == FEATURE_ID)
        return *OGR_L_GetFIDColumn(layer->source) ? OGR_L_GetFIDColumn(layer->source) : "fid";
    return OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(OGR_L_GetLayerDefn(layer->source), field));
}

/* Lasts as briefly as CPLSPrintf's text. For want of memory, a name stays as it is. */
static const char *in_utf8(const char *name) {
    if (CPLIsUTF8(name, -1)) return name;
    hg_pool scratch = {0};
    const char *recoded = hg_word_utf8(&scratch, name, NULL);
    if (recoded) name = CPLSPrintf("%.4000s", recoded);
    hg_pool_free(&scratch);
    return name;
}

/* The first field whose name in UTF-8 matches, or HG_NO_FIELD. */
static int find_field(OGRFeatureDefnH fields, const char *name,
                      bool (*matches)(const char *own, const char *name)) {
    for (int i = 0; i < OGR_FD_GetFieldCount(fields); i++)
        if (matches(in_utf8(OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, i))), name)) return i;
    return HG_NO_FIELD;
}

static int field_among(const hg_layer *layer, OGRFeatureDefnH fields, const char *name) {
    int field = find_field(fields, name, hg_word_same);
    if (field != HG_NO_FIELD) return field;
    if (hg_word_same(name, field_name(layer, FEATURE_ID))) return FEATURE_ID;
    return find_field(fields, name, hg_word_alike);
}

int hg_layer_field(const hg_layer *layer, const char *name) {
    return field_among(layer, OGR_L_GetLayerDefn(layer->source), name);
}

void hg_layer_note_near_miss(const hg_layer *layer, const char *name, hg_notes *warnings) {
    if (hg_layer_field(layer, name) != HG_NO_FIELD) return;
    int field = find_field(OGR_L_GetLayerDefn(layer->source), name, hg_word_starts);
    if (field == HG_NO_FIELD) return;
    hg_notes_add(warnings, "%s: its field '%s' is not used; name it %s if it should be",
                 layer->name, in_utf8(field_name(layer, field)), name);
}

bool hg_layer_check_strays(const hg_layer *layer, const char *name, hg_error *error) {
    int field = hg_layer_field(layer, name);
    if (field < 0) return true;
    for (size_t i = 0; i < layer->strays.count; i++) {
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
    for (int i = 0; i < OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(layer->source)); i++)
        hg_text_list(&fields, in_utf8(field_name(layer, i)));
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

static bool is_empty(OGRFeatureH record, int field) {
    if (field < 0) return field == HG_NO_FIELD;
    if (!OGR_F_IsFieldSetAndNotNull(record, field)) return true;
    return hg_ogr_type(record, field) == OFTReal && isnan(OGR_F_GetFieldAsDouble(record, field));
}

static char *format_value(const hg_feature *feature, int field, hg_pool *pool, hg_error *error) {
    if (field == FEATURE_ID) return hg_pool_format(pool, error, "%lld", feature->id);
    OGRFieldDefnH definition = OGR_F_GetFieldDefnRef(feature->record, field);
    if (OGR_Fld_GetType(definition) != OFTReal)
        return hg_word_utf8(pool, OGR_F_GetFieldAsString(feature->record, field), error);
    double number = OGR_F_GetFieldAsDouble(feature->record, field);
    /* In single precision, the digits after the seventh were never typed. */
    const char *format = OGR_Fld_GetSubType(definition) == OFSTFloat32 ? "%.7g" : "%.15g";
    return hg_pool_format(pool, error, number == floor(number) ? "%.0f" : format, number);
}

bool hg_layer_text(const hg_layer *layer, const hg_feature *feature, int field, const char **text,
                   hg_error *error) {
    *text = NULL;
    if (is_empty(feature->record, field)) return true;
    hg_layer_texts *texts = hg_layer_of(layer, feature)->texts;
    omp_set_lock(&texts->lock);
    char *copy = format_value(feature, field, &texts->pool, error);
    omp_unset_lock(&texts->lock);
    if (!copy) return false;
    copy = hg_word_trim(copy);
    *text = *copy ? copy : NULL;
    return true;
}

bool hg_layer_text_in(const hg_layer *layer, const hg_feature *feature, const char *name,
                      const char **text, hg_error *error) {
    int field = field_among(hg_layer_of(layer, feature), OGR_F_GetDefnRef(feature->record), name);
    return hg_layer_text(layer, feature, field, text, error);
}

bool hg_layer_number(const hg_layer *layer, const hg_feature *feature, int field, double least,
                     double most, double *number, hg_error *error) {
    const char *text;
    *number = NAN;
    if (!hg_layer_text(layer, feature, field, &text, error)) return false;
    if (!text) return true;
    if (layer->table.path && field >= 0) { /* a cell, whose marks the whole table explains */
        size_t row = (size_t)feature->id - 1;
        if (!hg_table_number(&layer->table, row, (size_t)field, number, error)) return false;
    } else if (!hg_number_parse(text, number)) {
        *number = NAN;
    }
    if (*number >= least && *number <= most) return true;
    return HG_REFUSE_FEATURE(
        layer, feature, error,
        "%s is '%s'; give a number from %.8g to %.8g, with a point before any decimals",
        in_utf8(field_name(layer, field)), text, least, most);
}

static bool has_legacy_values(OGRFeatureH record) {
    for (int i = 0; i < OGR_F_GetFieldCount(record); i++)
        if (hg_ogr_type(record, i) == OFTString &&
            !CPLIsUTF8(OGR_F_GetFieldAsString(record, i), -1))
            return true;
    return false;
}

bool hg_layer_has_legacy_text(const hg_layer *layer) {
    int count = layer->source ? OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(layer->source)) : 0;
    for (int i = 0; i < count; i++)
        if (!CPLIsUTF8(field_name(layer, i), -1)) return true;
    for (size_t i = 0; i < layer->features.count; i++)
        if (has_legacy_values(layer->features.items[i].record)) return true;
    return false;
}
