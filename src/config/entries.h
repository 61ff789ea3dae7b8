/* The configuration as it is written: dotted keys and their text, later layers over earlier ones.
 */
#ifndef HG_CONFIG_ENTRIES_H
#define HG_CONFIG_ENTRIES_H

#include "base/names.h"
#include "config/settings.h"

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

/* `entries` must be empty, and `yaml` in UTF-8. A list becomes text with commas. */
bool hg_entries_read_yaml(hg_entries *entries, const char *yaml, const char *source,
                          hg_error *error);

/* The preset, --config, --set and --machines, in that order. No key is checked yet. */
bool hg_config_sources_read(const hg_config_sources *sources, hg_entries *entries, hg_error *error);

typedef HG_LIST(const char *) hg_record_names;

/* What the keys describe, each in the order of its first mention. Starts zeroed. */
typedef struct {
    hg_record_names machines, codes, stream_classes;
} hg_key_names;

/* Lists the names, whose text goes into the entries' pool, and refuses a key that is unknown. A
 * configuration that describes no class of streams gets one. */
bool hg_key_names_read(hg_key_names *names, hg_entries *entries, hg_error *error);
void hg_key_names_free(hg_key_names *names);

/* Refuses the lack of `key` in the record whose keys start with `prefix`. Always false. */
bool hg_key_refuse_missing(const hg_entries *entries, const char *prefix, const char *key,
                           hg_error *error);

/* Starts zeroed. */
typedef struct {
    hg_text yaml, last_key;
} hg_printer;

/* `help` may be NULL. */
void hg_printer_add(hg_printer *printer, const char *key, const char *value, const char *help);
void hg_printer_free(hg_printer *printer);

#endif
