#include "gis/vector/record.h"

#include "gis/session.h"

#include <gdal.h>
#include <ogr_api.h>

static int find(const hg_feature *feature, const char *field, bool is_text) {
    int index = OGR_F_GetFieldIndex(feature->record, field);
    if (index < 0 || !OGR_F_IsFieldSetAndNotNull(feature->record, index)) return HG_NO_FIELD;
    OGRFieldType type = OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature->record, index));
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

bool hg_record_scan(hg_layer *layer, hg_record_fn take, void *user, hg_error *error) {
    bool ok = true;
    CPLErrorReset();
    for (OGRFeatureH record; ok && (record = OGR_L_GetNextFeature(layer->source));) {
        ok = take(&(hg_feature){.id = OGR_F_GetFID(record), .record = record}, user, error);
        OGR_F_Destroy(record);
    }
    return ok &&
           (CPLGetLastErrorType() < CE_Failure ||
            HG_REFUSE(error, "%s is damaged (%s); make it again", layer->name, hg_gis_complaint()));
}

bool hg_record_is_newer(const hg_layer *layer, const char *other) {
    hg_text query = {0};
    hg_text_format(&query,
                   "SELECT a.table_name FROM gpkg_contents a, gpkg_contents b WHERE a.table_name = "
                   "'%s' AND b.table_name = '%s' AND a.last_change > b.last_change",
                   OGR_L_GetName(layer->source), other);
    OGRLayerH result = GDALDatasetExecuteSQL(layer->dataset, hg_text_get(&query), NULL, NULL);
    bool is_newer = result && OGR_L_GetFeatureCount(result, TRUE) > 0;
    if (result) GDALDatasetReleaseResultSet(layer->dataset, result);
    hg_text_free(&query);
    return is_newer;
}
