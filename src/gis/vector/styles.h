/* The default styles, in the table where QGIS looks for them. */
#ifndef HG_GIS_VECTOR_STYLES_H
#define HG_GIS_VECTOR_STYLES_H

#include "gis/vector/gpkg.h"

/* Gives each layer so far the style from styles/PREFIXLAYER.qml, if there is one. */
void hg_styles_write(hg_gpkg *gpkg, const char *prefix);

#endif
