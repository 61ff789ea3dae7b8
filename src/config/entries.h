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

/* The preset, --config, --set and --machines, in that order. No key is checked yet. */
bool hg_entries_gather(hg_entries *settings, const hg_options *options, hg_error *error);

/* Copies the setting, over any of the same key. */
bool hg_entries_put(hg_entries *settings, hg_entry setting, hg_error *error);

/* Adds a YAML document to empty settings. A list becomes text with commas. */
bool hg_entries_read_yaml(hg_entries *settings, const char *yaml, const char *source,
                          hg_error *error);

const hg_entry *hg_entries_find(const hg_entries *settings, const char *key);
void hg_entries_free(hg_entries *settings);

#endif
