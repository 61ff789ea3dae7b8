/* The default styles, in the table where QGIS looks for them. */
#include "gis/gdal_calls.h"
#include "gis/vector/gpkg.h"

static const char TABLE[] = HG_STYLE_TABLE;

static const struct {
    const char *name, *qml;
} STYLES[] = {
#include "styles.inc"
};

static const char *find_style(const char *prefix, const char *layer) {
    for (size_t i = 0; i < HG_COUNT(STYLES); i++)
        if (hg_word_starts(STYLES[i].name, prefix) &&
            strcmp(STYLES[i].name + strlen(prefix), layer) == 0)
            return STYLES[i].qml;
    return NULL;
}

/* With all of QGIS's fields, so that a user can save further styles here. */
static void add_table(hg_gpkg *gpkg) {
    static const char *const TEXTS[] = {"f_table_catalog",   "f_table_schema", "f_table_name",
                                        "f_geometry_column", "styleName",      "styleQML",
                                        "styleSLD"};
    hg_gpkg_add_layer(gpkg, TABLE, HG_NO_GEOMETRY, "How QGIS draws the layers");
    for (size_t i = 0; i < HG_COUNT(TEXTS); i++)
        hg_gpkg_add_field(gpkg, TEXTS[i], HG_TEXT_FIELD);
    hg_gpkg_add_field(gpkg, "useAsDefault", HG_BOOLEAN_FIELD);
    hg_gpkg_add_field(gpkg, "description", HG_TEXT_FIELD);
    hg_gpkg_add_field(gpkg, "owner", HG_TEXT_FIELD);
    hg_gpkg_add_field(gpkg, "ui", HG_TEXT_FIELD);
    hg_gpkg_add_field(gpkg, "update_time", HG_TIME_FIELD);
}

static void add_style(hg_gpkg *gpkg, OGRLayerH layer, const char *qml) {
    hg_gpkg_begin_row(gpkg, TABLE);
    /* QGIS passes over a row in which these two are null. */
    hg_gpkg_set_text(gpkg, "f_table_catalog", "");
    hg_gpkg_set_text(gpkg, "f_table_schema", "");
    hg_gpkg_set_text(gpkg, "f_table_name", OGR_L_GetName(layer));
    hg_gpkg_set_text(gpkg, "f_geometry_column", OGR_L_GetGeometryColumn(layer));
    hg_gpkg_set_text(gpkg, "styleName", "harvest-gis");
    hg_gpkg_set_text(gpkg, "styleQML", qml);
    hg_gpkg_set_number(gpkg, "useAsDefault", 1);
    hg_gpkg_end_row(gpkg);
}

void hg_styles_add(hg_gpkg *gpkg) {
    if (gpkg->error.status != HG_OK || !GDALDatasetGetLayerByName(gpkg->dataset, TABLE)) return;
    const char *qml = find_style("", OGR_L_GetName(gpkg->layer));
    if (qml) add_style(gpkg, gpkg->layer, qml);
}

void hg_styles_write(hg_gpkg *gpkg, const char *prefix) {
    int count = gpkg->dataset ? GDALDatasetGetLayerCount(gpkg->dataset) : 0;
    /* A copy of a stored plan keeps the styles as the planner left them. */
    if (count == 0 || GDALDatasetGetLayerByName(gpkg->dataset, TABLE)) return;
    add_table(gpkg);
    for (int i = 0; i < count; i++) {
        OGRLayerH layer = GDALDatasetGetLayer(gpkg->dataset, i);
        const char *qml = find_style(prefix, OGR_L_GetName(layer));
        if (qml) add_style(gpkg, layer, qml);
    }
}
