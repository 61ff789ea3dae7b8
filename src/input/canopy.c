#include "input/canopy.h"

#include "base/quantity.h"

/* Few forests stand taller than the first, and no tree than the second. */
static const double TALL_M = 65, TALLEST_M = 120;

/* Of the cells with trees: more than birds and wires explain. */
static const double SUSPECT_SHARE = 0.05, LEAST_TREE_M = 2;

/* Ground that a model puts a little under the terrain is bare; far under it is a code for nodata.
 */
static const double LOWEST_M = -5;

bool hg_canopy_open(hg_canopy *canopy, const hg_timber_settings *settings, const hg_dem *dem,
                    const hg_importer *importer, hg_notes *assumptions, hg_error *error) {
    if (!settings->canopy.path) return true;
    if (!hg_import_raster(importer, settings->canopy.path, dem->file.crs, &canopy->file, error))
        return false;
    const char *unit = settings->canopy_unit;
    canopy->unit_m = hg_height_unit_named(unit ? unit : hg_raster_file_unit(&canopy->file));
    canopy->guesses_unit = isnan(canopy->unit_m);
    if (!canopy->guesses_unit) return true;
    canopy->unit_m = dem->height_unit_m;
    hg_notes_add(assumptions,
                 "The canopy model declares no known unit, and is taken to be in that of the DEM's "
                 "heights, %.4g m; --canopy-unit names another.",
                 canopy->unit_m);
    return true;
}

static bool to_metres(double *values, size_t count, void *user, hg_error *error) {
    const hg_canopy *canopy = user;
    (void)error;
    for (size_t i = 0; i < count; i++) {
        double height_m = values[i] * canopy->unit_m;
        values[i] = height_m >= LOWEST_M ? hg_max(height_m, 0) : NAN;
    }
    return true;
}

/* Also takes out the spikes. */
static bool review(hg_raster *window, hg_point origin, void *user, hg_error *error) {
    const hg_canopy *canopy = user;
    double limit_m = canopy->guesses_unit ? TALL_M : TALLEST_M, trees = 0, giants = 0;
    (void)origin;
    for (float *cell = window->cells; cell < window->cells + window->columns * window->rows;
         cell++) {
        trees += *cell > LEAST_TREE_M;
        giants += *cell > limit_m;
        if (*cell > TALLEST_M) *cell = NAN;
    }
    if (giants <= SUSPECT_SHARE * trees) return true;
    return HG_REFUSE(error,
                     "%s has %.0f %% of its trees over %.0f m tall; name the unit of its heights "
                     "with --canopy-unit, or if it is a surface model, subtract the DEM from it",
                     canopy->file.path, 100 * giants / trees, limit_m);
}

bool hg_canopy_read(const hg_canopy *canopy, hg_box box, hg_raster *window, hg_pool *pool,
                    hg_error *error) {
    if (!canopy->file.path) return true;
    hg_window_request request = {box, to_metres, review, .user = (void *)canopy};
    return hg_raster_file_read(&canopy->file, request, window, pool, error);
}
