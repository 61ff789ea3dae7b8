/* Reads cells of a raster file as they are, and lays the mesh from the working plane onto them. */
#ifndef HG_GIS_RASTER_RASTER_WINDOW_H
#define HG_GIS_RASTER_RASTER_WINDOW_H

#include "geometry/raster.h"
#include "geometry/zone.h"
#include "gis/raster/raster_file.h"

/* Turns some values, scaled and with NaN for nodata, into what the window is to hold. */
typedef bool (*hg_convert_fn)(double *values, size_t count, void *user, hg_error *error);

typedef struct {
    hg_box box; /* in the working plane */
    hg_convert_fn convert;
    /* Unless NULL, may change the cells once all are read. `origin` is the first in the file. */
    bool (*review)(hg_raster *window, hg_point origin, void *user, hg_error *error);
    void *user;
    hg_zone *no_data; /* unless NULL, receives the ground in the box that has no value */
    /* Unless NULL, receives the edges between cells with and without a value, and if `by_value`
     * between all that differ. */
    hg_edge_list *borders;
    bool by_value;
} hg_window_request;

/* A box off the raster gives a window without cells. Threads may call this at once, and then take
 * turns; so `convert` and `review` must not call it. */
bool hg_raster_file_read(const hg_raster_file *file, hg_window_request request, hg_raster *window,
                         hg_pool *pool, hg_error *error);

/* The cell of a window; NaN outside it. A column or row of -1 wraps around, and so is outside. */
static inline float hg_window_cell(const hg_raster *window, size_t column, size_t row) {
    if (column >= window->columns || row >= window->rows) return NAN;
    return window->cells[row * window->columns + column];
}

/* These two are for `review`, and for a file that no other thread knows yet. */

/* The scaled values of a few cells, from a column and row on by steps; NaN for nodata, off the
 * raster, and where it is unreadable. */
void hg_raster_file_probe(const hg_raster_file *file, hg_point first, hg_point step, double *values,
                          int count);

/* The same for a square of `side` by `side` cells, `step` columns and rows apart, row by row. */
bool hg_raster_file_sample(const hg_raster_file *file, hg_point first, int step, int side,
                           double *values, hg_error *error);

#endif
