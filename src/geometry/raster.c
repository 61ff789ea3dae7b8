#include "geometry/grid.h"

static inline hg_point through_mesh(const hg_raster *raster, hg_point at) {
    const hg_box box = raster->box;
    double u = (at.x - box.left) / (box.right - box.left) * (double)(raster->mesh_columns - 1);
    double v = (at.y - box.bottom) / (box.top - box.bottom) * (double)(raster->mesh_rows - 1);
    size_t column = (size_t)hg_min(u, (double)(raster->mesh_columns - 2));
    size_t row = (size_t)hg_min(v, (double)(raster->mesh_rows - 2));
    const hg_point *low = &raster->mesh[row * raster->mesh_columns + column],
                   *high = low + raster->mesh_columns;
    u -= (double)column;
    return hg_point_between(hg_point_between(low[0], low[1], u),
                            hg_point_between(high[0], high[1], u), v - (double)row);
}

/* Finds the point's column and row, with fractions. False outside the mesh or the cells. Integers
 * are signed here, as those convert in one instruction. */
static inline bool find_cell(const hg_raster *raster, hg_point at, hg_point *cell) {
    const hg_box box = raster->box;
    if (!raster->cells) return false;
    if (!hg_box_is_within((hg_box){at.x, at.y, at.x, at.y}, box)) return false;
    *cell = raster->is_affine
                ? hg_point_along(hg_point_along(raster->mesh[0], raster->east, at.x - box.left),
                                 raster->north, at.y - box.bottom)
                : through_mesh(raster, at);
    return cell->x >= 0 && cell->x < (double)(ptrdiff_t)raster->columns && cell->y >= 0 &&
           cell->y < (double)(ptrdiff_t)raster->rows;
}

static double value_at(const hg_raster *raster, hg_point cell) {
    return raster->cells[(ptrdiff_t)cell.y * (ptrdiff_t)raster->columns + (ptrdiff_t)cell.x];
}

double hg_raster_nearest(const hg_raster *raster, hg_point at) {
    hg_point cell;
    return find_cell(raster, at, &cell) ? value_at(raster, cell) : NAN;
}

double hg_raster_bilinear(const hg_raster *raster, hg_point at) {
    hg_point cell;
    if (!find_cell(raster, at, &cell)) return NAN;
    double x = hg_max(cell.x - 0.5, 0), y = hg_max(cell.y - 0.5, 0);
    ptrdiff_t column = (ptrdiff_t)x, row = (ptrdiff_t)y, columns = (ptrdiff_t)raster->columns;
    ptrdiff_t right = column + 1 < columns, down = row + 1 < (ptrdiff_t)raster->rows ? columns : 0;
    const float *corner = &raster->cells[row * columns + column];
    x -= (double)column;
    y -= (double)row;
    const double values[] = {corner[0], corner[right], corner[down], corner[down + right]};
    const double weights[] = {(1 - x) * (1 - y), x * (1 - y), (1 - x) * y, x * y};
    double whole = (weights[0] * values[0] + weights[1] * values[1]) +
                   (weights[2] * values[2] + weights[3] * values[3]);
    if (!isnan(whole)) return whole;
    if (isnan(value_at(raster, cell))) return NAN;
    double sum = 0, weight = 0;
    for (int i = 0; i < 4; i++)
        if (!isnan(values[i])) {
            sum += weights[i] * values[i];
            weight += weights[i];
        }
    return sum / weight;
}
