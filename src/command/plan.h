/* The command `plan`, which plans the units of a site. */
#ifndef HG_COMMAND_PLAN_H
#define HG_COMMAND_PLAN_H

#include "command/call.h"

bool hg_command_plan(hg_call *call, hg_error *error);

#endif
