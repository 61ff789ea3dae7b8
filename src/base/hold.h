/* A file that one job holds for itself. The system lets go of it however the process ends. */
#ifndef HG_BASE_HOLD_H
#define HG_BASE_HOLD_H

#include <stdbool.h>
#include <stdint.h>

/* Starts zeroed. */
typedef struct {
    bool is_open;
    intptr_t handle;
} hg_hold;

/* Creates the file if it can. False only if another job holds it: where the file system has no
 * locks, or the file cannot be opened, nothing is held. */
bool hg_hold_take(hg_hold *hold, const char *path);

/* Waits until all that was written to the file is on the disk. */
bool hg_hold_sync(const hg_hold *hold);
void hg_hold_release(hg_hold *hold);

#endif
