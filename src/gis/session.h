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

/* Adds the releases of GDAL, PROJ and GEOS. */
void hg_gis_versions(hg_text *text);

#endif
