#include "gis/vector/sheet.h"

#include "base/gdal_setting.h"
#include "gis/session.h"

#include <gdal.h>
#include <ogr_api.h>
#include <string.h>

static bool read_sheet(hg_table *table, OGRLayerH sheet, hg_error *error) {
    bool ok = true;
    for (OGRFeatureH row; ok && (row = OGR_L_GetNextFeature(sheet)); OGR_F_Destroy(row)) {
        for (int i = 0; ok && i < OGR_F_GetFieldCount(row); i++)
            ok = hg_table_add_cell(table, OGR_F_GetFieldAsString(row, i), error);
        ok = ok && hg_table_end_row(table, (size_t)OGR_F_GetFID(row), error);
    }
    return ok;
}

static bool read_workbook(hg_table *table, GDALDatasetH workbook, const char *path,
                          const char *name, const char *key, hg_error *error) {
    hg_error_set(error, HG_BAD_INPUT, "%s has no sheet%s%s; add one with the table", path,
                 name ? " named " : "", name ? name : "");
    for (int i = 0; i < GDALDatasetGetLayerCount(workbook); i++) {
        if (name && !hg_word_same(name, OGR_L_GetName(GDALDatasetGetLayer(workbook, i)))) continue;
        hg_table sheet = {.path = path};
        bool read = read_sheet(&sheet, GDALDatasetGetLayer(workbook, i), error);
        bool fits = read && hg_table_find_header(&sheet, key, error);
        if (fits && !table->path) {
            *table = sheet;
            continue;
        }
        hg_table_free(&sheet);
        if (fits)
            return HG_REFUSE(error, "%s has several sheets with a column '%.*s'; keep one", path,
                             (int)strcspn(key, "|"), key);
        if (!read) return false;
    }
    return table->path != NULL;
}

static bool is_workbook(const char *path) {
    return hg_word_ends(path, ".xlsx") || hg_word_ends(path, ".xlsm") || hg_word_ends(path, ".ods");
}

bool hg_sheet_is_table(const char *path) {
    return is_workbook(path) || hg_word_ends(path, ".xls") || hg_word_ends(path, ".csv") ||
           hg_word_ends(path, ".tsv") || hg_word_ends(path, ".txt");
}

bool hg_sheet_read(hg_table *table, const char *path, const char *key, hg_error *error) {
    return hg_sheet_read_named(table, path, NULL, key, error);
}

bool hg_sheet_read_named(hg_table *table, const char *path, const char *name, const char *key,
                         hg_error *error) {
    *table = (hg_table){0};
    if (hg_word_ends(path, ".xls"))
        return HG_REFUSE(error, "%s is in Excel's old format; save it as XLSX or CSV", path);
    if (!is_workbook(path)) return hg_table_read_csv(table, path, key, error);
    hg_gis_register();
    const hg_gdal_setting settings[] = {
        hg_gdal_set("OGR_XLSX_HEADERS", "DISABLE"), hg_gdal_set("OGR_XLSX_FIELD_TYPES", "STRING"),
        hg_gdal_set("OGR_ODS_HEADERS", "DISABLE"), hg_gdal_set("OGR_ODS_FIELD_TYPES", "STRING")};
    GDALDatasetH workbook = hg_gis_open(path, HG_GIS_VECTOR, error);
    bool ok = workbook && read_workbook(table, workbook, path, name, key, error);
    hg_gis_close(workbook);
    for (size_t i = 0; i < HG_COUNT(settings); i++)
        hg_gdal_restore(settings[i]);
    return ok;
}
