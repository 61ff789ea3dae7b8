/* A raster input, read a window at a time by one thread at a time. */
#ifndef HG_GIS_RASTER_RASTER_FILE_H
#define HG_GIS_RASTER_RASTER_FILE_H

#include "geometry/raster.h"
#include "geometry/zone.h"
#include "gis/crs.h"

/* Starts zeroed. */
typedef struct {
    const char *path;         /* NULL if it is not open */
    hg_crs *crs;              /* NULL if it declares none */
    hg_projection projection; /* for the caller to open */
    double to_source[6], to_cell[6];
    void *dataset, *band;
    void *alpha;           /* NULL if it has no such band */
    long long cache_bytes; /* what GDAL's block cache held for others when it was opened */
} hg_raster_file;

bool hg_raster_file_open(hg_raster_file *file, const char *path, hg_error *error);
void hg_raster_file_free(hg_raster_file *file);

/* Its extent in its own coordinates. */
hg_box hg_raster_file_extent(const hg_raster_file *file);

/* Its columns and rows. */
hg_point hg_raster_file_size(const hg_raster_file *file);

/* A stored value with the file's scale and offset applied. */
double hg_raster_file_scaled(const hg_raster_file *file, double stored);

/* The scaled values of a few cells, from a column and row on by steps; NaN for nodata, off the
 * raster, and where it is unreadable. */
void hg_raster_file_probe(const hg_raster_file *file, hg_point first, hg_point step, double *values,
                          int count);

/* The same for a square of `side` by `side` cells, `step` columns and rows apart, row by row. */
bool hg_raster_file_sample(const hg_raster_file *file, hg_point first, int step, int side,
                           double *values, hg_error *error);

/* Its band's unit and its band's description; empty if it has none. */
const char *hg_raster_file_unit(const hg_raster_file *file);
const char *hg_raster_file_description(const hg_raster_file *file);

/* The stored value that it declares as nodata; NaN if there is none. */
double hg_raster_file_no_data(const hg_raster_file *file);

/* Metres in the unit that it declares for heights; NaN if it declares none. */
bool hg_raster_file_height_unit(const hg_raster_file *file, double *unit_m, hg_error *error);

/* The same of the first tile of a VRT that hands on its tiles' values as they are; else NaN. */
double hg_raster_file_tile_height_unit_m(const hg_raster_file *file);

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

/* A box off the raster gives a window without cells. */
bool hg_raster_file_read(const hg_raster_file *file, hg_window_request request, hg_raster *window,
                         hg_pool *pool, hg_error *error);

#endif
