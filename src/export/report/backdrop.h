/* The inputs that a plan's maps show beneath it. Any of them may be missing. */
#ifndef HG_EXPORT_REPORT_BACKDROP_H
#define HG_EXPORT_REPORT_BACKDROP_H

#include "config/settings.h"
#include "gis/raster/dem.h"
#include "plan/reader.h"

/* Starts zeroed. */
typedef struct {
    hg_dem dem;
    hg_layer roads, streams;
    hg_notes warnings; /* of reading them; for the plan's own inputs it has them already */
} hg_backdrop;

/* Free it whether this worked or not. */
bool hg_backdrop_open(hg_backdrop *backdrop, const hg_plan_file *file,
                      const hg_input_settings *inputs, hg_error *error);
void hg_backdrop_free(hg_backdrop *backdrop);

#endif
