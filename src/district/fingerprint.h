/* All that decides a plan, as lines of a name and a value: the program, the options, and digests of
 * the configuration and of each input. Paths, threads and the shard are no part of it. */
#ifndef HG_DISTRICT_FINGERPRINT_H
#define HG_DISTRICT_FINGERPRINT_H

#include "config/settings.h"
#include "input/inputs.h"

/* NULL after a failure. */
const char *hg_fingerprint_take(const hg_inputs *inputs, hg_pool *pool, hg_error *error);

/* Lists the names whose lines differ, for a message. False if none does. */
bool hg_fingerprint_differs(const char *first, const char *second, hg_text *names);

/* Which inputs are no longer those that a stored plan was made with. Each function compares the
 * stored fingerprint with today's. `flag` is an option's name without its dashes. */
bool hg_changes_has_same_data(const char *stored, const char *now, const char *flag);
void hg_changes_warn(const char *stored, const char *now, const hg_settings *settings,
                     hg_notes *warnings);

#endif
