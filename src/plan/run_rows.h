/* The rows about a whole run: its fleet, and how it was made. */
#ifndef HG_PLAN_RUN_ROWS_H
#define HG_PLAN_RUN_ROWS_H

#include "config/config.h"
#include "config/settings.h"
#include "plan/plan.h"

/* Fills the tables `machines` and `run`. */
void hg_plan_describe_run(hg_plan *plan, const hg_settings *settings, const hg_config *config,
                          size_t unit_count, const char *fingerprint);

/* Adds the command line as a fact. */
void hg_plan_set_command_line(hg_plan *plan, const char *key, const hg_settings *settings);

#endif
