/* Output that is written under another name beside its place, and then renamed. */
#ifndef HG_BASE_DRAFT_H
#define HG_BASE_DRAFT_H

#include "base/text.h"
#include "base/unfinished.h"

/* Must not move once it is started. */
typedef struct {
    const char *path;
    const char *draft_path; /* ends as `path` does */
    bool overwrite;
    void *stream;
    hg_unfinished unfinished;
    hg_pool pool;
} hg_draft;

/* Refuses a path that cannot be written, or exists without `overwrite`. Leaves no file. */
bool hg_draft_start(hg_draft *draft, const char *path, bool overwrite, hg_error *error);

/* Appends to the draft. A library may write to `draft_path` instead, once that is listed as
 * `unfinished`. */
bool hg_draft_write(hg_draft *draft, const hg_text *text, hg_error *error);

/* Renames the draft to `path`. */
bool hg_draft_publish(hg_draft *draft, hg_error *error);

/* Removes the draft unless it was published or kept. */
void hg_draft_free(hg_draft *draft);
void hg_draft_keep(hg_draft *draft);

#endif
