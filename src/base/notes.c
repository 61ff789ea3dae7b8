#include "base/notes.h"

#include <string.h>

static bool keep(hg_notes *notes, const char *line) {
    for (size_t i = 0; i < notes->lines.count; i++)
        if (strcmp(notes->lines.items[i], line) == 0) return true;
    const char *copy = hg_word_utf8(&notes->pool, line, NULL);
    if (!copy) return false;
    return HG_APPEND(&notes->lines, copy, NULL);
}

void hg_notes_add(hg_notes *notes, const char *format, ...) {
    hg_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    hg_text_vformat(&text, format, arguments);
    va_end(arguments);
    if (text.failed || !keep(notes, hg_text_get(&text))) notes->failed = true;
    hg_text_free(&text);
}

void hg_notes_free(hg_notes *notes) {
    free(notes->lines.items);
    hg_pool_free(&notes->pool);
    *notes = (hg_notes){0};
}
