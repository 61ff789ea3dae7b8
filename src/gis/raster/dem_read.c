/* Reads a window of the DEM as heights, mends them, and warns of what looks wrong. */
#include "gis/raster/dem.h"

#include "gis/raster/dem_terraces.h"

typedef struct {
    const hg_dem *dem;
    hg_dem_warnings warnings;
    bool has_odd_heights;
} dem_reading;

static bool to_metres(double *values, size_t count, void *user, hg_error *error) {
    dem_reading *h = user;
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
    bool has_nonzero;
} relief_figures;

/* `side_m` is the width and height of a cell. */
static relief_figures measure_relief(const hg_raster *terrain, hg_point side_m) {
    relief_figures r = {0};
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
            r.has_nonzero |= *cell != 0;
        }
    return r;
}

/* The width and height of a cell, from the mesh, which spans the box in columns and rows. */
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
    const dem_reading *h = user;
    const char *path = h->dem->file.path;
    if (h->has_odd_heights)
        hg_notes_add(h->warnings.of_file,
                     "%s has heights that no land has, under %.0f m or over %.0f m, which count as "
                     "nodata; declare its nodata value, or check --dem-z-unit",
                     path, HG_LOWEST_LAND_M, HG_HIGHEST_LAND_M);
    hg_dem_drop_rim(&h->dem->file, h->dem->rim, terrain, origin, h->warnings.of_file);
    hg_dem_drop_fillers(&h->dem->file, h->dem->height_unit_m, terrain, h->warnings.of_file);
    hg_point side_m = cell_sides_m(terrain);
    bool is_terraced;
    if (!hg_dem_smooth_terraces(terrain, side_m, &is_terraced, error)) return false;
    if (is_terraced)
        hg_notes_add(h->warnings.of_file,
                     "%s rises in terraces, as after resampling by nearest neighbour or rounding, "
                     "which are smoothed into slopes; the DEM that it was made from is better",
                     path);
    relief_figures r = measure_relief(terrain, side_m);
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
    if (r.cells > 0 && !r.has_nonzero)
        hg_notes_add(h->warnings.of_place,
                     "%s is exactly 0 all around, which is taken as level ground; if it has no "
                     "data there, declare its nodata value",
                     path);
    return true;
}

bool hg_dem_read_part(const hg_dem *dem, hg_box box, hg_raster *terrain, hg_zone *no_data,
                      hg_pool *pool, hg_dem_warnings warnings, hg_error *error) {
    dem_reading h = {.dem = dem, .warnings = warnings};
    hg_window_request request = {
        .box = box, .convert = to_metres, .review = review, .user = &h, .no_data = no_data};
    return hg_raster_file_read(&dem->file, request, terrain, pool, error);
}

bool hg_dem_read(const hg_dem *dem, hg_box box, hg_raster *terrain, hg_zone *no_data, hg_pool *pool,
                 hg_notes *warnings, hg_error *error) {
    return hg_dem_read_part(dem, box, terrain, no_data, pool, (hg_dem_warnings){warnings, warnings},
                            error);
}
