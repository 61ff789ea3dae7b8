#include "base/unfinished.h"

#include "base/file.h"

#include <cpl_conv.h>
#include <cpl_multiproc.h>
#include <cpl_string.h>
#include <cpl_vsi.h>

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
