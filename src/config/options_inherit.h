/* The options that a plan records, and how they are merged with those given to a later command. */
#ifndef HG_CONFIG_OPTIONS_INHERIT_H
#define HG_CONFIG_OPTIONS_INHERIT_H

#include "base/notes.h"
#include "config/option_table.h"
#include "config/options.h"

typedef struct {
    const hg_option_spec *option;
    long number; /* 1, or more for a further layer */
    const char *value;
} hg_recorded_option;

/* Starts zeroed but for `plan` and the finder. Borrows its texts; free `rows.items`. */
typedef struct {
    const char *plan, *yaml;
    HG_LIST(hg_recorded_option) rows;
    /* Replaces the recorded name of an input by that of the file today, or refuses it. */
    bool (*find_file)(const char *flag, const char **name, void *finder, hg_error *error);
    void *finder;
} hg_recorded_options;

/* `name` is an option's name, with .2 and so on for its further layers. */
bool hg_recorded_options_add(hg_recorded_options *recorded, const char *name, const char *value,
                             hg_error *error);

/* Fills `merged`, which starts zeroed, with the options given and, for the rest, those recorded.
 * Only `evaluate` needs all the inputs; other commands do without those that are not found. */
bool hg_options_inherit(hg_options *merged, const hg_options *given, hg_recorded_options *recorded,
                        hg_notes *warnings, hg_error *error);

#endif
