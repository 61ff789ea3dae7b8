/* A table with coordinates in two columns, as a layer of points. */
#include "gis/vector/layer_steps.h"

#include "base/file.h"
#include "gis/session.h"
#include "gis/vector/sheet.h"

#include <cpl_conv.h>

#define EAST "x|easting|east|point_x|x_coord|coord_x|x_m|easting_m|utm_x|utm_e|rechtswert"
#define NORTH "y|northing|north|point_y|y_coord|coord_y|y_m|northing_m|utm_y|utm_n|hochwert"
#define LONGITUDE "longitude|lon|long|lng"
#define LATITUDE "latitude|lat"

OGRLayerH hg_layer_create_in_memory(GDALDatasetH *dataset, hg_error *error) {
    GDALDriverH driver =
        GDALGetDriverByName(GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 11, 0) ? "MEM" : "Memory");
    *dataset = driver ? GDALCreate(driver, "", 0, 0, 0, GDT_Unknown, NULL) : NULL;
    OGRLayerH source =
        *dataset ? GDALDatasetCreateLayer(*dataset, "rows", NULL, wkbUnknown, NULL) : NULL;
    if (!source)
        hg_error_set(error, HG_FAILED, "GDAL cannot make a layer in memory (%s)",
                     hg_gis_complaint());
    return source;
}

bool hg_layer_is_point_table(const hg_layer *layer) {
    if (layer->kind != HG_POINTS || !hg_sheet_is_table(layer->path)) return false;
    GDALDatasetH dataset = hg_gis_open(layer->path, HG_GIS_VECTOR, &(hg_error){0});
    OGRLayerH source = dataset ? GDALDatasetGetLayer(dataset, 0) : NULL;
    bool has_geometry = source && OGR_L_GetGeomType(source) != wkbNone;
    hg_gis_close(dataset);
    return !has_geometry;
}

size_t hg_layer_table_row(const hg_feature *feature) {
    return (size_t)feature->id - 1;
}

static bool add_row(hg_layer *layer, size_t row, size_t east, size_t north, hg_error *error) {
    const hg_table *table = &layer->table;
    hg_point at = {0};
    bool has_place = *hg_table_text(table, row, east) || *hg_table_text(table, row, north);
    if (has_place && !hg_table_number(table, row, east, &at.x, error)) return false;
    if (has_place && !hg_table_number(table, row, north, &at.y, error)) return false;
    OGRFeatureH record = OGR_F_Create(OGR_L_GetLayerDefn(layer->source));
    for (size_t column = 0; column < table->header.cell_count; column++)
        if (*hg_table_text(table, row, column))
            OGR_F_SetFieldString(record, (int)column, hg_table_text(table, row, column));
    if (has_place) {
        OGRGeometryH point = OGR_G_CreateGeometry(wkbPoint);
        OGR_G_SetPoint_2D(point, 0, at.x, at.y);
        OGR_F_SetGeometryDirectly(record, point);
    }
    OGR_F_SetFID(record, (GIntBig)row + 1);
    OGRErr status = OGR_L_CreateFeature(layer->source, record);
    OGR_F_Destroy(record);
    return status == OGRERR_NONE || HG_NO_MEMORY(error);
}

static bool add_rows(hg_layer *layer, size_t east, size_t north, hg_error *error) {
    const hg_table *table = &layer->table;
    layer->source = hg_layer_create_in_memory(&layer->dataset, error);
    if (!layer->source) return false;
    for (size_t column = 0; column < table->header.cell_count; column++) {
        OGRFieldDefnH field = OGR_Fld_Create(hg_table_heading(table, column), OFTString);
        OGRErr status = OGR_L_CreateField(layer->source, field, FALSE);
        OGR_Fld_Destroy(field);
        if (status != OGRERR_NONE) return HG_NO_MEMORY(error);
    }
    for (size_t row = 0; row < table->rows.count; row++)
        if (!add_row(layer, row, east, north, error)) return false;
    return true;
}

static bool find_system(hg_layer *layer, bool is_in_degrees, hg_error *error) {
    if (is_in_degrees) {
        layer->crs = hg_crs_parse("EPSG:4326", error);
        return layer->crs != NULL;
    }
    const char *prj = hg_pool_text(&layer->pool, CPLResetExtension(layer->path, "prj"), error);
    if (!prj) return false;
    if (!hg_file_exists(prj)) return true;
    char *text = hg_file_read_text(prj, &layer->pool, error);
    layer->crs = text ? hg_crs_parse_wkt(text, error) : NULL;
    return layer->crs || HG_BLAME(error, "%s", prj);
}

bool hg_layer_open_table(hg_layer *layer, hg_error *error) {
    hg_table *table = &layer->table;
    if (layer->choice.number > 0)
        return HG_REFUSE(error, "%s: name a table's sheet by |layername=", layer->name);
    if (!hg_sheet_read_named(table, layer->path, layer->choice.name, EAST "|" LONGITUDE, error))
        return false;
    size_t east = hg_table_any_column(table, EAST), north = hg_table_any_column(table, NORTH);
    bool is_in_degrees = east == HG_NO_COLUMN;
    if (is_in_degrees) {
        east = hg_table_any_column(table, LONGITUDE);
        north = hg_table_any_column(table, LATITUDE);
    }
    if (north == HG_NO_COLUMN)
        return HG_REFUSE(error, "%s has a column '%s' but none '%s'; add it", layer->path,
                         hg_table_heading(table, east), is_in_degrees ? "latitude" : "y");
    if (table->rows.count == 0)
        return HG_REFUSE(error, "%s has no row under its header; add the points", layer->path);
    return add_rows(layer, east, north, error) && find_system(layer, is_in_degrees, error);
}
