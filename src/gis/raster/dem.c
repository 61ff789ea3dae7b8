#include "gis/raster/dem.h"
#include "base/quantity.h"
#include "gis/gdal_calls.h"

static bool settle_crs(hg_dem *dem, const char *given, const hg_crs *fallback, hg_notes *warnings,
                       hg_error *error) {
    hg_raster_file *file = &dem->file;
    if (given) {
        hg_crs_free(file->crs);
        file->crs = hg_crs_parse(given, error);
        return file->crs ? true : HG_BLAME(error, "--dem-crs");
    }
    dem->borrows_crs = hg_crs_borrow(&file->crs, fallback);
    if (file->crs && !dem->borrows_crs) return true;
    if (!file->crs && hg_hypot(file->to_source[1], file->to_source[4]) < 0.01)
        return HG_REFUSE(error,
                         "%s declares no coordinate system, and its cells are too small to be "
                         "metres; name it with --dem-crs",
                         file->path);
    hg_notes_add(
        warnings,
        "%s declares no coordinate system, and is taken to be in %s%s; --dem-crs names another",
        file->path, hg_crs_name(file->crs), file->crs ? ", like the units" : "");
    return true;
}

static const char *unit_name(double unit_m) {
    return unit_m == 1                       ? HG_STORED("metres")
           : fabs(unit_m - HG_FOOT_M) < 1e-3 ? HG_STORED("feet")
                                             : "the same unit";
}

/* The unit of heights that a file declares; NaN if it declares none. */
static bool read_declared_unit(const hg_raster_file *file, double *unit_m, hg_error *error) {
    double of_system = hg_height_unit_of_system(GDALGetSpatialRef(file->dataset));
    const char *name = GDALGetRasterUnitType(file->band);
    double of_band = hg_height_unit_named(name);
    *unit_m = isnan(of_system) ? of_band : of_system;
    if (fabs(*unit_m / of_band - 1) > 1e-3)
        return HG_REFUSE(error,
                         "%s gives its heights as '%s' in the band, but in another unit in its "
                         "coordinate system; say which with --dem-z-unit",
                         file->path, name);
    if (!*name) return true;
    if (isnan(*unit_m) && !hg_gis_is_among(name, "unknown unspecified"))
        return HG_REFUSE(
            error,
            "%s gives its heights in '%s', which is no known unit; say which with --dem-z-unit",
            file->path, name);
    return true;
}

static double unit_of_first_tile_m(const hg_raster_file *vrt, hg_sources *sources) {
    if (!hg_sources_list_raster(sources, vrt->dataset, NULL)) return NAN;
    /* The list starts with the VRT itself and its side files. */
    for (size_t i = 1; i < sources->files.count; i++) {
        if (hg_word_starts(sources->files.items[i], sources->files.items[0])) continue;
        hg_raster_file tile;
        double unit_m = NAN;
        bool is_open = hg_raster_file_open(&tile, sources->files.items[i], NULL);
        if (is_open && !read_declared_unit(&tile, &unit_m, NULL)) unit_m = NAN;
        hg_raster_file_free(&tile);
        return unit_m;
    }
    return NAN;
}

/* gdalbuildvrt drops the unit that the tiles declare. It holds for a VRT that hands on their values
 * as they are; for any other file this is NaN. */
static double unit_behind_vrt_m(const hg_raster_file *file) {
    if (!hg_gis_has_driver(file->dataset, "VRT")) return NAN;
    hg_sources sources = {0};
    double unit_m = unit_of_first_tile_m(file, &sources);
    hg_sources_free(&sources);
    if (isnan(unit_m)) return NAN;
    const char *xml = CSLFetchNameValue(GDALGetMetadata(file->band, "vrt_sources"), "source_0");
    if (!xml) return NAN;
    return strstr(xml, "<ScaleRatio") || strstr(xml, "<LUT") ? NAN : unit_m;
}

static double unit_of_system_m(const char *text) {
    OGRSpatialReferenceH parsed = OSRNewSpatialReference(NULL);
    bool is_known = OSRSetFromUserInput(parsed, text) == OGRERR_NONE;
    double unit_m = is_known ? hg_height_unit_of_system(parsed) : NAN;
    OSRRelease(parsed);
    return unit_m;
}

/* The unit of heights is from the settings, the file, its first tile, or else its coordinates. */
static bool settle_heights(hg_dem *dem, const hg_dem_settings *settings, hg_notes *warnings,
                           hg_error *error) {
    if (settings->z_unit) {
        dem->height_unit_m = hg_height_unit_named(settings->z_unit);
        return true;
    }
    dem->height_unit_m = settings->crs ? unit_of_system_m(settings->crs) : NAN;
    if (!isnan(dem->height_unit_m)) return true;
    if (!read_declared_unit(&dem->file, &dem->height_unit_m, error)) return false;
    if (!isnan(dem->height_unit_m)) return true;
    double plane_m = hg_crs_unit_m(dem->file.crs);
    dem->height_unit_m = isnan(plane_m) ? 1 : plane_m;
    double of_tile_m = unit_behind_vrt_m(&dem->file);
    if (fabs(of_tile_m / dem->height_unit_m - 1) > 1e-3)
        hg_notes_add(warnings,
                     "%s does not declare the unit of its heights, which is taken from its first "
                     "tile, as %.4g m; --dem-z-unit names another",
                     dem->file.path, of_tile_m);
    dem->guesses_unit = isnan(of_tile_m);
    if (!dem->guesses_unit)
        dem->height_unit_m = of_tile_m;
    else if (dem->height_unit_m != 1)
        hg_notes_add(warnings,
                     "%s does not declare the unit of its heights, which are taken to be in %s "
                     "like its coordinates; if they are metres, add --dem-z-unit m",
                     dem->file.path, unit_name(plane_m));
    return true;
}

void hg_dem_note_assumptions(const hg_dem *dem, hg_notes *assumptions) {
    if (dem->guesses_unit)
        hg_notes_add(assumptions,
                     "The DEM does not declare the unit of its heights, which are taken to be in "
                     "%s%s; --dem-z-unit names another.",
                     unit_name(dem->height_unit_m),
                     dem->height_unit_m == 1 ? "" : " like its coordinates");
}

bool hg_dem_open(hg_dem *dem, const hg_dem_settings *settings, const hg_crs *fallback,
                 hg_notes *warnings, hg_error *error) {
    if (!hg_raster_file_open(&dem->file, settings->file.path, error)) return false;
    if (!settle_crs(dem, settings->crs, fallback, warnings, error)) return false;
    if (!settle_heights(dem, settings, warnings, error)) return false;
    if (!settings->z_unit && !hg_dem_check(&dem->file, dem->height_unit_m, error)) return false;
    dem->rim = hg_dem_find_rim(&dem->file, dem->height_unit_m);
    return true;
}

bool hg_dem_choose_frame(hg_dem *dem, hg_point middle, hg_frame *frame, hg_notes *warnings,
                         hg_error *error) {
    hg_raster_file *file = &dem->file;
    if (!hg_frame_choose(frame, file->crs, middle, error)) return HG_BLAME(error, "%s", file->path);
    return hg_projection_open(&file->projection, file->crs, frame, file->path, warnings, error);
}
