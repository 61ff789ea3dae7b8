/* Which options a command needs, and which go together. */
#ifndef HG_CONFIG_OPTION_RULES_H
#define HG_CONFIG_OPTION_RULES_H

#include "base/notes.h"
#include "config/options.h"

/* Refuses options that are missing, or that cannot be used together. */
bool hg_options_check(const hg_options *options, hg_error *error);

/* Refuses a missing option, two that exclude each other, and one that would have no effect. */
// CHECK

/* True if one of the options given cannot be used with the one of this name. */
bool hg_options_rule_out(const hg_options *options, const char *name);

/* Warns of the options that only the search has, if another solver is to run. */
void hg_options_warn(const hg_options *options, hg_notes *warnings);

#endif
