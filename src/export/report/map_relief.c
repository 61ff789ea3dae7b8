#include "export/report/map_canvas.h"

#include "gis/dataset.h"

/* A district's maps get a coarser relief, which is most of their size. */
enum { MANY_UNITS = 50, FINE_CELL = 8, COARSE_CELL = 20, INDEX_EVERY = 5 };

/* The DEM is read in squares of this side, so that a large sale needs no more memory than a unit.
 */
static const double TILE_M = 2500;

typedef struct {
    hg_map *map;
    double *heights; /* in the unit that is shown */
    int columns, rows;
    double cell; /* in the drawing */
    int reach;   /* half a cell of the DEM, in these; slopes over less would show its facets */
    double factor, interval;
    bool is_coarse;
} relief;

static double height_at(const relief *r, int column, int row, double fallback) {
    column = column < 0 ? 0 : column < r->columns ? column : r->columns - 1;
    row = row < 0 ? 0 : row < r->rows ? row : r->rows - 1;
    double height = r->heights[row * r->columns + column];
    return isnan(height) ? fallback : height;
}

/* Lit from the north-west, and pale enough to write on. */
static unsigned char shade(const relief *r, int column, int row) {
    double here = height_at(r, column, row, NAN),
           run = 2 * r->reach * r->cell / hg_map_metre(r->map) * r->factor,
           east = (height_at(r, column + r->reach, row, here) -
                   height_at(r, column - r->reach, row, here)) /
                  run,
           north = (height_at(r, column, row - r->reach, here) -
                    height_at(r, column, row + r->reach, here)) /
                   run,
           light = (0.5 * east - 0.5 * north + sqrt(0.5)) / sqrt(1 + east * east + north * north);
    return isnan(here) ? 255 : (unsigned char)lrint(165 + 90 * fmax(0, light));
}

static bool draw_hillshade(const relief *r, hg_error *error) {
    hg_text *out = r->map->pen.out;
    unsigned char *greys;
    if (!HG_POOL_ARRAY(&r->map->pool, greys, (size_t)r->columns * (size_t)r->rows, error))
        return false;
    for (int i = 0; i < r->columns * r->rows; i++)
        greys[i] = shade(r, i % r->columns, i / r->columns);
    hg_text_format(out, "<image x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" href=\"",
                   -r->cell, -r->cell, r->columns * r->cell, r->rows * r->cell);
    bool is_drawn = hg_picture_url(out, greys, r->columns, r->rows, error);
    hg_text_add(out, "\"/>");
    return is_drawn;
}

static hg_point point_of(const relief *r, hg_contour contour, size_t i) {
    return (hg_point){(contour.x[i] - 1) * r->cell, (contour.y[i] - 1) * r->cell};
}

static void label_contour(const relief *r, hg_contour contour) {
    static const double SHARES[] = {0.15, 0.85, 0.5, 0.3, 0.7};
    hg_map *map = r->map;
    if ((double)contour.count * r->cell <= 400) return;
    for (size_t k = 0; k < HG_COUNT(SHARES); k++) {
        size_t i = 1 + (size_t)(SHARES[k] * ((double)contour.count - 3));
        if (i + 1 >= contour.count) return;
        hg_point at = point_of(r, contour, i),
                 way = hg_point_from(point_of(r, contour, i - 1), point_of(r, contour, i + 1));
        if (!hg_map_claim(map, hg_box_grow(hg_box_of(at, at), 30))) continue;
        hg_text_format(map->lettering.out,
                       "<text class=\"level\" y=\"7\" transform=\"translate(%.0f %.0f)"
                       "rotate(%.0f)\">%.0f</text>",
                       at.x, at.y, remainder(atan2(way.y, way.x) * 180 / HG_PI, 180),
                       contour.level);
        return;
    }
}

static void draw_contour(hg_contour contour, void *user) {
    const relief *r = user;
    bool is_index = lrint(contour.level / r->interval) % INDEX_EVERY == 0;
    hg_pen_begin(&r->map->pen, is_index ? "index" : "contour", r->is_coarse ? 2 : 0.7);
    for (size_t i = 0; i < contour.count; i++)
        hg_pen_to(&r->map->pen, point_of(r, contour, i));
    hg_pen_end(&r->map->pen);
    if (is_index) label_contour(r, contour);
}

/* The grid reaches a cell beyond the map on every side. */
static hg_point node_at(const relief *r, int column, int row) {
    double step_m = r->cell / hg_map_metre(r->map);
    return (hg_point){r->map->box.left + (column - 0.5) * step_m,
                      r->map->box.top - (row - 0.5) * step_m};
}

/* The planner's sale may be of units that lie far apart, with much ground between them. */
static bool is_near_units(const hg_map *map, hg_box box) {
    for (size_t i = 0; i < map->rows->units.count; i++)
        if (hg_map_shows(&map->rows->units.items[i]) &&
            hg_box_distance(box, map->rows->units.items[i].shape.feature->box) <= TILE_M)
            return true;
    return false;
}

static void compare_landings(hg_map *map, const hg_raster *terrain, hg_box box) {
    for (size_t i = 0; i < map->rows->landings.count; i++) {
        const hg_landing_row *landing = &map->rows->landings.items[i];
        hg_point at = hg_box_middle(landing->shape.feature->box);
        if (!hg_box_holds(box, at)) continue;
        map->dem_mismatch_m =
            fmax(map->dem_mismatch_m, fabs(hg_raster_bilinear(terrain, at) - landing->elevation_m));
    }
}

/* Fills `side` by `side` heights from a column and a row on. */
static bool sample_tile(relief *r, int left, int top, int side, hg_pool *pool, hg_error *error) {
    int right = left + side < r->columns ? left + side : r->columns,
        bottom = top + side < r->rows ? top + side : r->rows;
    hg_box box = hg_box_of(node_at(r, left - 1, top - 1), node_at(r, right, bottom));
    hg_raster terrain = {0};
    hg_notes ignored = {0};
    if (!is_near_units(r->map, box)) return true;
    bool is_read =
        hg_dem_read(&r->map->page->backdrop->dem, box, &terrain, NULL, pool, &ignored, error);
    hg_notes_free(&ignored);
    if (!is_read || !terrain.cells) return is_read;
    compare_landings(r->map, &terrain, box);
    r->reach = (int)fmin(20, fmax(1, rint(terrain.cell_m * hg_map_metre(r->map) / r->cell / 2)));
    for (int row = top; row < bottom; row++)
        for (int column = left; column < right; column++)
            r->heights[row * r->columns + column] =
                hg_raster_bilinear(&terrain, node_at(r, column, row)) * r->factor;
    return true;
}

static bool sample(relief *r, hg_error *error) {
    r->cell = r->is_coarse ? COARSE_CELL : FINE_CELL;
    r->columns = 3 + (int)(HG_DRAWING_WIDTH / r->cell);
    r->rows = 3 + (int)(r->map->height / r->cell);
    int count = r->columns * r->rows, side = (int)fmax(1, TILE_M * hg_map_metre(r->map) / r->cell);
    if (!HG_POOL_ARRAY(&r->map->pool, r->heights, (size_t)count, error)) return false;
    for (int i = 0; i < count; i++)
        r->heights[i] = NAN;
    for (int top = 0; top < r->rows; top += side)
        for (int left = 0; left < r->columns; left += side) {
            hg_pool pool = {0};
            bool is_sampled = sample_tile(r, left, top, side, &pool, error);
            hg_pool_free(&pool);
            if (!is_sampled) return false;
        }
    return true;
}

/* 0 without heights. */
static double choose_interval(const relief *r) {
    double low = INFINITY, high = -INFINITY;
    for (int i = 0; i < r->columns * r->rows; i++) {
        low = fmin(low, r->heights[i]);
        high = fmax(high, r->heights[i]);
    }
    return low <= high ? hg_round_step(fmax(1, (high - low) / (r->is_coarse ? 25 : 45))) : 0;
}

bool hg_map_draw_relief(hg_map *map, hg_error *error) {
    const hg_page *page = map->page;
    if (!page->backdrop->dem.file.path) return true;
    relief r = {.map = map,
                .factor = hg_figure_unit(page->measure, HG_AS_DISTANCE).factor,
                .is_coarse = page->file->chosen.count > MANY_UNITS};
    if (!sample(&r, error)) return false;
    r.interval = choose_interval(&r);
    if (r.interval == 0) return true;
    map->contour_m = r.interval / r.factor;
    if (!draw_hillshade(&r, error)) return false;
    return hg_picture_contours(r.heights, r.columns, r.rows, r.interval, draw_contour, &r, error);
}
