#include "geometry/grid.h"

hg_grid hg_grid_over(hg_box box, double cell_m) {
    hg_grid grid = {cell_m, floor(box.left / cell_m), floor(box.bottom / cell_m), 0, 0};
    grid.columns = (size_t)(floor(box.right / cell_m) - grid.first_column) + 1;
    grid.rows = (size_t)(floor(box.top / cell_m) - grid.first_row) + 1;
    return grid;
}

size_t hg_grid_column(const hg_grid *grid, double x) {
    return (size_t)hg_min(hg_max(x / grid->cell_m - grid->first_column, 0),
                          (double)(grid->columns - 1));
}

size_t hg_grid_row(const hg_grid *grid, double y) {
    return (size_t)hg_min(hg_max(y / grid->cell_m - grid->first_row, 0), (double)(grid->rows - 1));
}

size_t hg_grid_cell(const hg_grid *grid, hg_point at) {
    return hg_grid_row(grid, at.y) * grid->columns + hg_grid_column(grid, at.x);
}
