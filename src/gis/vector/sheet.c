#include "gis/vector/sheet.h"

#include "base/gdal_setting.h"
#include "gis/dataset.h"
#include "gis/session.h"

#include <cpl_string.h>
#include <gdal.h>
#include <string.h>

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

static bool is_workbook(const char *path) {
    static const char *const ENDINGS[] = {"xlsx", "xlsm", "ods", NULL};
    return CSLFindString((CSLConstList)ENDINGS, CPLGetExtension(path)) >= 0;
}

bool hg_sheet_is_table(const char *path) {
    static const char *const ENDINGS[] = {"xls", "csv", "tsv", "txt", NULL};
    return is_workbook(path) || CSLFindString((CSLConstList)ENDINGS, CPLGetExtension(path)) >= 0;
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
    bool ok = read_workbook(table, workbook, path, name, key, error);
    hg_gis_close(workbook);
    for (size_t i = 0; i < HG_COUNT(settings); i++)
        hg_gdal_restore(settings[i]);
    return ok;
}
