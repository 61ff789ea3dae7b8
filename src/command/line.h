/* The command `line`: the profile and payload of one cableway. */
#ifndef HG_COMMAND_LINE_H
#define HG_COMMAND_LINE_H

#include "command/call.h"

bool hg_command_line(hg_call *call, hg_error *error);

#endif
