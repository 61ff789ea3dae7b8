/* Real ground runs on towards a lake or a plain at about its own slope. A filler lies at the foot
 * or the top of a step that the ground beside it gives no sign of. */
#include "gis/raster/dem_fill.h"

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
    hg_point size = hg_raster_file_size(file);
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

void hg_dem_drop_rim(const hg_raster_file *file, hg_dem_rim rim, hg_raster *terrain,
                     hg_point origin, hg_notes *warnings) {
    if (rim.cells == 0) return;
    hg_point size = hg_raster_file_size(file);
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
    hg_point size = hg_raster_file_size(file);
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
    if (s.highest_m > hg_dem_cliff_m(terrain)) return true;
    return s.low_steps >= MIN_STEPS && 3 * s.low_steps >= s.edges;
}

void hg_dem_drop_fillers(const hg_raster_file *file, double unit_m, hg_raster *terrain,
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
