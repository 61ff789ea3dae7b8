/* The data in a zip file, however deep in its folders they lie. */
#ifndef HG_GIS_ARCHIVE_H
#define HG_GIS_ARCHIVE_H

#include "gis/session.h"

/* Adds to `name` what GDAL is to open for `path`: the path itself, or for a zip file its one
 * dataset of that kind. Shapefiles in one folder are one dataset. A path may also go on into a zip
 * file, as in maps.zip/north/units.shp. */
bool hg_archive_resolve(const char *path, hg_gis_kind kind, hg_text *name, hg_error *error);

#endif
