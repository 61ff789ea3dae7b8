/* The supports that the planner gives to `line`. */
#ifndef HG_LINE_GIVEN_SUPPORTS_H
#define HG_LINE_GIVEN_SUPPORTS_H

#include "machine/cable/rigged.h"

/* Reads the text of --supports, and gives the profile a station at each support. */
bool hg_given_supports_read(hg_supports *supports, hg_profile *profile, const char *text,
                            hg_pool *pool, hg_error *error);

#endif
