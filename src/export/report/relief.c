#include "export/report/relief.h"

/* The DEM is read in squares of this side, so that a large sale needs no more memory than a unit.
 */
static const double TILE_M = 2500;

static double height_at(const hg_relief *r, int column, int row, double fallback) {
    column = column < 0 ? 0 : column < r->columns ? column : r->columns - 1;
    row = row < 0 ? 0 : row < r->rows ? row : r->rows - 1;
    double height = r->heights[row * r->columns + column];
    return isnan(height) ? fallback : height;
}

static unsigned char shade(const hg_relief *r, int column, int row) {
    double here = height_at(r, column, row, NAN), run = 2 * r->reach * r->step_m * r->factor,
           east = (height_at(r, column + r->reach, row, here) -
                   height_at(r, column - r->reach, row, here)) /
                  run,
           north = (height_at(r, column, row - r->reach, here) -
                    height_at(r, column, row + r->reach, here)) /
                   run,
           light = (0.5 * east - 0.5 * north + sqrt(0.5)) / sqrt(1 + east * east + north * north);
    return isnan(here) ? 255 : (unsigned char)lrint(165 + 90 * fmax(0, light));
}

unsigned char *hg_relief_shade(const hg_relief *r, hg_pool *pool, hg_error *error) {
    unsigned char *greys;
    if (!HG_POOL_ARRAY(pool, greys, (size_t)r->columns * (size_t)r->rows, error)) return NULL;
    for (int i = 0; i < r->columns * r->rows; i++)
        greys[i] = shade(r, i % r->columns, i / r->columns);
    return greys;
}

static hg_point node_at(const hg_relief *r, int column, int row) {
    return (hg_point){r->corner.x + (column + 0.5) * r->step_m,
                      r->corner.y - (row + 0.5) * r->step_m};
}

/* The planner's sale may be of units that lie far apart, with much ground between them. */
static bool is_near_units(const hg_plan *plan, hg_box box) {
    for (size_t i = 0; i < plan->units.count; i++)
        if (hg_map_shows(&plan->units.items[i]) &&
            hg_box_distance(box, plan->units.items[i].shape.feature->box) <= TILE_M)
            return true;
    return false;
}

static void compare_landings(hg_relief *r, const hg_raster *terrain, hg_box box) {
    for (size_t i = 0; i < r->plan->landings.count; i++) {
        const hg_landing_row *landing = &r->plan->landings.items[i];
        hg_point at = hg_box_middle(landing->shape.feature->box);
        if (!hg_box_holds(box, at)) continue;
        r->mismatch_m =
            fmax(r->mismatch_m, fabs(hg_raster_bilinear(terrain, at) - landing->elevation_m));
    }
}

/* Fills `side` by `side` heights from a column and a row on. */
static bool sample_tile(hg_relief *r, int left, int top, int side, hg_pool *pool, hg_error *error) {
    int right = left + side < r->columns ? left + side : r->columns,
        bottom = top + side < r->rows ? top + side : r->rows;
    hg_box box = hg_box_of(node_at(r, left - 1, top - 1), node_at(r, right, bottom));
    hg_raster terrain = {0};
    hg_notes ignored = {0};
    if (!r->dem->file.path || !is_near_units(r->plan, box)) return true;
    bool is_read = hg_dem_read(r->dem, box, &terrain, NULL, pool, &ignored, error);
    hg_notes_free(&ignored);
    if (!is_read || !terrain.cells) return is_read;
    compare_landings(r, &terrain, box);
    r->reach = (int)fmin(20, fmax(1, rint(terrain.cell_m / r->step_m / 2)));
    for (int row = top; row < bottom; row++)
        for (int column = left; column < right; column++)
            r->heights[row * r->columns + column] =
                hg_raster_bilinear(&terrain, node_at(r, column, row)) * r->factor;
    return true;
}

bool hg_relief_sample(hg_relief *r, hg_pool *pool, hg_error *error) {
    int count = r->columns * r->rows, side = (int)fmax(1, TILE_M / r->step_m);
    if (!HG_POOL_ARRAY(pool, r->heights, (size_t)count, error)) return false;
    for (int i = 0; i < count; i++)
        r->heights[i] = NAN;
    for (int top = 0; top < r->rows; top += side)
        for (int left = 0; left < r->columns; left += side) {
            hg_pool scratch = {0};
            bool is_sampled = sample_tile(r, left, top, side, &scratch, error);
            hg_pool_free(&scratch);
            if (!is_sampled) return false;
        }
    return true;
}

double hg_relief_interval(const hg_relief *r, double most_contours) {
    double low = INFINITY, high = -INFINITY;
    for (int i = 0; i < r->columns * r->rows; i++) {
        low = fmin(low, r->heights[i]);
        high = fmax(high, r->heights[i]);
    }
    return low <= high ? hg_round_step(fmax(1, (high - low) / most_contours)) : 0;
}
