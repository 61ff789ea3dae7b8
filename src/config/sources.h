/* Lays the sources of a configuration over each other. */
#ifndef HG_CONFIG_SOURCES_H
#define HG_CONFIG_SOURCES_H

#include "config/entries.h"
#include "config/settings.h"

/* The preset, --config, --set and --machines, in that order. No key is checked yet. */
bool hg_config_sources_read(const hg_config_sources *sources, hg_entries *entries, hg_error *error);

#endif
