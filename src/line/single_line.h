/* One cableway on a surveyed profile or between two points of a DEM. */
#ifndef HG_LINE_SINGLE_LINE_H
#define HG_LINE_SINGLE_LINE_H

#include "gis/crs.h"
#include "machine/cable/line.h"

/* Starts zeroed. */
typedef struct {
    hg_rigged rigged;
    const char *limit;       /* what ends the yarding; for a line that yards nothing, why */
    const hg_timber *timber; /* whose least turn it must carry */
    hg_azimuth azimuth;      /* NaN for a survey */
    hg_notes warnings, assumptions;
    hg_pool pool;
} hg_single_line;

bool hg_single_line_make(hg_single_line *line, const hg_settings *settings, const hg_config *config,
                         hg_error *error);
void hg_single_line_free(hg_single_line *line);

#define HG_MAX_SPAN_M 20000.0

/* Starts zeroed. */
typedef struct {
    hg_profile profile;         /* it goes on past the line's end */
    double span_m, azimuth_rad; /* in the working plane; a survey runs north */
    hg_guying guying;
} hg_line_ground;

/* Reads --ground, or --dem between --from and --to. The line has its timber, and gets its azimuth
 * and notes. */
bool hg_line_ground_read(hg_line_ground *ground, hg_single_line *line, const hg_machine *machine,
                         const hg_settings *settings, const hg_config *config, hg_error *error);

/* Fills the profile from the survey of --ground, and adds to the line's notes. */
bool hg_survey_read(hg_single_line *line, hg_profile *profile, const hg_settings *settings,
                    double step_m, hg_error *error);

/* Reads the text of --supports, and gives the profile a station at each support. */
bool hg_given_supports_read(hg_supports *supports, hg_profile *profile, double span_m,
                            const char *text, hg_pool *pool, hg_error *error);

#endif
