#include "gis/vector/point_table.h"

#include "base/file.h"
#include "base/plane.h"
#include "gis/dataset.h"
#include "gis/vector/sheet.h"

#include <cpl_conv.h>
#include <gdal.h>

#define EAST "x|easting|east|point_x|x_coord|coord_x|x_m|easting_m|utm_x|utm_e|rechtswert"
#define NORTH "y|northing|north|point_y|y_coord|coord_y|y_m|northing_m|utm_y|utm_n|hochwert"
#define LONGITUDE "longitude|lon|long|lng"
#define LATITUDE "latitude|lat"

bool hg_point_table_is_meant(const hg_layer_request *request) {
    if (request->kind != HG_POINTS || !hg_sheet_is_table(request->path)) return false;
    GDALDatasetH dataset = hg_gis_open(request->path, HG_GIS_VECTOR, NULL);
    OGRLayerH source = dataset ? GDALDatasetGetLayer(dataset, 0) : NULL;
    OGRwkbGeometryType type = source ? OGR_L_GetGeomType(source) : wkbNone;
    hg_gis_close(dataset);
    return type == wkbNone;
}

static bool add_row(OGRLayerH layer, const hg_table *table, size_t row, size_t east, size_t north,
                    hg_error *error) {
    hg_point at = {0};
    bool has_place = *hg_table_text(table, row, east) || *hg_table_text(table, row, north);
    if (has_place) {
        if (!hg_table_number(table, row, east, &at.x, error)) return false;
        if (!hg_table_number(table, row, north, &at.y, error)) return false;
    }
    OGRFeatureH record = OGR_F_Create(OGR_L_GetLayerDefn(layer));
    for (size_t column = 0; column < table->header.cell_count; column++)
        if (*hg_table_text(table, row, column))
            OGR_F_SetFieldString(record, (int)column, hg_table_text(table, row, column));
    if (has_place) {
        OGRGeometryH point = OGR_G_CreateGeometry(wkbPoint);
        OGR_G_SetPoint_2D(point, 0, at.x, at.y);
        OGR_F_SetGeometryDirectly(record, point);
    }
    OGR_F_SetFID(record, (GIntBig)row + 1);
    OGRErr status = OGR_L_CreateFeature(layer, record);
    OGR_F_Destroy(record);
    if (status != OGRERR_NONE) return HG_NO_MEMORY(error);
    return true;
}

static bool add_rows(OGRLayerH layer, const hg_table *table, size_t east, size_t north,
                     hg_error *error) {
    for (size_t column = 0; column < table->header.cell_count; column++)
        if (!hg_gis_add_field(layer, hg_table_heading(table, column), OFTString, error))
            return false;
    for (size_t row = 0; row < table->rows.count; row++)
        if (!add_row(layer, table, row, east, north, error)) return false;
    return true;
}

static bool read_prj(hg_table *table, hg_crs **crs, hg_error *error) {
    const char *prj = hg_pool_text(&table->pool, CPLResetExtension(table->path, "prj"), error);
    if (!prj) return false;
    if (!hg_file_exists(prj)) return true;
    char *text = hg_file_read_text(prj, &table->pool, error);
    *crs = text ? hg_crs_parse_wkt(text, error) : NULL;
    if (!*crs) return HG_BLAME(error, "%s", prj);
    return true;
}

bool hg_point_table_read(hg_table *table, const hg_layer_request *request, void *layer,
                         hg_crs **crs, hg_error *error) {
    if (request->choice.number > 0)
        return HG_REFUSE(error, "%s: name a table's sheet by |layername=", request->name);
    if (!hg_sheet_read_named(table, request->path, request->choice.name, EAST "|" LONGITUDE, error))
        return false;
    size_t east = hg_table_any_column(table, EAST), north = hg_table_any_column(table, NORTH);
    bool is_in_degrees = east == HG_NO_COLUMN;
    if (is_in_degrees) {
        east = hg_table_any_column(table, LONGITUDE);
        north = hg_table_any_column(table, LATITUDE);
    }
    if (north == HG_NO_COLUMN)
        return HG_REFUSE(error, "%s has a column '%s' but none '%s'; add it", request->path,
                         hg_table_heading(table, east), is_in_degrees ? "latitude" : "y");
    if (table->rows.count == 0)
        return HG_REFUSE(error, "%s has no row under its header; add the points", request->path);
    if (!add_rows(layer, table, east, north, error)) return false;
    if (!is_in_degrees) return read_prj(table, crs, error);
    *crs = hg_crs_parse("EPSG:4326", error);
    return *crs != NULL;
}
