/* Cells: the planning grid, and windows of rasters. */
#ifndef HG_GEOMETRY_GRID_H
#define HG_GEOMETRY_GRID_H

#include "base/plane.h"

#include <stddef.h>

/* The planning grid, and the pieces into which it and the outlines cut a unit.
 * Square cells over a box, aligned to multiples of the cell size. */
typedef struct {
    double cell_m;
    /* Whole numbers: the lower left cell's distance from the origin, in cells. */
    double first_column, first_row;
    size_t columns, rows;
} hg_grid;

/* A connected part of one grid cell that no outline crosses. Most are whole cells. */
typedef struct {
    hg_point at; /* inside it; its centroid if that is */
    hg_box box;
    double area_m2;
} hg_piece;

static inline hg_grid hg_grid_over(hg_box box, double cell_m) {
    hg_grid grid = {cell_m, floor(box.left / cell_m), floor(box.bottom / cell_m), 0, 0};
    grid.columns = (size_t)(floor(box.right / cell_m) - grid.first_column) + 1;
    grid.rows = (size_t)(floor(box.top / cell_m) - grid.first_row) + 1;
    return grid;
}

/* Where a coordinate or a point lies, clamped to the grid. Cells count row by row. */
static inline size_t hg_grid_column(const hg_grid *grid, double x) {
    return (size_t)hg_min(hg_max(x / grid->cell_m - grid->first_column, 0),
                          (double)(grid->columns - 1));
}

static inline size_t hg_grid_row(const hg_grid *grid, double y) {
    return (size_t)hg_min(hg_max(y / grid->cell_m - grid->first_row, 0), (double)(grid->rows - 1));
}

static inline size_t hg_grid_cell(const hg_grid *grid, hg_point at) {
    return hg_grid_row(grid, at.y) * grid->columns + hg_grid_column(grid, at.x);
}

/* A window of a raster in its own cells, looked up by points of the working plane.
 * Nothing is resampled: a mesh carries the points over to the raster's columns and rows. */
typedef struct {
    float *cells; /* row by row; NaN is nodata */
    size_t columns, rows;
    double cell_m; /* the shorter side of a cell */
    /* For each node of a lattice over `box`, from its lower left: its column and row in `cells`. */
    hg_box box;
    hg_point *mesh;
    size_t mesh_columns, mesh_rows; /* 2 or more */
    /* Where no projection lies between: the columns and rows that a metre adds to the first node's.
     */
    bool is_affine;
    hg_point east, north;
} hg_raster;

/* The cell that the point lies in; NaN outside the window. */
double hg_raster_nearest(const hg_raster *raster, hg_point at);

/* NaN where the nearest cell is. Neighbours without data have no weight. */
double hg_raster_bilinear(const hg_raster *raster, hg_point at);

#endif
