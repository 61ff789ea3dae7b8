#include "gis/session.h"

#include "base/file.h"
#include "gis/archive.h"

#include <cpl_conv.h>
#include <gdal.h>
#include <geos_c.h>
#include <proj.h>
#include <string.h>

void hg_gis_register(void) {
#pragma omp critical(hg_gis_register)
    if (!GDALGetDriverByName("GPKG")) GDALAllRegister();
}

/* Unlike GDAL's own quiet handler, this one drops debug output too. */
static void CPL_STDCALL keep_quiet(CPLErr level, CPLErrorNum number, const char *message) {
    (void)level;
    (void)number;
    (void)message;
}

void hg_gis_enter(void) {
    CPLPushErrorHandler(keep_quiet);
    CPLErrorReset();
}

void hg_gis_leave(void) {
    CPLPopErrorHandler();
}

const char *hg_gis_complaint(void) {
    return *CPLGetLastErrorMsg() ? CPLGetLastErrorMsg() : "GDAL gives no reason";
}

static GDALDatasetH open_named(const char *name, hg_gis_kind kind) {
    unsigned flags =
        (kind == HG_GIS_RASTER ? GDAL_OF_RASTER : GDAL_OF_VECTOR) | GDAL_OF_VERBOSE_ERROR;
    CPLErrorReset();
    return GDALOpenEx(name, flags, NULL, NULL, NULL);
}

static bool opens_as(const char *path, hg_gis_kind kind) {
    hg_text name = {0};
    GDALDatasetH dataset =
        hg_archive_resolve(path, kind, &name, NULL) ? open_named(hg_text_get(&name), kind) : NULL;
    hg_text_free(&name);
    bool opens = dataset && (kind == HG_GIS_RASTER ? GDALGetRasterCount(dataset)
                                                   : GDALDatasetGetLayerCount(dataset)) > 0;
    hg_gis_close(dataset);
    return opens;
}

bool hg_gis_is_raster(const char *path) {
    return !opens_as(path, HG_GIS_VECTOR) && opens_as(path, HG_GIS_RASTER);
}

static void explain(const char *path, hg_gis_kind kind, hg_error *error) {
    static const char *const NAMES[] = {[HG_GIS_RASTER] = "raster", [HG_GIS_VECTOR] = "vector"};
    hg_gis_kind other = kind == HG_GIS_RASTER ? HG_GIS_VECTOR : HG_GIS_RASTER;
    hg_text name = {0};
    hg_error_set(error, HG_BAD_INPUT, "%s cannot be read as %s data (%s); check the file", path,
                 NAMES[kind], hg_gis_complaint());
    if (strstr(hg_gis_complaint(), "SHAPE_RESTORE_SHX"))
        hg_error_set(error, HG_BAD_INPUT,
                     "%s lacks its .shx file; copy that beside it, or export the layer again",
                     path);
    else if (opens_as(path, other))
        hg_error_set(error, HG_BAD_INPUT, "%s holds %s data; give %s data here", path, NAMES[other],
                     NAMES[kind]);
    else if (!hg_file_exists(path) || (hg_file_is_folder(path) && !strstr(path, ".gdb")))
        (void)hg_file_need(path, error);
    else /* an option that takes either kind tries vectors last */
        (void)hg_archive_resolve(path, other, &name, error);
    hg_text_free(&name);
}

void *hg_gis_open(const char *path, hg_gis_kind kind, hg_error *error) {
    hg_text name = {0};
    GDALDatasetH dataset = NULL;
    if (hg_archive_resolve(path, kind, &name, error)) {
        dataset = open_named(hg_text_get(&name), kind);
        if (!dataset) explain(path, kind, error);
    }
    hg_text_free(&name);
    return dataset;
}

void hg_gis_close(void *dataset) {
    if (dataset) GDALClose(dataset);
}

void hg_gis_versions(hg_text *text) {
    hg_text_format(text, "GDAL %s, PROJ %s, GEOS %s", GDALVersionInfo("RELEASE_NAME"),
                   proj_info().version, GEOSversion());
}
