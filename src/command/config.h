/* The command `config`: the full configuration, with comments. */
#ifndef HG_COMMAND_CONFIG_H
#define HG_COMMAND_CONFIG_H

#include "command/call.h"

bool hg_command_config(hg_call *call, hg_error *error);

#endif
