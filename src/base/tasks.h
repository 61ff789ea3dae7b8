/* Independent pieces of work, which the idle threads of the enclosing parallel region share. */
#ifndef HG_BASE_TASKS_H
#define HG_BASE_TASKS_H

#include "base/error.h"

#include <stddef.h>

typedef bool hg_task(const void *user, size_t index, hg_error *error);

/* Calls `task` for each index under `count`, starting them in order. After a failure it starts no
 * more, and gives the error of the lowest index. */
bool hg_tasks_run(size_t count, hg_task *task, const void *user, hg_error *error);

#endif
