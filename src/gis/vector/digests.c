/* Digests of layers and tables, to tell later whether they have changed. */
#include "gis/gdal_calls.h"
#include "gis/vector/gpkg.h"

static bool holds_seal(OGRFeatureH record) {
    int key = OGR_F_GetFieldIndex(record, "key");
    return key >= 0 && strcmp(OGR_F_GetFieldAsString(record, key), HG_SEAL_KEY) == 0;
}

static void add_value(hg_digest *digest, OGRFeatureH record, int field) {
    if (!OGR_F_IsFieldSetAndNotNull(record, field))
        hg_digest_text(digest, NULL);
    else if (hg_ogr_type(record, field) == OFTReal)
        hg_digest_number(digest, OGR_F_GetFieldAsDouble(record, field));
    else
        hg_digest_text(digest, OGR_F_GetFieldAsString(record, field));
}

static void add_shape(hg_digest *digest, OGRGeometryH shape) {
    size_t size = OGR_G_WkbSizeEx(shape);
    unsigned char *wkb = CPLMalloc(size);
    OGR_G_ExportToIsoWkb(shape, wkbNDR, wkb);
    hg_digest_bytes(digest, wkb, size);
    CPLFree(wkb);
}

static hg_digest digest_of(OGRLayerH layer) {
    hg_digest digest = 0;
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
    bool is_run = strcmp(OGR_L_GetName(layer), "run") == 0;
    for (int i = 0; i < OGR_FD_GetFieldCount(fields); i++)
        hg_digest_text(&digest, OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, i)));
    OGR_L_ResetReading(layer);
    for (OGRFeatureH record; (record = OGR_L_GetNextFeature(layer)); OGR_F_Destroy(record)) {
        if (is_run && holds_seal(record)) continue;
        for (int i = 0; i < OGR_FD_GetFieldCount(fields); i++)
            add_value(&digest, record, i);
        if (OGR_F_GetGeometryRef(record)) add_shape(&digest, OGR_F_GetGeometryRef(record));
    }
    return digest;
}

/* SQLite's own list has the rasters and projects too, which GDAL's leaves out. */
static char **list_tables(GDALDatasetH dataset) {
    OGRLayerH result = GDALDatasetExecuteSQL(
        dataset,
        "SELECT name FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT GLOB 'gpkg_*' "
        "AND name NOT GLOB 'rtree_*' AND name NOT GLOB 'sqlite_*' ORDER BY name",
        NULL, NULL);
    if (!result) return NULL;
    char **names = NULL;
    for (OGRFeatureH record; (record = OGR_L_GetNextFeature(result)); OGR_F_Destroy(record))
        names = CSLAddString(names, OGR_F_GetFieldAsString(record, 0));
    GDALDatasetReleaseResultSet(dataset, result);
    return names;
}

void hg_seal_take(void *dataset, hg_text *seal) {
    char **names = list_tables(dataset);
    for (char **name = names; name && *name; name++) {
        OGRLayerH layer = GDALDatasetGetLayerByName(dataset, *name);
        hg_text_format(seal, "%s=%016llx\n", *name,
                       (unsigned long long)(layer ? digest_of(layer) : 0));
    }
    CSLDestroy(names);
}

hg_digest hg_contents_of_layer(const hg_layer *layer) {
    hg_digest digest = 0;
    for (size_t i = 0; i < layer->features.count; i++) {
        const hg_feature *feature = &layer->features.items[i];
        hg_digest_number(&digest, (double)feature->id);
        hg_digest_bytes(&digest, &feature->box, sizeof feature->box);
        hg_digest_bytes(&digest, feature->wkb.bytes, feature->wkb.size);
        hg_digest_bytes(&digest, feature->edges.items, feature->edges.count * sizeof(hg_edge));
        for (int k = 0; k < OGR_F_GetFieldCount(feature->record); k++) {
            hg_digest_text(&digest, OGR_Fld_GetNameRef(OGR_F_GetFieldDefnRef(feature->record, k)));
            add_value(&digest, feature->record, k);
        }
    }
    return digest;
}
