/* GDAL's state on one thread, for the length of a job. */
#ifndef HG_GIS_SESSION_H
#define HG_GIS_SESSION_H

#include "base/text.h"

/* Registers the drivers, which takes some milliseconds. */
void hg_gis_register(void);

/* Between these, GDAL prints nothing on this thread. */
void hg_gis_enter(void);
void hg_gis_leave(void);

/* GDAL's last complaint on this thread; never empty. */
const char *hg_gis_complaint(void);

/* Opens a dataset for reading; NULL with an error that says what is wrong with the path. */
typedef enum { HG_GIS_RASTER, HG_GIS_VECTOR } hg_gis_kind;
void *hg_gis_open(const char *path, hg_gis_kind kind, hg_error *error);
void hg_gis_close(void *dataset);

/* Whether a file holds a raster and no vector layer. */
bool hg_gis_is_raster(const char *path);

void hg_gis_versions(hg_text *text);

#endif
