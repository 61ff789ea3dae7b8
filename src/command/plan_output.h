/* What `plan`, `evaluate` and `merge` do before and after they write a plan. */
#ifndef HG_COMMAND_PLAN_OUTPUT_H
#define HG_COMMAND_PLAN_OUTPUT_H

#include "command/call.h"
#include "export/summary.h"

/* --output, or its default. */
const char *hg_plan_output_path(const hg_settings *settings);

/* Adds the warnings about the options to those that the plan will store. */
void hg_plan_output_add_warnings(const hg_call *call, hg_notes *warnings);

/* Gives the warnings, but for those in `told`, and puts the summary into the call's output.
 * `units_name` is that of the units' file. */
void hg_plan_output_summarise(hg_call *call, const hg_plan_totals *totals,
                              const hg_run_outcome *outcome, const hg_notes *told,
                              const char *units_name);

/* Writes the report of the new plan, if one was started. */
bool hg_plan_output_report(hg_call *call, const char *path, hg_error *error);

#endif
