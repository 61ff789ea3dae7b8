/* The features of a file that this program wrote, read as they are. */
#include "gis/vector/layer_steps.h"

static int find(const hg_feature *feature, const char *field, bool is_text) {
    int index = OGR_F_GetFieldIndex(feature->record, field);
    if (index < 0 || !OGR_F_IsFieldSetAndNotNull(feature->record, index)) return HG_NO_FIELD;
    OGRFieldType type = hg_ogr_type(feature->record, index);
    bool fits =
        is_text ? type == OFTString : type == OFTReal || type == OFTInteger || type == OFTInteger64;
    return fits ? index : HG_NO_FIELD;
}

double hg_record_number(const hg_feature *feature, const char *field) {
    int index = find(feature, field, false);
    double number = index == HG_NO_FIELD ? NAN : OGR_F_GetFieldAsDouble(feature->record, index);
    return fabs(number) < 1e15 ? number : NAN;
}

const char *hg_record_text(const hg_feature *feature, const char *field) {
    int index = find(feature, field, true);
    return index == HG_NO_FIELD ? NULL : OGR_F_GetFieldAsString(feature->record, index);
}

bool hg_record_next(const hg_layer *layer, hg_feature *feature, hg_error *error) {
    CPLErrorReset();
    OGRFeatureH record = OGR_L_GetNextFeature(layer->source);
    *feature = (hg_feature){.id = record ? OGR_F_GetFID(record) : 0, .record = record};
    if (CPLGetLastErrorType() < CE_Failure) return true;
    return HG_REFUSE(error, "%s is damaged (%s); copy or make it again", layer->name,
                     hg_gis_complaint());
}

void hg_record_free(hg_feature *feature) {
    if (feature->record) OGR_F_Destroy(feature->record);
    feature->record = NULL;
}

bool hg_record_take_geometry(const hg_feature *feature, hg_pool *pool, const hg_point **points,
                             size_t *point_count, hg_wkb *outline, hg_error *error) {
    OGRGeometryH geometry = OGR_F_GetGeometryRef(feature->record);
    if (!geometry) return true;
    OGRwkbGeometryType type = OGR_G_GetGeometryType(geometry);
    if (type == wkbPoint || type == wkbLineString) {
        hg_point *copy;
        int count = OGR_G_GetPointCount(geometry);
        if (!HG_POOL_ARRAY(pool, copy, (size_t)count, error)) return false;
        for (int i = 0; i < count; i++)
            copy[i] = hg_ogr_point(geometry, i);
        *points = copy;
        *point_count = (size_t)count;
    } else {
        outline->size = OGR_G_WkbSizeEx(geometry);
        if (!HG_POOL_ARRAY(pool, outline->bytes, outline->size, error)) return false;
        OGR_G_ExportToWkb(geometry, wkbNDR, outline->bytes);
    }
    OGR_F_SetGeometryDirectly(feature->record, NULL);
    return true;
}

bool hg_record_is_newer(const hg_layer *layer, const char *other) {
    const char *query =
        CPLSPrintf("SELECT a.table_name FROM gpkg_contents a, gpkg_contents b WHERE a.table_name = "
                   "'%s' AND b.table_name = '%s' AND a.last_change > b.last_change",
                   OGR_L_GetName(layer->source), other);
    OGRLayerH result = GDALDatasetExecuteSQL(layer->dataset, query, NULL, NULL);
    bool is_newer = result && OGR_L_GetFeatureCount(result, TRUE) > 0;
    if (result) GDALDatasetReleaseResultSet(layer->dataset, result);
    return is_newer;
}
