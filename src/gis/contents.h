/* Digests of what an input holds, to tell later whether it has changed. */
#ifndef HG_GIS_CONTENTS_H
#define HG_GIS_CONTENTS_H

#include "base/digest.h"
#include "gis/raster/raster_file.h"
#include "gis/vector/layer.h"

/* Of the features that were read, with all their fields. */
hg_digest hg_contents_of_layer(const hg_layer *layer);

/* Of its georeferencing and its files: their bytes or, if that would take long, their sizes and
 * dates. */
bool hg_contents_of_raster(const hg_raster_file *file, hg_digest *digest, hg_error *error);

#endif
