/* The planning grid, and the pieces into which it and the outlines cut a unit. */
#ifndef HG_GEOMETRY_GRID_H
#define HG_GEOMETRY_GRID_H

#include "base/plane.h"

#include <stddef.h>

/* Square cells over a box, aligned to multiples of the cell size. */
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

hg_grid hg_grid_over(hg_box box, double cell_m);

/* Where a coordinate or a point lies, clamped to the grid. Cells count row by row. */
size_t hg_grid_column(const hg_grid *grid, double x);
size_t hg_grid_row(const hg_grid *grid, double y);
size_t hg_grid_cell(const hg_grid *grid, hg_point at);

#endif
