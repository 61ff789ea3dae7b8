/* The command `report`: the HTML report of a stored plan. */
#ifndef HG_COMMAND_REPORT_H
#define HG_COMMAND_REPORT_H

#include "command/call.h"

bool hg_command_report(hg_call *call, hg_error *error);

#endif
