/* A window of a raster in its own cells, looked up by points of the working plane.
 * Nothing is resampled: a mesh carries the points over to the raster's columns and rows. */
#ifndef HG_GEOMETRY_RASTER_H
#define HG_GEOMETRY_RASTER_H

#include "base/plane.h"

#include <stddef.h>

typedef struct {
    float *cells; /* row by row; NaN is nodata */
    size_t columns, rows;
    double cell_m; /* the shorter side of a cell */
    /* For each node of a lattice over `box`, from its lower left: its column and row in `cells`. */
    hg_box box;
    hg_point *mesh;
    size_t mesh_columns, mesh_rows; /* 2 or more */
} hg_raster;

/* The cell that the point lies in; NaN outside the window. */
double hg_raster_nearest(const hg_raster *raster, hg_point at);

/* NaN where the nearest cell is. Neighbours without data have no weight. */
double hg_raster_bilinear(const hg_raster *raster, hg_point at);

#endif
