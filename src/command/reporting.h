/* TEMPORARY, for planning.c. */
#ifndef HG_COMMAND_REPORTING_H
#define HG_COMMAND_REPORTING_H

#include "command/report_file.h"

#define hg_settings_warn(settings, warnings) (void)0
#define hg_reporting_write_plan(draft, path, where, options, config, monitor, error)               \
    hg_report_file_write(c, path, where, error)

#endif
