/* The configuration as it is written, in dotted keys, and the steps by which it is loaded. */
#ifndef HG_CONFIG_ENTRIES_H
#define HG_CONFIG_ENTRIES_H

#include "base/hash.h"
#include "config/schema.h"

typedef struct {
    const char *key, *text;
    const char *origin; /* file and line, or the flag */
    bool from_preset;
} hg_entry;

typedef HG_LIST(const char *) hg_record_names;

/* Starts zeroed but for the pool, which takes all its text. */
typedef struct {
    hg_pool *pool;
    HG_LIST(hg_entry) list; /* in the order of each key's first mention */
    hg_names keys;
    hg_record_names names[HG_RECORD_KINDS]; /* of the records that the keys describe */
    hg_names records;                       /* the same with their prefixes */
    const char *preset;                     /* NULL if they build on none */
    bool is_file_empty;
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

/* Lists the names of the records, and refuses a key that is unknown. A configuration that describes
 * no class of streams gets one. */
bool hg_entries_check_keys(hg_entries *entries, hg_error *error);

/* Refuses the lack of `key` in the record whose keys start with `prefix`. Always false. */
bool hg_key_refuse_missing(const hg_entries *entries, const char *prefix, const char *key,
                           hg_error *error);

typedef struct {
    hg_text yaml;
    const char *last_key; /* borrowed; starts empty */
} hg_printer;

/* Adds a key to nested YAML. Keys of one section must come together. `help` may be NULL. */
void hg_printer_add(hg_printer *printer, const char *key, const char *value, const char *help);

#endif
