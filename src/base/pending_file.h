/* Output that is written under another name beside its place, and then renamed. */
#ifndef HG_BASE_PENDING_FILE_H
#define HG_BASE_PENDING_FILE_H

#include "base/text.h"

/* A file that this process has begun and not finished. Their list lets one thread clear them away
 * while the others are busy, even within GDAL or GEOS. It is the process's, as a signal is.
 * An entry starts zeroed, and must not move while it is listed. */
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

/* Must not move once it is started. */
typedef struct {
    const char *path;
    const char *draft_path; /* ends as `path` does */
    bool overwrite;
    void *stream;
    hg_unfinished unfinished;
    hg_pool pool;
} hg_pending_file;

/* Refuses a path that cannot be written, or exists without `overwrite`. Leaves no file. */
bool hg_pending_file_start(hg_pending_file *draft, const char *path, bool overwrite,
                           hg_error *error);

/* Appends to the draft. A library may write to `draft_path` instead, once that is listed as
 * `unfinished`. */
bool hg_pending_file_write(hg_pending_file *draft, const hg_text *text, hg_error *error);

/* Renames the draft to `path`. */
bool hg_pending_file_publish(hg_pending_file *draft, hg_error *error);

/* Removes the draft unless it was published or kept. */
void hg_pending_file_free(hg_pending_file *draft);
void hg_pending_file_keep(hg_pending_file *draft);

#endif
