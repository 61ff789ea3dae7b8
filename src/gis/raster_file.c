#include "gis/raster_file.h"

#include "base/gdal_setting.h"
#include "base/quantity.h"
#include "gis/session.h"

#include <cpl_string.h>
#include <gdal.h>
#include <string.h>

static hg_point apply(const double *transform, hg_point at) {
    return (hg_point){transform[0] + at.x * transform[1] + at.y * transform[2],
                      transform[3] + at.x * transform[4] + at.y * transform[5]};
}

bool hg_raster_file_open(hg_raster_file *file, const char *path, hg_error *error) {
    /* GeoTIFF 1.0 hides its vertical system otherwise. */
    hg_gdal_setting compound = hg_gdal_set("GTIFF_REPORT_COMPD_CS", "YES");
    *file = (hg_raster_file){.path = path, .dataset = hg_gis_open(path, HG_GIS_RASTER, error)};
    if (file->dataset)
        file->crs = hg_crs_adopt(GDALGetSpatialRef(file->dataset));
    hg_gdal_restore(compound);
    if (!file->dataset)
        return false;
    int bands = GDALGetRasterCount(file->dataset);
    if (bands == 2 &&
        GDALGetRasterColorInterpretation(GDALGetRasterBand(file->dataset, 2)) == GCI_AlphaBand)
        bands = 1;
    if (bands != 1)
        return HG_REFUSE(error,
                         "%s has %d bands; extract the one to use, as with gdal_translate -b", path,
                         bands);
    file->band = GDALGetRasterBand(file->dataset, 1);
    file->cache_bytes = GDALGetCacheUsed64();
    if (GDALGetGeoTransform(file->dataset, file->to_source) != CE_None ||
        !GDALInvGeoTransform(file->to_source, file->to_cell))
        return HG_REFUSE(error, "%s does not say where it lies; georeference it", path);
    return true;
}

void hg_raster_file_free(hg_raster_file *file) {
    hg_projection_free(&file->projection);
    hg_crs_free(file->crs);
    hg_gis_close(file->dataset);
    *file = (hg_raster_file){0};
}

hg_box hg_raster_file_extent(const hg_raster_file *file) {
    double columns = GDALGetRasterXSize(file->dataset), rows = GDALGetRasterYSize(file->dataset);
    const double *transform = file->to_source;
    return hg_box_join(
        hg_box_of(apply(transform, (hg_point){0, 0}), apply(transform, (hg_point){columns, rows})),
        hg_box_of(apply(transform, (hg_point){columns, 0}), apply(transform, (hg_point){0, rows})));
}

hg_point hg_raster_file_size(const hg_raster_file *file) {
    return (hg_point){GDALGetRasterXSize(file->dataset), GDALGetRasterYSize(file->dataset)};
}

double hg_raster_file_scaled(const hg_raster_file *file, double stored) {
    return stored * GDALGetRasterScale(file->band, NULL) + GDALGetRasterOffset(file->band, NULL);
}

static double band_unit_m(const char *name) {
    static const struct {
        const char *name;
        double metres;
    } UNITS[] = {{"m", 1},
                 {"metre", 1},
                 {"metres", 1},
                 {"meter", 1},
                 {"meters", 1},
                 {"ft", HG_FOOT_M},
                 {"foot", HG_FOOT_M},
                 {"feet", HG_FOOT_M},
                 {"international foot", HG_FOOT_M},
                 {"US survey foot", HG_US_FOOT_M},
                 {"US survey feet", HG_US_FOOT_M},
                 {"us-ft", HG_US_FOOT_M},
                 {"ftUS", HG_US_FOOT_M},
                 {"Foot_US", HG_US_FOOT_M},
                 {"dm", 0.1},
                 {"cm", 0.01},
                 {"centimetre", 0.01},
                 {"mm", 0.001}};
    for (size_t i = 0; i < HG_COUNT(UNITS); i++)
        if (hg_word_same(name, UNITS[i].name))
            return UNITS[i].metres;
    return NAN;
}

bool hg_raster_file_height_unit(const hg_raster_file *file, double *unit_m, hg_error *error) {
    double of_system = hg_crs_height_unit_m(GDALGetSpatialRef(file->dataset));
    const char *name = GDALGetRasterUnitType(file->band);
    double of_band = band_unit_m(name);
    *unit_m = isnan(of_system) ? of_band : of_system;
    if (fabs(*unit_m / of_band - 1) > 1e-3)
        return HG_REFUSE(error,
                         "%s gives its heights as '%s' in the band, but in another unit in its "
                         "coordinate system; say which with --dem-z-unit",
                         file->path, name);
    if (isnan(*unit_m) && *name && !hg_word_same(name, "unknown") &&
        !hg_word_same(name, "unspecified"))
        return HG_REFUSE(
            error,
            "%s gives its heights in '%s', which is no known unit; say which with --dem-z-unit",
            file->path, name);
    return true;
}

static double first_tile_unit_m(const hg_raster_file *file) {
    char **paths = GDALGetFileList(file->dataset), **path = paths;
    /* The list starts with the VRT itself, and its overviews and other side files. */
    while (path && *path && hg_word_starts(*path, *paths))
        path++;
    hg_raster_file tile = {0};
    double unit_m = NAN;
    bool ok = path && *path && hg_raster_file_open(&tile, *path, NULL) &&
              hg_raster_file_height_unit(&tile, &unit_m, NULL);
    hg_raster_file_free(&tile);
    CSLDestroy(paths);
    return ok ? unit_m : NAN;
}

double hg_raster_file_tile_height_unit_m(const hg_raster_file *file) {
    if (!hg_word_same(GDALGetDriverShortName(GDALGetDatasetDriver(file->dataset)), "VRT"))
        return NAN;
    double unit_m = first_tile_unit_m(file);
    const char *source =
        isnan(unit_m) ? NULL
                      : CSLFetchNameValue(GDALGetMetadata(file->band, "vrt_sources"), "source_0");
    return source && !strstr(source, "<ScaleRatio") && !strstr(source, "<LUT") ? unit_m : NAN;
}
