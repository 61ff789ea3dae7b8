/* A raster input of one band: a file, or a folder of tiles that is read as one mosaic. */
#ifndef HG_GIS_RASTER_RASTER_FILE_H
#define HG_GIS_RASTER_RASTER_FILE_H

#include "base/hash.h"
#include "geometry/grid.h"
#include "geometry/zone.h"
#include "gis/crs.h"

/* Starts zeroed. */
typedef struct {
    const char *path;         /* NULL if it is not open */
    hg_crs *crs;              /* NULL if it declares none */
    hg_projection projection; /* for the caller to open */
    double to_source[6], to_cell[6];
    hg_point size;        /* its columns and rows */
    double scale, offset; /* from a stored value to a true one */
    double no_data;       /* as it is stored; NaN if it declares none */
    void *dataset, *band;
    void *alpha;           /* NULL if it has no such band */
    long long cache_bytes; /* what GDAL's block cache held for others when it was opened */
} hg_raster_file;

bool hg_raster_file_open(hg_raster_file *file, const char *path, hg_error *error);
void hg_raster_file_free(hg_raster_file *file);

/* The corner of a cell, and its whole extent, in its own coordinates. */
hg_point hg_raster_file_place(const hg_raster_file *file, double column, double row);
hg_box hg_raster_file_extent(const hg_raster_file *file);

/* A stored value with the file's scale and offset applied. */
double hg_raster_file_scaled(const hg_raster_file *file, double stored);

/* Its band's unit and its band's description; empty if it has none. */
const char *hg_raster_file_unit(const hg_raster_file *file);
const char *hg_raster_file_description(const hg_raster_file *file);

/* A digest of its georeferencing and its files: their bytes or, if that would take long, their
 * sizes and dates. */
bool hg_contents_of_raster(const hg_raster_file *file, hg_digest *digest, hg_error *error);

/* The metres in a unit of heights, or NaN: by the vertical part of GDAL's coordinate system, which
 * may be NULL, and by a name such as a band has. */
double hg_height_unit_of_system(void *declared);
double hg_height_unit_named(const char *name);

/* Whether the path is a folder with tiles, readable or not: georeferenced rasters in or under it.
 */
bool hg_tiles_are_in(const char *folder);

/* Their paths, for CSLDestroy, up to the first tile that hg_tile_folder_join would refuse. */
char **hg_tile_folder_list(const char *folder);

/* A GDAL dataset of all the folder's tiles; NULL if there are none, or if any does not fit in. */
void *hg_tile_folder_join(const char *folder, hg_error *error);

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

/* Reads cells as they are, and lays the mesh from the working plane onto them. A box off the raster
 * gives a window without cells. Threads take turns here, so the callbacks must not call it. */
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
