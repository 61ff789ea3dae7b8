/* Runs a command by the table of commands. */
#ifndef HG_COMMAND_COMMANDS_H
#define HG_COMMAND_COMMANDS_H

#include "base/monitor.h"
#include "config/options.h"

/* Adds the result to `output`. A plan with failed units is true, with HG_PARTIAL in the error. */
bool hg_command_run(const hg_options *options, hg_monitor *monitor, hg_text *output,
                    hg_error *error);

#endif
