/* A site's cover, from the maps of timber. */
#ifndef HG_PIPELINE_SITE_TIMBER_H
#define HG_PIPELINE_SITE_TIMBER_H

#include "input/timber_map.h"
#include "input/unit_map.h"
#include "pipeline/site/builder.h"

bool hg_cover_read_rasters(hg_site *site, const hg_timber_map *map, hg_box window, hg_error *error);

/* The rest of the cover, once the site has its zones. */
bool hg_cover_build(const hg_zone_builder *b, const hg_timber_map *map, const hg_unit *unit);

/* Adds the edges in the unit across which the timber changes, and refuses too many in all. */
bool hg_cover_list_borders(const hg_site *site, const hg_timber_map *map, hg_edge_list *borders,
                           hg_notes *warnings, hg_error *error);

#endif
