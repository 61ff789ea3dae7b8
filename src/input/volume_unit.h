/* The unit of the volumes in a field or a raster. */
#ifndef HG_INPUT_VOLUME_UNIT_H
#define HG_INPUT_VOLUME_UNIT_H

#include "base/quantity.h"
#include "config/settings.h"
#include "gis/raster/raster_file.h"

/* That of --volume-unit, else what their name says, else m3/ha. */
bool hg_volume_unit_find(double *unit_m3_m2, const hg_timber_settings *settings,
                         const hg_raster_file *raster, hg_measures measures, hg_notes *assumptions,
                         hg_error *error);

#endif
