#ifndef _WIN32
#define _POSIX_C_SOURCE 200809L // NOLINT: the standard's own name
#include <fcntl.h>
#include <unistd.h>
#else
#include <windows.h>
#endif

#include "base/draft.h"

#include "base/file.h"

#include <cpl_conv.h>
#include <cpl_multiproc.h>
#include <cpl_vsi.h>
#include <errno.h>
#include <stdint.h>

static bool may_write(const hg_draft *draft, hg_error *error) {
    if (hg_file_is_folder(draft->path))
        return HG_REFUSE(error, "%s is a folder; name a file", draft->path);
    if (!draft->overwrite && hg_file_exists(draft->path))
        return HG_REFUSE(error, "%s exists; add --overwrite to replace it, or name another output",
                         draft->path);
    return true;
}

static bool open_stream(hg_draft *draft, hg_error *error) {
    hg_unfinished_lock();
    hg_unfinished_add(&draft->unfinished, draft->draft_path);
    draft->stream = VSIFOpenL(draft->draft_path, "wb");
    int cause = errno;
    hg_unfinished_unlock();
    return draft->stream || hg_file_fail_to_create(draft->path, cause, error);
}

/* Only a trial shows whether a folder takes a file. It is removed, so that no kill strands it. */
static bool try_to_create(hg_draft *draft, hg_error *error) {
    if (!open_stream(draft, error)) return false;
    VSIFCloseL(draft->stream);
    draft->stream = NULL;
    VSIUnlink(draft->draft_path);
    hg_unfinished_drop(&draft->unfinished);
    return true;
}

bool hg_draft_start(hg_draft *draft, const char *path, bool overwrite, hg_error *error) {
    *draft = (hg_draft){.path = path, .overwrite = overwrite};
    if (!may_write(draft, error)) return false;
    const char *name = CPLGetFilename(path);
    /* The draft's address tells apart the jobs of one process. */
    draft->draft_path = hg_pool_format(&draft->pool, error, "%.*sdraft-%d-%x-%s",
                                       (int)(name - path), path, CPLGetCurrentProcessID(),
                                       (unsigned)((uintptr_t)draft >> 4 & 0xFFFFFF), name);
    return draft->draft_path && try_to_create(draft, error);
}

bool hg_draft_write(hg_draft *draft, const hg_text *text, hg_error *error) {
    if (text->failed) return HG_NO_MEMORY(error);
    if (!draft->stream && !open_stream(draft, error)) return false;
    if (VSIFWriteL(hg_text_get(text), 1, text->count, draft->stream) != text->count)
        return hg_file_fail_to_write(draft->path, errno, error);
    return true;
}

/* Flushes to the disk first, so that a power cut leaves the old file or the new one. */
static bool move_durably(const char *from, const char *to) {
#ifdef _WIN32
    wchar_t *wide_from = CPLRecodeToWChar(from, CPL_ENC_UTF8, CPL_ENC_UCS2);
    wchar_t *wide_to = CPLRecodeToWChar(to, CPL_ENC_UTF8, CPL_ENC_UCS2);
    bool moved =
        MoveFileExW(wide_from, wide_to, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH);
    CPLFree(wide_from);
    CPLFree(wide_to);
    return moved;
#else
    int descriptor = open(from, O_RDONLY); /* GDAL's virtual files have none */
    bool flushed = descriptor < 0 || fsync(descriptor) == 0 || errno == EINVAL;
    if (descriptor >= 0) close(descriptor);
    return flushed && VSIRename(from, to) == 0;
#endif
}

bool hg_draft_publish(hg_draft *draft, hg_error *error) {
    bool closed = !draft->stream || VSIFCloseL(draft->stream) == 0;
    draft->stream = NULL;
    if (!closed) return hg_file_fail_to_write(draft->path, errno, error);
    if (!may_write(draft, error)) return false;
    if (!move_durably(draft->draft_path, draft->path))
        return hg_file_fail_to_write(draft->path, errno, error);
    hg_draft_keep(draft);
    return true;
}

void hg_draft_keep(hg_draft *draft) {
    hg_unfinished_drop(&draft->unfinished);
}

void hg_draft_free(hg_draft *draft) {
    if (draft->stream) VSIFCloseL(draft->stream);
    if (draft->unfinished.path) VSIUnlink(draft->draft_path);
    hg_unfinished_drop(&draft->unfinished);
    hg_pool_free(&draft->pool);
    *draft = (hg_draft){0};
}
