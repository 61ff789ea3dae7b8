/* Ground that a DEM shows as a flight of steps: one blown up by nearest neighbour, or one whose
 * cells are too fine for its rounded heights. Lines and machines would meet each step as a wall.
 * A moving mean as wide as a terrace gives what bilinear resampling would have given. */
#include "gis/raster/dem.h"

/* A step counts if it is this steep from one cell to the next, and a window is terraced if this
 * share of it lies between such steps. Whole metres in cells of 5 m stay as they are. */
static const double STEEP_STEP = 0.21, TERRACED_SHARE = 0.05;

/* Nothing is gained by spreading a step to less than this slope. */
static const double GENTLE_SLOPE = 0.1;

/* No DEM worth planning on has wider cells. */
static const double MAX_TERRACE_M = 100;

enum { SAMPLED_LINES = 64 };

/* A later resampling, as in a change of projection, turns each step into a ramp of a few cells. */
enum { MAX_RAMP = 6 };

/* A window's rows, or its columns. */
typedef struct {
    size_t count, length;
    size_t line_stride, cell_stride;
    double cell_m;
} scan_lines;

/* Cells of one height along a line, between a step up and a step down. */
typedef struct {
    size_t cells;
    double step_m;
} terrace;

typedef HG_LIST(terrace) terrace_list;

/* How many cells lie between a level stretch that ends before `from` and the next; 0 if that is no
 * ramp. */
static size_t ramp_at(const float *line, scan_lines way, size_t from, size_t level_cells) {
    size_t most = level_cells < 3 ? 0 : level_cells < MAX_RAMP ? level_cells : MAX_RAMP;
    for (size_t i = from; i <= from + most && i + 1 < way.length; i++)
        if (line[i * way.cell_stride] == line[(i + 1) * way.cell_stride]) return i - from;
    return 0;
}

static bool list_terraces(const float *line, scan_lines way, terrace_list *list, hg_error *error) {
    double before_m = NAN;
    size_t start = 0;
    for (size_t i = 1; i < way.length; i++) {
        if (line[i * way.cell_stride] == line[start * way.cell_stride]) continue;
        size_t ramp = ramp_at(line, way, i, i - start);
        i += ramp;
        double after_m = line[i * way.cell_stride] - line[start * way.cell_stride];
        terrace found = {i - start, hg_min(fabs(before_m), fabs(after_m))};
        bool is_stair =
            before_m * after_m > 0 && found.step_m > STEEP_STEP * way.cell_m * (double)(1 + ramp);
        bool fits = found.cells > 1 && (double)found.cells * way.cell_m <= MAX_TERRACE_M;
        before_m = after_m;
        start = i;
        if (!is_stair || !fits) continue;
        if (!HG_APPEND(list, found, error)) return false;
    }
    return true;
}

static int by_cells(const void *a, const void *b) {
    return HG_ORDER(((const terrace *)a)->cells, ((const terrace *)b)->cells);
}

static int by_step(const void *a, const void *b) {
    return HG_ORDER(((const terrace *)a)->step_m, ((const terrace *)b)->step_m);
}

/* The width of the terrace under the median cell; 1 if there are too few terraces. */
static double usual_width(terrace_list *list, size_t sampled_cells, double cell_m) {
    size_t cells = 0;
    for (size_t i = 0; i < list->count; i++)
        cells += list->items[i].cells;
    if (cells == 0 || (double)cells < TERRACED_SHARE * (double)sampled_cells) return 1;
    hg_sort(list->items, list->count, sizeof(terrace), by_step);
    double high_step_m = list->items[list->count * 9 / 10].step_m;
    hg_sort(list->items, list->count, sizeof(terrace), by_cells);
    const terrace *median = list->items;
    for (size_t passed = median->cells; 2 * passed < cells; passed += median->cells)
        median++;
    /* Where the old cells are no multiple of the new, terraces of two widths take turns. */
    double sum = 0, count = 0;
    for (const terrace *t = list->items; t < list->items + list->count; t++)
        if (t->cells + 1 >= median->cells && t->cells <= median->cells + 1) {
            sum += (double)t->cells;
            count++;
        }
    return hg_min(sum / count, high_step_m / GENTLE_SLOPE / cell_m);
}

/* The usual width of the terraces on a sample of the lines. */
static bool measure_width(const float *cells, scan_lines way, double *width, hg_error *error) {
    terrace_list list = {0};
    size_t sampled_cells = 0, i = 0;
    for (; i < way.count; i += 1 + way.count / SAMPLED_LINES) {
        const float *line = cells + i * way.line_stride;
        if (!list_terraces(line, way, &list, error)) break;
        for (size_t k = 0; k < way.length; k++)
            sampled_cells += isnan(line[k * way.cell_stride]) ? 0 : 1;
    }
    *width = usual_width(&list, sampled_cells, way.cell_m);
    free(list.items);
    return i >= way.count;
}

/* Of the cells with data, from the start of a line. */
typedef struct {
    double height_m, cells;
} running_sum;

static running_sum sum_at(const running_sum *sums, double place) {
    const running_sum *whole = &sums[(size_t)place];
    double share = place - floor(place);
    if (share == 0) return *whole;
    return (running_sum){whole->height_m + share * (whole[1].height_m - whole->height_m),
                         whole->cells + share * (whole[1].cells - whole->cells)};
}

/* `sums` is room for one more than the line's cells. */
static void smooth_line(float *line, const bool *is_level, scan_lines way, double width,
                        running_sum *sums) {
    for (size_t i = 0; i < way.length; i++) {
        float height_m = line[i * way.cell_stride];
        sums[i + 1] = isnan(height_m)
                          ? sums[i]
                          : (running_sum){sums[i].height_m + height_m, sums[i].cells + 1};
    }
    for (size_t i = 0; i < way.length; i++) {
        if (!is_level[i * way.cell_stride]) continue;
        double middle = (double)i + 0.5;
        running_sum from = sum_at(sums, hg_max(0, middle - width / 2)),
                    to = sum_at(sums, hg_min((double)way.length, middle + width / 2));
        line[i * way.cell_stride] =
            (float)((to.height_m - from.height_m) / (to.cells - from.cells));
    }
}

/* Marks the cells that have the height of a neighbour along the line. */
static void mark_level(const float *cells, scan_lines way, bool *is_level) {
    for (size_t line = 0; line < way.count; line++)
        for (size_t i = 1; i < way.length; i++) {
            size_t cell = line * way.line_stride + i * way.cell_stride;
            if (cells[cell] == cells[cell - way.cell_stride])
                is_level[cell] = is_level[cell - way.cell_stride] = true;
        }
}

/* Also marks the short ramps between marked cells. */
static void mark_ramps(scan_lines way, double width, bool *is_level) {
    for (size_t line = 0; line < way.count; line++) {
        bool *marks = is_level + line * way.line_stride;
        for (size_t i = 0, ramp = MAX_RAMP + 1; i < way.length; i++) {
            if (!marks[i * way.cell_stride]) {
                ramp++;
                continue;
            }
            if ((double)ramp < hg_min(width, MAX_RAMP + 1))
                for (size_t k = 1; k <= ramp; k++)
                    marks[(i - k) * way.cell_stride] = true;
            ramp = 0;
        }
    }
}

/* Only terraces and the ramps between them change, so true detail in a mosaic stays. */
static bool smooth(hg_raster *terrain, const scan_lines ways[2], const double widths[2],
                   hg_pool *pool, hg_error *error) {
    bool *is_level;
    running_sum *sums;
    if (!HG_POOL_ARRAY(pool, is_level, terrain->columns * terrain->rows, error)) return false;
    if (!HG_POOL_ARRAY(pool, sums, terrain->columns + terrain->rows, error)) return false;
    for (int k = 0; k < 2; k++)
        if (widths[k] > 1) mark_level(terrain->cells, ways[k], is_level);
    for (int k = 0; k < 2; k++)
        mark_ramps(ways[k], widths[k], is_level);
    for (int k = 0; k < 2; k++) {
        if (widths[k] <= 1) continue;
        for (size_t line = 0; line < ways[k].count; line++) {
            size_t first = line * ways[k].line_stride;
            smooth_line(terrain->cells + first, is_level + first, ways[k], widths[k], sums);
        }
    }
    return true;
}

bool hg_dem_smooth_terraces(hg_raster *terrain, hg_point side_m, bool *found, hg_error *error) {
    const scan_lines ways[] = {{terrain->rows, terrain->columns, terrain->columns, 1, side_m.x},
                               {terrain->columns, terrain->rows, 1, terrain->columns, side_m.y}};
    double widths[2];
    for (int k = 0; k < 2; k++)
        if (!measure_width(terrain->cells, ways[k], &widths[k], error)) return false;
    *found = widths[0] > 1 || widths[1] > 1;
    if (!*found) return true;
    hg_pool scratch = {0};
    bool ok = smooth(terrain, ways, widths, &scratch, error);
    hg_pool_free(&scratch);
    return ok;
}
