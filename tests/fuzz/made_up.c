#include "made_up.h"

#include "gis/gdal_calls.h"

#include <cpl_vsi.h>

static void write_dem(void) {
    enum { SIDE = 60 };
    float heights_m[SIDE][SIDE];
    for (int row = 0; row < SIDE; row++) {
        double y = 445 - 10.0 * row;
        double height_m = 500 + 0.5 * fmin(y, 200) + 14 * exp(-pow((y - 110) / 40, 2));
        for (int column = 0; column < SIDE; column++)
            heights_m[row][column] = (float)(height_m + 0.1 * column);
    }
    GDALDatasetH dem =
        GDALCreate(GDALGetDriverByName("GTiff"), FUZZ_DEM, SIDE, SIDE, 1, GDT_Float32, NULL);
    CHECK(dem && GDALSetGeoTransform(dem, (double[]){499750, 10, 0, 5000450, 0, -10}) == CE_None);
    hg_crs *crs = hg_crs_parse("EPSG:32610", NULL);
    CHECK(crs && GDALSetSpatialRef(dem, hg_crs_handle(crs)) == CE_None);
    CHECK(GDALRasterIO(GDALGetRasterBand(dem, 1), GF_Write, 0, 0, SIDE, SIDE, heights_m, SIDE, SIDE,
                       GDT_Float32, 0, 0) == CE_None);
    hg_crs_free(crs);
    GDALClose(dem);
}

static void write_text(const char *path, const char *text) {
    CHECK(VSIRename(fuzz_file((const uint8_t *)text, strlen(text)), path) == 0);
}

void fuzz_make_site(void) {
    hg_gis_register();
    write_dem();
    write_text(FUZZ_UNITS, "WKT,name\n"
                           "\"POLYGON((500000 5000000,500050 5000000,500050 5000190,"
                           "500000 5000190,500000 5000000))\",slope\n"
                           "\"POLYGON((500000 5000210,500050 5000210,500050 5000250,"
                           "500000 5000250,500000 5000210))\",bench\n");
    write_text(FUZZ_ROADS, "WKT,name\n\"LINESTRING(499950 5000270,500100 5000270)\",main\n");
}

void fuzz_make_layer(hg_layer *layer, char *lines) {
    enum { MAX_FIELDS = 200 };
    const char *values[MAX_FIELDS];
    int count = 0;
    hg_gis_register();
    *layer = (hg_layer){.name = "layer", .path = "layer"};
    layer->source = hg_gis_create_memory_layer(&layer->dataset, NULL);
    CHECK(layer->source && HG_POOL_ARRAY(&layer->pool, layer->texts, 1, NULL));
    omp_init_lock(&layer->texts->lock);
    for (char *name; count < MAX_FIELDS && (name = hg_word_next(&lines, "\n"));) {
        char *value = name + strcspn(name, "=");
        if (*value) *value++ = '\0';
        CHECK(hg_gis_add_field(layer->source, name, OFTString, NULL));
        values[count++] = value;
    }
    hg_feature feature = {.id = 1, .record = OGR_F_Create(OGR_L_GetLayerDefn(layer->source))};
    for (int i = 0; i < count; i++)
        OGR_F_SetFieldString(feature.record, i, values[i]);
    CHECK(HG_APPEND(&layer->features, feature, NULL));
}
