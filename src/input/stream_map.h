/* Streams and water: their classes, and the skidders' crossings drawn among them. */
#ifndef HG_INPUT_STREAM_MAP_H
#define HG_INPUT_STREAM_MAP_H

#include "config/config.h"
#include "input/import.h"

/* Freed with its layer, which has no name if no streams are given. */
typedef struct {
    hg_layer layer;
    const hg_stream_class **classes; /* by feature; NULL for a skidders' crossing */
} hg_stream_map;

bool hg_stream_map_load(hg_stream_map *map, const hg_stream_settings *settings,
                        const hg_config *config, hg_importer importer, hg_notes *assumptions,
                        hg_error *error);

#endif
