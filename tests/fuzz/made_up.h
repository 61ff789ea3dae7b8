/* Made-up inputs in GDAL's memory, for the targets that need more than their own bytes. */
#ifndef HG_TESTS_MADE_UP_H
#define HG_TESTS_MADE_UP_H

#include "fuzzing.h"
#include "gis/vector/layer.h"

/* Two units on a slope with a hump, and a road above them. */
#define FUZZ_DEM "/vsimem/site/dem.tif"
#define FUZZ_UNITS "/vsimem/site/units.csv"
#define FUZZ_ROADS "/vsimem/site/roads.csv"

/* Writes those files. */
void fuzz_make_site(void);

/* A layer of one feature, with a text field for each line NAME=VALUE. Cuts up the lines. */
void fuzz_make_layer(hg_layer *layer, char *lines);

#endif
