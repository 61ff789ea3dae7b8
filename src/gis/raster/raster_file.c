#include "gis/raster/raster_file.h"

#include "base/file.h"
#include "base/gdal_setting.h"
#include "gis/dataset.h"
#include "gis/raster/tiles.h"

#include <gdal.h>

static hg_point apply(const double *transform, hg_point at) {
    return (hg_point){transform[0] + at.x * transform[1] + at.y * transform[2],
                      transform[3] + at.x * transform[4] + at.y * transform[5]};
}

static bool find_bands(hg_raster_file *file, hg_error *error) {
    int count = 0;
    for (int i = 1; i <= GDALGetRasterCount(file->dataset); i++) {
        GDALRasterBandH band = GDALGetRasterBand(file->dataset, i);
        if (GDALGetRasterColorInterpretation(band) == GCI_AlphaBand)
            file->alpha = band;
        else if (count++ == 0)
            file->band = band;
    }
    if (count > 1 && GDALGetRasterColorInterpretation(file->band) == GCI_RedBand)
        return HG_REFUSE(error,
                         "%s is a colour picture of %d bands, as of a hillshade or a rendered map; "
                         "give the raster of values that it was made from",
                         file->path, count);
    if (count == 1) return true;
    return HG_REFUSE(error, "%s has %d bands; extract the one to use, as with gdal_translate -b",
                     file->path, count);
}

static void *open_dataset(const char *path, hg_error *error) {
    void *dataset = hg_gis_open(path, HG_GIS_RASTER, error);
    if (dataset) return dataset;
    return hg_file_is_folder(path) ? hg_tile_folder_join(path, error) : NULL;
}

bool hg_raster_file_open(hg_raster_file *file, const char *path, hg_error *error) {
    /* GeoTIFF 1.0 hides its vertical system otherwise. */
    hg_gdal_setting compound = hg_gdal_set("GTIFF_REPORT_COMPD_CS", "YES");
    *file = (hg_raster_file){.path = path, .dataset = open_dataset(path, error)};
    if (file->dataset) file->crs = hg_crs_adopt(GDALGetSpatialRef(file->dataset));
    hg_gdal_restore(compound);
    if (!file->dataset) return false;
    if (!find_bands(file, error)) return false;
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

const char *hg_raster_file_unit(const hg_raster_file *file) {
    return GDALGetRasterUnitType(file->band);
}

const char *hg_raster_file_description(const hg_raster_file *file) {
    return GDALGetDescription(file->band);
}

double hg_raster_file_no_data(const hg_raster_file *file) {
    int is_declared;
    double value = GDALGetRasterNoDataValue(file->band, &is_declared);
    return is_declared ? value : NAN;
}
