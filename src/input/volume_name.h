/* The unit of volumes, as the name of their field or raster tells it. */
#ifndef HG_INPUT_VOLUME_NAME_H
#define HG_INPUT_VOLUME_NAME_H

#include "base/error.h"

typedef enum {
    HG_TELLS_NOTHING,
    HG_TELLS_UNIT,
    HG_TELLS_OTHER, /* part of a unit that is not m3/ha, several units, or no volume */
    HG_TELLS_TOTAL  /* of a stand or a cell */
} hg_name_meaning;

typedef struct {
    hg_name_meaning tells;
    double volume_m3, area_m2; /* of the unit that it tells */
    const char *volume, *area; /* their usual words */
} hg_named_unit;

/* `mbf_m3` converts board feet. */
hg_named_unit hg_volume_name_read(const char *name, bool is_raster, double mbf_m3);

#endif
