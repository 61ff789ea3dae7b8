/* One cableway on a surveyed profile or between two points of a DEM. */
#ifndef HG_LINE_SINGLE_LINE_H
#define HG_LINE_SINGLE_LINE_H

#include "gis/compass.h"
#include "machine/cable/rigged.h"

/* Starts zeroed. */
typedef struct {
    hg_rigged rigged;
    const char *limit;       /* what ends the yarding; for a line that yards nothing, why */
    const hg_timber *timber; /* whose least turn it must carry */
    hg_azimuth azimuth;      /* NaN for a survey */
    hg_notes warnings, assumptions;
    hg_pool pool;
} hg_single_line;

bool hg_single_line_make(hg_single_line *line, const hg_options *options, const hg_config *config,
                         hg_error *error);
void hg_single_line_free(hg_single_line *line);

/* Reads --supports, and gives the profile a station at each. */
bool hg_single_line_read_supports(hg_supports *supports, hg_profile *profile, const char *text,
                                  hg_error *error);

#endif
