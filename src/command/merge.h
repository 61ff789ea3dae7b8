/* The command `merge`, which joins the parts that shards wrote. */
#ifndef HG_COMMAND_MERGE_H
#define HG_COMMAND_MERGE_H

#include "command/call.h"

bool hg_command_merge(hg_call *call, hg_error *error);

#endif
