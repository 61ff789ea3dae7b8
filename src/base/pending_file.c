#include "base/pending_file.h"

#include "base/file.h"

#include <cpl_conv.h>
#include <cpl_multiproc.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <errno.h>

static CPLMutex *mutex;
static hg_unfinished *newest;

void hg_unfinished_lock(void) {
    CPLCreateOrAcquireMutex(&mutex, 1e6);
}

void hg_unfinished_unlock(void) {
    CPLReleaseMutex(mutex);
}

void hg_unfinished_add(hg_unfinished *entry, const char *path) {
    hg_unfinished_lock();
    if (!entry->path) {
        *entry = (hg_unfinished){.path = path, .older = newest};
        newest = entry;
    }
    hg_unfinished_unlock();
}

void hg_unfinished_drop(hg_unfinished *entry) {
    if (!entry->path) return;
    hg_unfinished_lock();
    hg_unfinished **link = &newest;
    while (*link != entry)
        link = &(*link)->older;
    *link = entry->older;
    *entry = (hg_unfinished){0};
    hg_unfinished_unlock();
}

void hg_unfinished_remove(const char *path) {
    const char *name = CPLGetFilename(path);
    hg_text folder = {0};
    hg_text_bytes(&folder, path, (size_t)(name - path));
    char **names = VSIReadDir(folder.count > 0 ? hg_text_get(&folder) : ".");
    for (int i = 0, count = CSLCount(names); i < count; i++)
        if (hg_word_starts(names[i], name))
            VSIUnlink(CPLFormFilename(hg_text_get(&folder), names[i], NULL));
    CSLDestroy(names);
    hg_text_free(&folder);
}

const char *hg_abandon(void) {
    static hg_error outcome = {HG_CANCELLED, "cancelled before the end"};
    hg_unfinished_lock(); /* for good, so that nothing new is begun */
    for (const hg_unfinished *entry = newest; entry; entry = entry->older) {
        if (entry->kept)
            hg_error_set(&outcome, HG_CANCELLED, "%s; %s", outcome.message, entry->kept);
        else if (hg_file_is_folder(entry->path))
            VSIRmdir(entry->path);
        else
            hg_unfinished_remove(entry->path);
    }
    return outcome.message;
}

static bool may_write(const hg_pending_file *draft, hg_error *error) {
    if (hg_file_is_folder(draft->path))
        return HG_REFUSE(error, "%s is a folder; name a file", draft->path);
    if (!draft->overwrite && hg_file_exists(draft->path))
        return HG_REFUSE(error, "%s exists; add --overwrite to replace it, or name another output",
                         draft->path);
    return true;
}

/* Creates the draft's file, unless it is open already. */
static bool open_stream(hg_pending_file *draft, hg_error *error) {
    if (draft->stream) return true;
    hg_unfinished_lock();
    hg_unfinished_add(&draft->unfinished, draft->draft_path);
    draft->stream = VSIFOpenL(draft->draft_path, "wb");
    int cause = errno;
    hg_unfinished_unlock();
    if (!draft->stream) return hg_file_fail_to_create(draft->path, cause, error);
    return true;
}

static bool close_stream(hg_pending_file *draft) {
    VSILFILE *stream = draft->stream;
    draft->stream = NULL;
    return !stream || VSIFCloseL(stream) == 0;
}

/* Removes the draft's file, unless it was published or kept. */
static void discard(hg_pending_file *draft) {
    close_stream(draft);
    if (draft->unfinished.path) VSIUnlink(draft->draft_path);
    hg_unfinished_drop(&draft->unfinished);
}

bool hg_pending_file_start(hg_pending_file *draft, const char *path, bool overwrite,
                           hg_error *error) {
    *draft = (hg_pending_file){.path = path, .overwrite = overwrite};
    if (!may_write(draft, error)) return false;
    const char *name = CPLGetFilename(path);
    /* The draft's address tells apart the jobs of one process. */
    draft->draft_path = hg_pool_format(&draft->pool, error, "%.*sdraft-%d-%x-%s",
                                       (int)(name - path), path, CPLGetCurrentProcessID(),
                                       (unsigned)((uintptr_t)draft >> 4 & 0xFFFFFF), name);
    if (!draft->draft_path) return false;
    /* Only a trial shows whether a folder takes a file. It goes at once, or a kill leaves it. */
    if (!open_stream(draft, error)) return false;
    discard(draft);
    return true;
}

bool hg_pending_file_write(hg_pending_file *draft, const hg_text *text, hg_error *error) {
    if (text->failed) return HG_NO_MEMORY(error);
    if (!open_stream(draft, error)) return false;
    if (VSIFWriteL(hg_text_get(text), 1, text->count, draft->stream) != text->count)
        return hg_file_fail_to_write(draft->path, errno, error);
    return true;
}

bool hg_pending_file_publish(hg_pending_file *draft, hg_error *error) {
    if (!close_stream(draft)) return hg_file_fail_to_write(draft->path, errno, error);
    if (!may_write(draft, error)) return false;
    if (!hg_os_replace_file(draft->draft_path, draft->path))
        return hg_file_fail_to_write(draft->path, errno, error);
    hg_pending_file_keep(draft);
    return true;
}

void hg_pending_file_keep(hg_pending_file *draft) {
    hg_unfinished_drop(&draft->unfinished);
}

void hg_pending_file_free(hg_pending_file *draft) {
    discard(draft);
    hg_pool_free(&draft->pool);
    *draft = (hg_pending_file){0};
}
