/* The files for people: a plan's report, and a line's drawing. */
#ifndef HG_COMMAND_REPORTING_H
#define HG_COMMAND_REPORTING_H

#include "base/draft.h"
#include "base/monitor.h"
#include "line/single_line.h"

/* Opens the draft, so that a path that cannot take it is refused before any work. Free the draft
 * whether this worked or not. */
bool hg_reporting_start(hg_draft *draft, const hg_options *options, hg_option option,
                        hg_error *error);

/* The report of the plan at `path`, with the inputs and configuration that `options` name. `where`
 * chooses among its units, unless it is NULL. */
bool hg_reporting_write_plan(hg_draft *draft, const char *path, const char *where,
                             const hg_options *options, const hg_config *config,
                             hg_monitor *monitor, hg_error *error);

bool hg_reporting_write_line(hg_draft *draft, const hg_single_line *line, const hg_options *options,
                             const hg_config *config, hg_error *error);

#endif
