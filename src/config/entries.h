/* The configuration as it is written: dotted keys and their text, later layers over earlier ones.
 */
#ifndef HG_CONFIG_ENTRIES_H
#define HG_CONFIG_ENTRIES_H

#include "base/names.h"
#include "config/options.h"

typedef struct {
    const char *key, *text;
    const char *origin; /* file and line, or the flag */
    bool from_preset;
} hg_entry;

/* Starts zeroed. */
typedef struct {
    HG_LIST(hg_entry) list; /* in the order of each key's first mention */
    hg_names keys;
    const char *preset; /* NULL if they build on none */
    bool is_file_empty;
    hg_pool pool;
} hg_entries;

/* Copies the entry, over any of the same key. */
bool hg_entries_put(hg_entries *entries, hg_entry entry, hg_error *error);

const hg_entry *hg_entries_find(const hg_entries *entries, const char *key);
void hg_entries_free(hg_entries *entries);

#endif
