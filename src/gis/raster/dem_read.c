/* Reads a window of the DEM as heights, mends them, and warns of what looks wrong.
 * Some cells hold a filler instead of a height, though the file does not say so. Real ground runs
 * on towards a lake or a plain at about its own slope. A filler lies at the foot or the top of a
 * step that the ground beside it gives no sign of. */
#include "gis/raster/dem.h"

/* What programs write for "no value", before any scale, offset or unit. Such things make heights of
 * them that land can have: -9999 cm, or 9999 ft. */
static const double FILLERS[] = {0, -1, -99, -999, -9999, -32767, -32768, 9999, 32767, 65535};

/* The low step is more than rounding to whole metres makes. */
static const double LOW_STEP_M = 1.5, HIGH_STEP_M = 10;

enum { RIM_SAMPLES = 16, MAX_RIM_CELLS = 4, MAX_LEAD = 8, FILE_SAMPLES = 9, MIN_STEPS = 4 };

bool hg_dem_is_high_filler(const hg_raster_file *file, double value) {
    for (size_t k = 0; k < HG_COUNT(FILLERS); k++)
        if (FILLERS[k] > 0 && value == hg_raster_file_scaled(file, FILLERS[k])) return true;
    return value > 1e9;
}

/* A step between two cells that is higher than this is seldom real. */
static double cliff_m(const hg_raster *terrain) {
    return hg_max(50, 4 * terrain->cell_m);
}

/* By how much the step from `fill` to the first cell beside it outdoes the ground's own slope. */
static double excess_m(double fill, double first, double second) {
    return fabs(first - fill) - (isnan(second) ? 0 : 2 * fabs(second - first));
}

/* A few heights in metres, in the precision of a window's cells. */
static void probe(const hg_raster_file *file, double unit_m, hg_point first, hg_point step,
                  double *heights_m, int count) {
    hg_raster_file_probe(file, first, step, heights_m, count);
    for (int i = 0; i < count; i++)
        heights_m[i] = (float)(heights_m[i] * unit_m);
}

/* How many cells of one height lie between the edge and a step; 0 if there is no step. */
static int rim_depth(const double *heights_m) {
    for (int depth = 1; depth <= MAX_RIM_CELLS; depth++)
        if (heights_m[depth] != heights_m[0])
            return excess_m(heights_m[0], heights_m[depth], heights_m[depth + 1]) > LOW_STEP_M
                       ? depth
                       : 0;
    return 0;
}

/* Samples the sides in turn, so that a huge mosaic is not read all round. It gives up at another
 * height, or once samples without a step are well in the lead. */
hg_dem_rim hg_dem_find_rim(const hg_raster_file *file, double unit_m) {
    hg_point size = file->size;
    const hg_dem_rim none = {0};
    hg_dem_rim rim = {0};
    int lead = 0;
    for (int i = 0; i < RIM_SAMPLES; i++) {
        /* The stride spreads the first few, as a rim may join true ground at an outlet. */
        double share = (i * 7 % RIM_SAMPLES + 0.5) / RIM_SAMPLES, heights_m[MAX_RIM_CELLS + 2];
        const struct {
            hg_point first, inwards;
        } sides[] = {{{share * size.x, 0}, {0, 1}},
                     {{0, share * size.y}, {1, 0}},
                     {{size.x - 1, share * size.y}, {-1, 0}},
                     {{share * size.x, size.y - 1}, {0, -1}}};
        for (size_t side = 0; side < HG_COUNT(sides); side++) {
            probe(file, unit_m, sides[side].first, sides[side].inwards, heights_m,
                  MAX_RIM_CELLS + 2);
            if (i == 0 && side == 0) rim.height_m = (float)heights_m[0];
            int depth = rim_depth(heights_m);
            lead += depth > 0 ? -1 : 1;
            if (heights_m[0] != rim.height_m || lead > MAX_LEAD) return none;
            if (depth > rim.cells) rim.cells = depth;
        }
    }
    return lead <= 0 ? rim : none;
}

/* `origin` is the window's first cell in the file. */
static void drop_rim(const hg_raster_file *file, hg_dem_rim rim, hg_raster *terrain,
                     hg_point origin, hg_notes *warnings) {
    if (rim.cells == 0) return;
    hg_point size = file->size;
    bool found = false;
    for (size_t row = 0; row < terrain->rows; row++)
        for (size_t column = 0; column < terrain->columns; column++) {
            float *cell = &terrain->cells[row * terrain->columns + column];
            double x = origin.x + (double)column, y = origin.y + (double)row;
            if (*cell == rim.height_m &&
                hg_min(hg_min(x, size.x - 1 - x), hg_min(y, size.y - 1 - y)) < rim.cells) {
                *cell = NAN;
                found = true;
            }
        }
    if (found)
        hg_notes_add(warnings,
                     "%s has a false rim: its outermost cells all lie at %.0f m, off the ground "
                     "beside them, and count as nodata; crop them off",
                     file->path, rim.height_m);
}

/* Where the cells of one height meet other ground. */
typedef struct {
    size_t cells, edges, low_steps, high_steps;
    double highest_m;
} filler_border;

static void add_edges(filler_border *s, const hg_raster *terrain, size_t column, size_t row) {
    static const size_t WAYS[][2] = {{1, 0}, {0, 1}, {(size_t)-1, 0}, {0, (size_t)-1}};
    float fill = hg_window_cell(terrain, column, row);
    for (size_t i = 0; i < HG_COUNT(WAYS); i++) {
        float first = hg_window_cell(terrain, column + WAYS[i][0], row + WAYS[i][1]);
        if (first == fill || isnan(first)) continue;
        float second = hg_window_cell(terrain, column + 2 * WAYS[i][0], row + 2 * WAYS[i][1]);
        double step_m = excess_m(fill, first, second == fill ? NAN : second);
        s->edges++;
        s->low_steps += step_m > LOW_STEP_M;
        s->high_steps += step_m > hg_max(HIGH_STEP_M, terrain->cell_m / 2);
        s->highest_m = hg_max(s->highest_m, fabs((double)first - fill));
    }
}

static filler_border measure_border(const hg_raster *terrain, float fill) {
    filler_border s = {0};
    for (size_t i = 0; i < terrain->columns * terrain->rows; i++)
        if (terrain->cells[i] == fill) {
            s.cells++;
            add_edges(&s, terrain, i % terrain->columns, i / terrain->columns);
        }
    return s;
}

static bool has_other_heights(const hg_raster_file *file, double unit_m, float fill) {
    hg_point size = file->size;
    for (int row = 0; row < FILE_SAMPLES; row++) {
        double heights_m[FILE_SAMPLES];
        probe(file, unit_m,
              (hg_point){size.x * 0.5 / FILE_SAMPLES, size.y * (row + 0.5) / FILE_SAMPLES},
              (hg_point){size.x / FILE_SAMPLES, 0}, heights_m, FILE_SAMPLES);
        for (int i = 0; i < FILE_SAMPLES; i++)
            if (heights_m[i] != fill && !isnan(heights_m[i])) return true;
    }
    return false;
}

/* Less evidence will do at and under sea level, where a mistake drops only the sea. */
static bool is_filler(const hg_raster_file *file, double unit_m, const hg_raster *terrain,
                      float fill) {
    filler_border s = measure_border(terrain, fill);
    if (s.high_steps >= MIN_STEPS && 2 * s.high_steps > s.edges) return true;
    if (s.cells == 0) return false;
    if (s.edges == 0) return has_other_heights(file, unit_m, fill);
    if (fill > 0) return false;
    if (s.highest_m > cliff_m(terrain)) return true;
    return s.low_steps >= MIN_STEPS && 3 * s.low_steps >= s.edges;
}

static void drop_fillers(const hg_raster_file *file, double unit_m, hg_raster *terrain,
                         hg_notes *warnings) {
    size_t count = terrain->columns * terrain->rows;
    float lowest = INFINITY, highest = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        lowest = terrain->cells[i] < lowest ? terrain->cells[i] : lowest;
        highest = terrain->cells[i] > highest ? terrain->cells[i] : highest;
    }
    for (size_t k = 0; k < HG_COUNT(FILLERS); k++) {
        float fill = (float)(hg_raster_file_scaled(file, FILLERS[k]) * unit_m);
        if (fill < lowest || fill > highest || !is_filler(file, unit_m, terrain, fill)) continue;
        for (size_t i = 0; i < count; i++)
            terrain->cells[i] = terrain->cells[i] == fill ? NAN : terrain->cells[i];
        hg_notes_add(warnings,
                     "%s has cells of exactly %.0f that do not join the ground beside them, and "
                     "count as nodata; declare its nodata value",
                     file->path, FILLERS[k]);
    }
}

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
    drop_rim(&h->dem->file, h->dem->rim, terrain, origin, h->warnings.of_file);
    drop_fillers(&h->dem->file, h->dem->height_unit_m, terrain, h->warnings.of_file);
    hg_point side_m = cell_sides_m(terrain);
    bool is_terraced;
    if (!hg_dem_smooth_terraces(terrain, side_m, &is_terraced, error)) return false;
    if (is_terraced)
        hg_notes_add(h->warnings.of_file,
                     "%s rises in terraces, as after resampling by nearest neighbour or rounding, "
                     "which are smoothed into slopes; the DEM that it was made from is better",
                     path);
    relief_figures r = measure_relief(terrain, side_m);
    if (r.highest_step_m > cliff_m(terrain))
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
