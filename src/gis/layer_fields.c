/* The fields of a layer's features. */
#include "gis/layer.h"

#include <ogr_api.h>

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

int hg_layer_field(const hg_layer *layer, const char *name) {
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer->source);
    int field = OGR_FD_GetFieldIndex(fields, name);
    hg_pool scratch = {0};
    for (int i = 0; field < 0 && i < OGR_FD_GetFieldCount(fields); i++)
        if (hg_word_same(name, utf8_name(layer, i, &scratch)))
            field = i;
    for (int i = 0; field < 0 && i < OGR_FD_GetFieldCount(fields); i++)
        if (hg_word_alike(name, utf8_name(layer, i, &scratch)))
            field = i;
    hg_pool_free(&scratch);
    if (field >= 0)
        return field;
    return hg_word_same(name, field_name(layer, FEATURE_ID)) ? FEATURE_ID : HG_NO_FIELD;
}

bool hg_layer_need_field(const hg_layer *layer, const char *name, int *field, hg_error *error) {
    *field = hg_layer_field(layer, name);
    if (*field != HG_NO_FIELD)
        return true;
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
        if (isnan(number))
            return true;
        /* In single precision, the digits after the seventh were never typed. */
        bool is_single =
            OGR_Fld_GetSubType(OGR_F_GetFieldDefnRef(feature->record, field)) == OFSTFloat32;
        const char *format = is_single ? "%.7g" : "%.15g";
        copy =
            hg_pool_format(&layer->pool, error, number == floor(number) ? "%.0f" : format, number);
    } else {
        copy = hg_word_utf8(&layer->pool, OGR_F_GetFieldAsString(feature->record, field), error);
    }
    if (!copy)
        return false;
    copy = hg_word_trim(copy);
    *text = *copy ? copy : NULL;
    return true;
}

bool hg_layer_text_in(hg_layer *layer, const hg_feature *feature, const char *name,
                      const char **text, hg_error *error) {
    return hg_layer_text(layer, feature, hg_layer_field(hg_layer_of(layer, feature), name), text,
                         error);
}

bool hg_layer_number(hg_layer *layer, const hg_feature *feature, int field, double least,
                     double most, double *number, hg_error *error) {
    const char *text;
    *number = NAN;
    if (!hg_layer_text(layer, feature, field, &text, error))
        return false;
    if (!text || (hg_number_parse(text, number) && *number >= least && *number <= most))
        return true;
    hg_error_set(error, HG_BAD_INPUT,
                 "%s is '%s'; give a number from %.8g to %.8g, with a point before any decimals",
                 utf8_name(layer, field, &layer->pool), text, least, most);
    return hg_layer_blame(layer, feature, error);
}
