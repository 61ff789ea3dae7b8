/* Which inputs are no longer those that a stored plan was made with. Each function compares the
 * stored fingerprint with today's. */
#ifndef HG_DISTRICT_CHANGES_H
#define HG_DISTRICT_CHANGES_H

#include "config/settings.h"

/* `flag` is an option's name without its dashes. */
bool hg_changes_has_same_data(const char *stored, const char *now, const char *flag);
void hg_changes_warn(const char *stored, const char *now, const hg_settings *settings,
                     hg_notes *warnings);

#endif
