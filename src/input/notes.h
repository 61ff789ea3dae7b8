/* What the user is told about a run's inputs. */
#ifndef HG_INPUT_NOTES_H
#define HG_INPUT_NOTES_H

#include "config/config.h"
#include "config/settings.h"

typedef struct {
    hg_notes warnings;    /* repairs, and guesses that may be wrong */
    hg_notes assumptions; /* defaults that stand in for missing data */
} hg_input_notes;

/* The assumptions that follow from which files are given, before any is opened. */
void hg_input_notes_assume(hg_notes *notes, const hg_settings *settings, const hg_config *config);

#endif
