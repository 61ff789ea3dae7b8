/* A raster input of one band, and what it declares. raster_window.h reads its cells. */
#ifndef HG_GIS_RASTER_RASTER_FILE_H
#define HG_GIS_RASTER_RASTER_FILE_H

#include "gis/projection.h"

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

/* Its band's unit and its band's description; empty if it has none. */
const char *hg_raster_file_unit(const hg_raster_file *file);
const char *hg_raster_file_description(const hg_raster_file *file);

/* The stored value that it declares as nodata; NaN if there is none. */
double hg_raster_file_no_data(const hg_raster_file *file);

#endif
