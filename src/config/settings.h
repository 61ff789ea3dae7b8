/* The configuration as it is written: dotted keys and their text, later layers over earlier ones.
 */
#ifndef HG_CONFIG_SETTINGS_H
#define HG_CONFIG_SETTINGS_H

#include "base/names.h"
#include "config/options.h"

typedef struct {
    const char *key, *text;
    const char *origin; /* file and line, or the flag */
    bool from_preset;
} hg_setting;

/* Starts zeroed. */
typedef struct {
    HG_LIST(hg_setting) list; /* in the order of each key's first mention */
    hg_names keys;
    const char *preset; /* NULL if they build on none */
    bool is_file_empty;
    hg_pool pool;
} hg_settings;

/* The preset, --config, --set and --machines, in that order. No key is checked yet. */
bool hg_settings_gather(hg_settings *settings, const hg_options *options, hg_error *error);

/* Copies the setting, over any of the same key. */
bool hg_settings_put(hg_settings *settings, hg_setting setting, hg_error *error);

/* Adds a YAML document to empty settings. A list becomes text with commas. */
bool hg_settings_read_yaml(hg_settings *settings, const char *yaml, const char *source,
                           hg_error *error);

const hg_setting *hg_settings_find(const hg_settings *settings, const char *key);
void hg_settings_free(hg_settings *settings);

#endif
