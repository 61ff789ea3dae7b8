/* The command `locate`: the best landings in the open plane. */
#ifndef HG_COMMAND_LOCATE_H
#define HG_COMMAND_LOCATE_H

#include "command/call.h"

bool hg_command_locate(hg_call *call, hg_error *error);

#endif
