/* The command `evaluate`, which checks and prices a plan that was edited. */
#ifndef HG_COMMAND_EVALUATE_H
#define HG_COMMAND_EVALUATE_H

#include "command/call.h"

bool hg_command_evaluate(hg_call *call, hg_error *error);

#endif
