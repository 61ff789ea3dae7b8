/* The files that this process has begun and not finished. The list lets one thread clear them away
 * while the others are busy, even within GDAL or GEOS. It is the process's, as a signal is. */
#ifndef HG_BASE_UNFINISHED_H
#define HG_BASE_UNFINISHED_H

#include "base/error.h"

/* Starts zeroed, and must not move while it is listed. */
typedef struct hg_unfinished {
    const char *path; /* of a file, or of a folder that later entries fill; NULL if not listed */
    const char *kept; /* why it is to stay, for the user; else NULL */
    struct hg_unfinished *older;
} hg_unfinished;

/* Create a listed file, and change an entry, only between these two. They may be nested. */
void hg_unfinished_lock(void);
void hg_unfinished_unlock(void);

/* Each does nothing the second time. The path is borrowed. */
void hg_unfinished_add(hg_unfinished *entry, const char *path);
void hg_unfinished_drop(hg_unfinished *entry);

/* Removes a file, with those that GDAL and SQLite keep beside it under its name. */
void hg_unfinished_remove(const char *path);

#endif
