/* The options and the configuration that a plan records in its table `run`. */
#ifndef HG_EVALUATE_PLAN_OPTIONS_H
#define HG_EVALUATE_PLAN_OPTIONS_H

#include "base/notes.h"
#include "config/options.h"

/* Fills `merged`, which starts zeroed, with the options given and, for the rest, those of the plan
 * at `path`. Free it whether this worked or not. */
bool hg_plan_options_merge(hg_options *merged, const hg_options *given, const char *path,
                           hg_notes *warnings, hg_error *error);

#endif
