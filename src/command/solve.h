/* The command `solve`: the optimiser alone, on a problem file. */
#ifndef HG_COMMAND_SOLVE_H
#define HG_COMMAND_SOLVE_H

#include "command/call.h"

bool hg_command_solve(hg_call *call, hg_error *error);

#endif
