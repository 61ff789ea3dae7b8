/* Which features make up each unit: one, or all with the same value of --group-by. */
#ifndef HG_INPUT_UNIT_GROUPS_H
#define HG_INPUT_UNIT_GROUPS_H

#include "config/settings.h"
#include "input/unit.h"

/* `units` has room for one of each feature. They come in the order of their first features. */
bool hg_unit_groups_make(hg_unit *units, size_t *count, const hg_layer *layer,
                         const hg_unit_settings *settings, hg_pool *pool, hg_error *error);

#endif
