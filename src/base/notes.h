/* Sentences for the user about what was assumed or repaired, each kept once. */
#ifndef HG_BASE_NOTES_H
#define HG_BASE_NOTES_H

#include "base/text.h"

typedef struct {
    HG_LIST(const char *) lines;
    hg_pool pool;
    bool failed; /* a note was lost for want of memory */
} hg_notes;

void hg_notes_add(hg_notes *notes, const char *format, ...) HG_PRINTF(2);
void hg_notes_free(hg_notes *notes);

#endif
