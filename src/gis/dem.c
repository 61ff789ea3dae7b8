#include "gis/dem.h"

#include "base/quantity.h"

static const double LOWEST_LAND_M = -450, HIGHEST_LAND_M = 8900;

static bool settle_crs(hg_dem *dem, const char *given, const hg_crs *fallback, hg_notes *warnings,
                       hg_error *error) {
    hg_raster_file *file = &dem->file;
    if (given) {
        hg_crs_free(file->crs);
        file->crs = hg_crs_parse(given, error);
        return file->crs || HG_BLAME(error, "--dem-crs");
    }
    if (file->crs)
        return true;
    file->crs = hg_crs_copy(fallback);
    dem->borrows_crs = file->crs != NULL;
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

static bool settle_heights(hg_dem *dem, const char *given, hg_notes *warnings, hg_error *error) {
    if (given) {
        dem->height_unit_m = hg_word_same(given, "ft")      ? HG_FOOT_M
                             : hg_word_same(given, "us-ft") ? HG_US_FOOT_M
                                                            : 1;
        return true;
    }
    if (!hg_raster_file_height_unit(&dem->file, &dem->height_unit_m, error))
        return false;
    if (!isnan(dem->height_unit_m))
        return true;
    double plane_m = hg_crs_unit_m(dem->file.crs);
    dem->height_unit_m = isnan(plane_m) ? 1 : plane_m;
    if (dem->height_unit_m != 1)
        hg_notes_add(warnings,
                     "%s does not declare the unit of its heights, which are taken to be in %s "
                     "like its coordinates; if they are metres, add --dem-z-unit m",
                     dem->file.path, fabs(plane_m - HG_FOOT_M) < 1e-3 ? "feet" : "the same unit");
    return true;
}

bool hg_dem_open(hg_dem *dem, const hg_options *options, const hg_crs *fallback, hg_notes *warnings,
                 hg_error *error) {
    return hg_raster_file_open(&dem->file, options->values[HG_OPT_DEM], error) &&
           settle_crs(dem, options->values[HG_OPT_DEM_CRS], fallback, warnings, error) &&
           settle_heights(dem, options->values[HG_OPT_DEM_Z_UNIT], warnings, error);
}

bool hg_dem_choose_frame(hg_dem *dem, hg_point middle, hg_frame *frame, hg_notes *warnings,
                         hg_error *error) {
    return (hg_frame_choose(frame, dem->file.crs, middle, error) ||
            HG_BLAME(error, "%s", dem->file.path)) &&
           hg_projection_open(&dem->file.projection, dem->file.crs, frame, dem->file.path, warnings,
                              error);
}

typedef struct {
    double unit_m;
    double odd_value; /* one that no land has, or NaN */
} heights;

static bool to_metres(double *values, size_t count, void *user, hg_error *error) {
    heights *h = user;
    (void)error;
    for (size_t i = 0; i < count; i++) {
        double height_m = values[i] * h->unit_m;
        if (height_m < LOWEST_LAND_M || height_m > HIGHEST_LAND_M) {
            h->odd_value = values[i];
            height_m = NAN;
        }
        values[i] = height_m;
    }
    return true;
}

bool hg_dem_read(const hg_dem *dem, hg_box box, hg_raster *terrain, hg_zone *no_data, hg_pool *pool,
                 hg_notes *warnings, hg_error *error) {
    heights h = {dem->height_unit_m, NAN};
    if (!hg_raster_file_read(&dem->file, (hg_window_request){box, to_metres, &h, no_data}, terrain,
                             pool, error))
        return false;
    if (!isnan(h.odd_value))
        hg_notes_add(warnings,
                     "%s has heights that no land has, such as %.8g, which count as nodata; "
                     "declare its nodata value, or check --dem-z-unit",
                     dem->file.path, h.odd_value);
    return true;
}
