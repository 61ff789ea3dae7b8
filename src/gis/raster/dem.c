#include "gis/raster/dem.h"

#include "base/quantity.h"
#include "gis/raster/dem_check.h"
#include "gis/raster/dem_fill.h"
#include "gis/raster/dem_terraces.h"

static bool settle_crs(hg_dem *dem, const char *given, const hg_crs *fallback, hg_notes *warnings,
                       hg_error *error) {
    hg_raster_file *file = &dem->file;
    if (given) {
        hg_crs_free(file->crs);
        file->crs = hg_crs_parse(given, error);
        return file->crs || HG_BLAME(error, "--dem-crs");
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
    return unit_m == 1 ? "metres" : fabs(unit_m - HG_FOOT_M) < 1e-3 ? "feet" : "the same unit";
}

static bool settle_heights(hg_dem *dem, const hg_options *options, hg_notes *warnings,
                           hg_error *error) {
    const char *given = options->values[HG_OPT_DEM_Z_UNIT],
               *system = options->values[HG_OPT_DEM_CRS];
    if (given) {
        dem->height_unit_m = hg_crs_named_unit_m(given);
        return true;
    }
    dem->height_unit_m = system ? hg_crs_parse_height_unit_m(system) : NAN;
    if (isnan(dem->height_unit_m) &&
        !hg_raster_file_height_unit(&dem->file, &dem->height_unit_m, error))
        return false;
    if (!isnan(dem->height_unit_m)) return true;
    double plane_m = hg_crs_unit_m(dem->file.crs);
    dem->height_unit_m = isnan(plane_m) ? 1 : plane_m;
    /* gdalbuildvrt drops the unit that the tiles declare. */
    double of_tile_m = hg_raster_file_tile_height_unit_m(&dem->file);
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

bool hg_dem_open(hg_dem *dem, const hg_options *options, const hg_crs *fallback, hg_notes *warnings,
                 hg_error *error) {
    if (!hg_raster_file_open(&dem->file, options->values[HG_OPT_DEM], error) ||
        !settle_crs(dem, options->values[HG_OPT_DEM_CRS], fallback, warnings, error) ||
        !settle_heights(dem, options, warnings, error))
        return false;
    if (!options->values[HG_OPT_DEM_Z_UNIT] && !hg_dem_check(dem, error)) return false;
    hg_dem_find_rim(dem);
    return true;
}

bool hg_dem_meets(const hg_dem *dem, const hg_crs *crs, hg_box box) {
    double ratio = hg_crs_unit_m(crs) / hg_crs_unit_m(dem->file.crs);
    if (!isnan(ratio))
        box = (hg_box){ratio * box.left, ratio * box.bottom, ratio * box.right, ratio * box.top};
    return hg_box_meets(box, hg_raster_file_extent(&dem->file));
}

bool hg_dem_choose_frame(hg_dem *dem, hg_point middle, hg_frame *frame, hg_notes *warnings,
                         hg_error *error) {
    return (hg_frame_choose(frame, dem->file.crs, middle, error) ||
            HG_BLAME(error, "%s", dem->file.path)) &&
           hg_projection_open(&dem->file.projection, dem->file.crs, frame, dem->file.path, warnings,
                              error);
}

typedef struct {
    const hg_dem *dem;
    hg_dem_warnings warnings;
    bool has_odd_heights;
} heights;

static bool to_metres(double *values, size_t count, void *user, hg_error *error) {
    heights *h = user;
    (void)error;
    for (size_t i = 0; i < count; i++) {
        double height_m = values[i] * h->dem->height_unit_m;
        bool is_odd = height_m < HG_LOWEST_LAND_M || height_m > HG_HIGHEST_LAND_M;
        h->has_odd_heights |= is_odd;
        values[i] = is_odd ? NAN : height_m;
    }
    return true;
}

typedef struct {
    double highest_step_m;
    size_t cells, steep_cells; /* over 100 % */
    bool leaves_zero;
} relief;

/* `side_m` is the width and height of a cell. */
static relief measure_relief(const hg_raster *terrain, hg_point side_m) {
    relief r = {0};
    for (size_t row = 0; row < terrain->rows; row++)
        for (size_t column = 0; column < terrain->columns; column++) {
            const float *cell = &terrain->cells[row * terrain->columns + column];
            if (isnan(*cell)) continue;
            double across_m = fabsf(*cell - cell[column + 1 < terrain->columns]),
                   down_m = fabsf(*cell - cell[row + 1 < terrain->rows ? terrain->columns : 0]);
            hg_point slope = {across_m / side_m.x, down_m / side_m.y};
            r.highest_step_m = hg_max(across_m, hg_max(down_m, r.highest_step_m));
            r.cells++;
            r.steep_cells += hg_point_dot(slope, slope) > 1;
            r.leaves_zero |= *cell != 0;
        }
    return r;
}

/* From the mesh, which spans the box in columns and rows. */
static hg_point cell_sides_m(const hg_raster *terrain) {
    hg_box box = terrain->box;
    double width_m = (box.right - box.left) / (double)(terrain->mesh_columns - 1),
           height_m = (box.top - box.bottom) / (double)(terrain->mesh_rows - 1);
    hg_point east = hg_point_from(terrain->mesh[0], terrain->mesh[1]),
             north = hg_point_from(terrain->mesh[0], terrain->mesh[terrain->mesh_columns]);
    return (hg_point){1 / hg_hypot(east.x / width_m, north.x / height_m),
                      1 / hg_hypot(east.y / width_m, north.y / height_m)};
}

static bool review(hg_raster *terrain, hg_point origin, void *user, hg_error *error) {
    const heights *h = user;
    const char *path = h->dem->file.path;
    if (h->has_odd_heights)
        hg_notes_add(h->warnings.of_file,
                     "%s has heights that no land has, under %.0f m or over %.0f m, which count as "
                     "nodata; declare its nodata value, or check --dem-z-unit",
                     path, HG_LOWEST_LAND_M, HG_HIGHEST_LAND_M);
    hg_dem_drop_fill(h->dem, terrain, origin, h->warnings.of_file);
    hg_point side_m = cell_sides_m(terrain);
    bool is_terraced;
    if (!hg_dem_smooth_terraces(terrain, side_m, &is_terraced, error)) return false;
    if (is_terraced)
        hg_notes_add(h->warnings.of_file,
                     "%s rises in terraces, as after resampling by nearest neighbour or rounding, "
                     "which are smoothed into slopes; the DEM that it was made from is better",
                     path);
    relief r = measure_relief(terrain, side_m);
    if (r.highest_step_m > hg_dem_cliff_m(terrain))
        hg_notes_add(h->warnings.of_place,
                     "%s jumps by %.0f m between two cells nearby, which is taken as a cliff; if "
                     "it is none, mend the DEM or check --dem-z-unit",
                     path, r.highest_step_m);
    else if (2 * r.steep_cells > r.cells)
        hg_notes_add(h->warnings.of_place,
                     "%s makes most of the ground nearby steeper than 100 %%; if it is not, check "
                     "--dem-z-unit and the file's scale",
                     path);
    if (r.cells > 0 && !r.leaves_zero)
        hg_notes_add(h->warnings.of_place,
                     "%s is exactly 0 all around, which is taken as level ground; if it has no "
                     "data there, declare its nodata value",
                     path);
    return true;
}

bool hg_dem_read_part(const hg_dem *dem, hg_box box, hg_raster *terrain, hg_zone *no_data,
                      hg_pool *pool, hg_dem_warnings warnings, hg_error *error) {
    heights h = {.dem = dem, .warnings = warnings};
    hg_window_request request = {
        .box = box, .convert = to_metres, .review = review, .user = &h, .no_data = no_data};
    return hg_raster_file_read(&dem->file, request, terrain, pool, error);
}

bool hg_dem_read(const hg_dem *dem, hg_box box, hg_raster *terrain, hg_zone *no_data, hg_pool *pool,
                 hg_notes *warnings, hg_error *error) {
    return hg_dem_read_part(dem, box, terrain, no_data, pool, (hg_dem_warnings){warnings, warnings},
                            error);
}
