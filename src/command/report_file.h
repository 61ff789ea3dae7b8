/* A plan's HTML report, which several commands can write. */
#ifndef HG_COMMAND_REPORT_FILE_H
#define HG_COMMAND_REPORT_FILE_H

#include "command/call.h"

/* Starts the draft of the call, so that a path that cannot take the report is refused before any
 * work. Does nothing if `path` is NULL. */
bool hg_report_file_start(hg_call *call, const char *path, hg_error *error);

/* Writes and publishes the report of a stored plan. `where` chooses among its units, unless it is
 * NULL. */
bool hg_report_file_write(hg_call *call, const char *plan_path, const char *where, hg_error *error);

#endif
