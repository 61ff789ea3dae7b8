/* The zones where something is forbidden or demanded, and the ownership. */
#ifndef HG_INPUT_RESTRICTION_MAP_H
#define HG_INPUT_RESTRICTION_MAP_H

#include "config/config.h"
#include "input/import.h"

/* A layer that is not given has no name. */
typedef struct {
    hg_layer layer;
    hg_rule *rules; /* by feature */
    hg_layer ownership;
} hg_restriction_map;

bool hg_restriction_map_load(hg_restriction_map *map, hg_files files, const hg_importer *importer,
                             hg_error *error);
bool hg_restriction_map_load_ownership(hg_restriction_map *map, hg_files files,
                                       const hg_importer *importer, hg_error *error);
void hg_restriction_map_free(hg_restriction_map *map);

#endif
