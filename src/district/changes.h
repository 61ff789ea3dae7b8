/* Which inputs are no longer those that a stored plan was made with. */
#ifndef HG_DISTRICT_CHANGES_H
#define HG_DISTRICT_CHANGES_H

#include "input/inputs.h"

/* Each compares the stored fingerprint with today's. */
bool hg_changes_has_same_data(const char *stored, const char *now, hg_option option);
void hg_changes_warn(const char *stored, const char *now, hg_inputs *inputs);

#endif
