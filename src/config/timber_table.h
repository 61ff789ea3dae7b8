/* The user's table of timber types. */
#ifndef HG_CONFIG_TIMBER_TABLE_H
#define HG_CONFIG_TIMBER_TABLE_H

#include "base/table.h"
#include "config/config.h"

#define HG_TIMBER_KEY_COLUMN "type"

/* Puts the table's types in the place of the configuration's. */
bool hg_timber_table_apply(const hg_table *table, hg_config *config, hg_notes *warnings,
                           hg_error *error);

#endif
