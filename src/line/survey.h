/* A line's ground from a field survey, in any of the forms in which crews note it. */
#ifndef HG_LINE_SURVEY_H
#define HG_LINE_SURVEY_H

#include "base/text.h"
#include "machine/cable/profile.h"

#define HG_MAX_SPAN_M 20000.0

typedef struct {
    const char *path;
    double step_m;    /* of the profile */
    bool is_imperial; /* the user works in feet, so lengths without a unit may be */
    hg_notes *warnings, *assumptions;
} hg_survey_request;

bool hg_survey_read(hg_profile *profile, hg_survey_request request, hg_error *error);

#endif
