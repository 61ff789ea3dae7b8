/* Tables in whichever form people keep them, and layers of points made of them. */
#include "gis/vector/layer_steps.h"

static bool add_row(hg_table *table, OGRFeatureH row, hg_error *error) {
    for (int i = 0; i < OGR_F_GetFieldCount(row); i++)
        if (!hg_table_add_cell(table, OGR_F_GetFieldAsString(row, i), error)) return false;
    return hg_table_end_row(table, (size_t)OGR_F_GetFID(row), error);
}

/* Makes the sheet the table if it has the column `key`. `rows` is left for the caller to free. */
static bool try_sheet(hg_table *table, OGRLayerH sheet, hg_table *rows, const char *key,
                      hg_error *error) {
    for (OGRFeatureH row; (row = OGR_L_GetNextFeature(sheet));) {
        bool ok = add_row(rows, row, error);
        OGR_F_Destroy(row);
        if (!ok) return false;
    }
    if (!hg_table_find_header(rows, key, error)) return true;
    if (table->path)
        return HG_REFUSE(error, "%s has several sheets with a column '%.*s'; keep one", table->path,
                         (int)strcspn(key, "|"), key);
    *table = *rows;
    *rows = (hg_table){0};
    return true;
}

/* If no sheet fits, the error is that of the last one that was tried. */
static bool read_workbook(hg_table *table, GDALDatasetH workbook, const char *path,
                          const char *name, const char *key, hg_error *error) {
    if (!workbook) return false;
    hg_error_set(error, HG_BAD_INPUT, "%s has no sheet%s%s; add one with the table", path,
                 name ? " named " : "", name ? name : "");
    for (int i = 0; i < GDALDatasetGetLayerCount(workbook); i++) {
        OGRLayerH sheet = GDALDatasetGetLayer(workbook, i);
        if (name && !hg_word_same(name, OGR_L_GetName(sheet))) continue;
        hg_table rows = {.path = path};
        bool ok = try_sheet(table, sheet, &rows, key, error);
        hg_table_free(&rows);
        if (!ok) return false;
    }
    return table->path != NULL;
}

#define WORKBOOKS "xlsx xlsm ods"

bool hg_sheet_is_table(const char *path) {
    return hg_gis_is_among(CPLGetExtension(path), WORKBOOKS " xls csv tsv txt");
}

/* Of a workbook it reads only the sheet of this name, unless that is NULL. */
static bool read_table(hg_table *table, const char *path, const char *name, const char *key,
                       hg_error *error) {
    *table = (hg_table){0};
    if (hg_word_ends(path, ".xls"))
        return HG_REFUSE(error, "%s is in Excel's old format; save it as XLSX or CSV", path);
    if (!hg_gis_is_among(CPLGetExtension(path), WORKBOOKS))
        return hg_table_read_csv(table, path, key, error);
    hg_gis_register();
    const hg_gdal_setting settings[] = {
        hg_gdal_set("OGR_XLSX_HEADERS", "DISABLE"), hg_gdal_set("OGR_XLSX_FIELD_TYPES", "STRING"),
        hg_gdal_set("OGR_ODS_HEADERS", "DISABLE"), hg_gdal_set("OGR_ODS_FIELD_TYPES", "STRING")};
    GDALDatasetH workbook = hg_gis_open(path, HG_GIS_VECTOR, error);
    bool ok = read_workbook(table, workbook, path, name, key, error);
    hg_gis_close(workbook);
    for (size_t i = 0; i < HG_COUNT(settings); i++)
        hg_gdal_restore(settings[i]);
    return ok;
}

bool hg_sheet_read(hg_table *table, const char *path, const char *key, hg_error *error) {
    return read_table(table, path, NULL, key, error);
}

#define EAST "x|easting|east|point_x|x_coord|coord_x|x_m|easting_m|utm_x|utm_e|rechtswert"
#define NORTH "y|northing|north|point_y|y_coord|coord_y|y_m|northing_m|utm_y|utm_n|hochwert"
#define LONGITUDE "longitude|lon|long|lng"
#define LATITUDE "latitude|lat"

bool hg_point_table_is_meant(const hg_layer *layer) {
    if (layer->kind != HG_POINTS || !hg_sheet_is_table(layer->path)) return false;
    GDALDatasetH dataset = hg_gis_open(layer->path, HG_GIS_VECTOR, NULL);
    OGRLayerH source = dataset ? GDALDatasetGetLayer(dataset, 0) : NULL;
    OGRwkbGeometryType type = source ? OGR_L_GetGeomType(source) : wkbNone;
    hg_gis_close(dataset);
    return type == wkbNone;
}

static bool add_point(OGRLayerH layer, const hg_table *table, size_t row, size_t east, size_t north,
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

static bool read_prj(hg_table *table, hg_crs **crs, hg_error *error) {
    const char *prj = hg_pool_text(&table->pool, CPLResetExtension(table->path, "prj"), error);
    if (!prj) return false;
    if (!hg_file_exists(prj)) return true;
    char *text = hg_file_read_text(prj, &table->pool, error);
    if (!text) return HG_BLAME(error, "%s", prj);
    *crs = hg_crs_parse_wkt(text);
    if (*crs) return true;
    return HG_REFUSE(error, "%s: it holds no coordinate system as WKT; export it again", prj);
}

bool hg_point_table_read(hg_layer *layer, hg_error *error) {
    hg_table *table = &layer->table;
    layer->source = hg_gis_create_memory_layer(&layer->dataset, error);
    if (!layer->source) return false;
    if (!HG_APPEND(&layer->sources, layer->source, error)) return false;
    if (layer->choice.number > 0)
        return HG_REFUSE(error, "%s: name a table's sheet by |layername=", layer->name);
    if (!read_table(table, layer->path, layer->choice.name, EAST "|" LONGITUDE, error))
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
    for (size_t column = 0; column < table->header.cell_count; column++)
        if (!hg_gis_add_field(layer->source, hg_table_heading(table, column), OFTString, error))
            return false;
    for (size_t row = 0; row < table->rows.count; row++)
        if (!add_point(layer->source, table, row, east, north, error)) return false;
    if (!is_in_degrees) return read_prj(table, &layer->crs, error);
    layer->crs = hg_crs_parse("EPSG:4326", error);
    return layer->crs != NULL;
}
