/* PROJ's transformations from one coordinate system to another, as GDAL's handles. */
#ifndef HG_GIS_TRANSFORM_H
#define HG_GIS_TRANSFORM_H

#include "base/plane.h"
#include "gis/crs.h"

#include <stddef.h>

/* PROJ's choice among those that hold at `site`, in degrees, if that has an area; NULL if there is
 * none. A ballpark transformation leaves the datum's shift out. */
void *hg_transform_open(const hg_crs *from, const hg_crs *to, hg_box site, bool ballpark);
void hg_transform_free(void *way);

/* NaN where the point has no image. A `way` of NULL leaves it as it is. */
hg_point hg_transform_point(void *way, hg_point at);

/* To longitudes and latitudes; false if any point is no place on earth. */
bool hg_transform_to_degrees(const hg_crs *crs, hg_point *points, size_t count);

/* Whether a shift can be left out: between the datums of satellite surveys, which lie a metre or
 * two apart; where a file names only the other's ellipsoid; and for a sphere, which has no datum.
 */
bool hg_transform_needs_no_shift(const hg_crs *a, const hg_crs *b);

#endif
