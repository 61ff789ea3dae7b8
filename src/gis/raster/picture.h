/* Pictures and contours of a plain grid, which runs row by row from its upper left. */
#ifndef HG_GIS_RASTER_PICTURE_H
#define HG_GIS_RASTER_PICTURE_H

#include "base/text.h"

/* Adds a grey JPEG picture as a data URL. */
bool hg_picture_url(hg_text *url, unsigned char *greys, int columns, int rows, hg_error *error);

/* The points are in cells from the grid's corner. */
typedef struct {
    double level;
    const double *x, *y;
    size_t count;
} hg_contour;

typedef void (*hg_contour_fn)(hg_contour contour, void *user);

/* Hands each contour line to `take`. NaN is nodata. */
bool hg_picture_contours(double *heights, int columns, int rows, double interval,
                         hg_contour_fn take, void *user, hg_error *error);

#endif
