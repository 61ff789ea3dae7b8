#include "gis/raster/raster_file.h"
#include "base/quantity.h"
#include "gis/gdal_calls.h"

hg_point hg_raster_file_place(const hg_raster_file *file, double column, double row) {
    hg_point at;
    GDALApplyGeoTransform((double *)file->to_source, column, row, &at.x, &at.y);
    return at;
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

bool hg_raster_file_open(hg_raster_file *file, const char *path, hg_error *error) {
    /* GeoTIFF 1.0 hides its vertical system otherwise. */
    hg_gdal_setting compound = hg_gdal_set("GTIFF_REPORT_COMPD_CS", "YES");
    *file = (hg_raster_file){.path = path, .dataset = hg_gis_open(path, HG_GIS_RASTER, error)};
    if (!file->dataset && hg_file_is_folder(path)) file->dataset = hg_tile_folder_join(path, error);
    if (file->dataset) file->crs = hg_crs_adopt(GDALGetSpatialRef(file->dataset));
    hg_gdal_restore(compound);
    if (!file->dataset) return false;
    if (!find_bands(file, error)) return false;
    int has_no_data;
    file->no_data = GDALGetRasterNoDataValue(file->band, &has_no_data);
    if (!has_no_data) file->no_data = NAN;
    file->size = (hg_point){GDALGetRasterXSize(file->dataset), GDALGetRasterYSize(file->dataset)};
    file->scale = GDALGetRasterScale(file->band, NULL);
    file->offset = GDALGetRasterOffset(file->band, NULL);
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
    hg_point size = file->size;
    return hg_box_join(
        hg_box_of(hg_raster_file_place(file, 0, 0), hg_raster_file_place(file, size.x, size.y)),
        hg_box_of(hg_raster_file_place(file, size.x, 0), hg_raster_file_place(file, 0, size.y)));
}

double hg_raster_file_scaled(const hg_raster_file *file, double stored) {
    return stored * file->scale + file->offset;
}

const char *hg_raster_file_unit(const hg_raster_file *file) {
    return GDALGetRasterUnitType(file->band);
}

const char *hg_raster_file_description(const hg_raster_file *file) {
    return GDALGetDescription(file->band);
}

double hg_height_unit_of_system(void *declared) {
    return declared && OSRIsCompound(declared) ? OSRGetTargetLinearUnits(declared, "VERT_CS", NULL)
                                               : NAN;
}

double hg_height_unit_named(const char *name) {
    static const struct {
        double metres;
        const char *names[6];
    } UNITS[] = {{1, {"m", "metre", "metres", "meter", "meters"}},
                 {HG_FOOT_M, {"ft", "foot", "feet", "international foot"}},
                 {HG_US_FOOT_M, {"US survey foot", "US survey feet", "us-ft", "ftUS", "Foot_US"}},
                 {0.1, {"dm"}},
                 {0.01, {"cm", "centimetre", "centimetres", "centimeter", "centimeters"}},
                 {0.001, {"mm"}}};
    for (size_t i = 0; i < HG_COUNT(UNITS); i++)
        if (CSLFindString((CSLConstList)UNITS[i].names, name) >= 0) return UNITS[i].metres;
    return NAN;
}
