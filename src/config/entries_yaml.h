/* Flattens YAML into entries with dotted keys. */
#ifndef HG_CONFIG_ENTRIES_YAML_H
#define HG_CONFIG_ENTRIES_YAML_H

#include "config/entries.h"

/* `entries` must be empty, and `yaml` in UTF-8. A list becomes text with commas. */
bool hg_entries_read_yaml(hg_entries *entries, const char *yaml, const char *source,
                          hg_error *error);

#endif
