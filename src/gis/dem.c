#include "gis/dem.h"

#include "base/quantity.h"

static const double LOWEST_LAND_M = -450, HIGHEST_LAND_M = 8900;

/* A step between two cells that is both this high and this steep is seldom real. */
static const double CLIFF_M = 50, CLIFF_SLOPE = 4;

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

static bool settle_heights(hg_dem *dem, const hg_options *options, hg_notes *warnings,
                           hg_error *error) {
    const char *given = options->values[HG_OPT_DEM_Z_UNIT],
               *system = options->values[HG_OPT_DEM_CRS];
    if (given) {
        dem->height_unit_m = hg_word_same(given, "ft")      ? HG_FOOT_M
                             : hg_word_same(given, "us-ft") ? HG_US_FOOT_M
                                                            : 1;
        return true;
    }
    dem->height_unit_m = system ? hg_crs_parse_height_unit_m(system) : NAN;
    if (isnan(dem->height_unit_m) &&
        !hg_raster_file_height_unit(&dem->file, &dem->height_unit_m, error))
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
           settle_heights(dem, options, warnings, error);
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
    bool has_false_zeros;
    double cliff_m;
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

/* The greatest step between neighbouring cells, apart from those beside an exact 0, and among
 * those. */
typedef struct {
    double other_m, from_zero_m;
} steps;

static steps measure_steps(const hg_raster *terrain) {
    steps most = {0, 0};
    for (size_t row = 0; row < terrain->rows; row++)
        for (size_t column = 0; column < terrain->columns; column++) {
            const float *cell = &terrain->cells[row * terrain->columns + column];
            const float neighbours[] = {cell[column + 1 < terrain->columns],
                                        cell[row + 1 < terrain->rows ? terrain->columns : 0]};
            for (size_t i = 0; i < HG_COUNT(neighbours); i++) {
                double *step_m =
                    *cell == 0 || neighbours[i] == 0 ? &most.from_zero_m : &most.other_m;
                *step_m = hg_max(fabs((double)*cell - neighbours[i]), *step_m);
            }
        }
    return most;
}

static void drop_false_zeros(hg_raster *terrain, void *user) {
    heights *h = user;
    steps most = measure_steps(terrain);
    double cliff_m = hg_max(CLIFF_M, CLIFF_SLOPE * terrain->cell_m);
    h->has_false_zeros = most.from_zero_m > cliff_m;
    h->cliff_m = most.other_m > cliff_m ? most.other_m : 0;
    for (size_t i = 0; h->has_false_zeros && i < terrain->columns * terrain->rows; i++)
        if (terrain->cells[i] == 0)
            terrain->cells[i] = NAN;
}

bool hg_dem_read(const hg_dem *dem, hg_box box, hg_raster *terrain, hg_zone *no_data, hg_pool *pool,
                 hg_notes *warnings, hg_error *error) {
    heights h = {.unit_m = dem->height_unit_m, .odd_value = NAN};
    hg_window_request request = {.box = box,
                                 .convert = to_metres,
                                 .review = drop_false_zeros,
                                 .user = &h,
                                 .no_data = no_data};
    const char *path = dem->file.path;
    if (!hg_raster_file_read(&dem->file, request, terrain, pool, error))
        return false;
    if (!isnan(h.odd_value))
        hg_notes_add(warnings,
                     "%s has heights that no land has, such as %.8g, which count as nodata; "
                     "declare its nodata value, or check --dem-z-unit",
                     path, h.odd_value);
    if (h.has_false_zeros)
        hg_notes_add(warnings,
                     "%s drops to exactly 0 from high ground, so its zeros count as nodata; "
                     "declare its nodata value",
                     path);
    if (h.cliff_m > 0)
        hg_notes_add(warnings,
                     "%s jumps by %.0f m between two cells nearby, which is taken as a cliff; if "
                     "it is none, mend the DEM or check --dem-z-unit",
                     path, h.cliff_m);
    return true;
}
