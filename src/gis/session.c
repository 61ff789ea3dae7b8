#include "gis/session.h"

#include <gdal.h>
#include <geos_c.h>
#include <proj.h>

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

void hg_gis_versions(hg_text *text) {
    hg_text_format(text, "GDAL %s, PROJ %s, GEOS %s", GDALVersionInfo("RELEASE_NAME"),
                   proj_info().version, GEOSversion());
}
