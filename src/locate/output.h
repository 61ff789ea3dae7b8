/* The figures of `locate`, and its GeoPackage. */
#ifndef HG_LOCATE_OUTPUT_H
#define HG_LOCATE_OUTPUT_H

#include "gis/vector/gpkg.h"
#include "locate/landings.h"

enum { HG_LOCATED_FIGURES = 17 };

/* A row's figures by name, for the JSON and the file alike; NaN for those it lacks. */
typedef struct {
    struct {
        const char *name;
        double value;
    } items[HG_LOCATED_FIGURES];
} hg_located_figures;

hg_located_figures hg_located_figures_of(const hg_locate_inputs *inputs, const hg_located *located);

/* Creates and publishes a started GeoPackage. */
bool hg_locate_write(hg_gpkg *gpkg, const hg_locate_inputs *inputs, const hg_locate_result *result,
                     hg_error *error);

#endif
