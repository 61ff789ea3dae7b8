/* The unit of a raster's heights, in metres; NaN where it is not told. */
#ifndef HG_GIS_RASTER_HEIGHT_UNIT_H
#define HG_GIS_RASTER_HEIGHT_UNIT_H

/* By the vertical part of GDAL's coordinate system, which may be NULL, or of one written as text.
 */
double hg_height_unit_of_system(void *declared);
double hg_height_unit_of_text(const char *system);

/* By a name such as a raster's band has. */
double hg_height_unit_named(const char *name);

#endif
