/* A site's zones, from the restrictions, the ownership, the streams and the roads. */
#ifndef HG_PIPELINE_SITE_ZONES_H
#define HG_PIPELINE_SITE_ZONES_H

#include "input/restriction_map.h"
#include "input/stream_map.h"
#include "input/unit_map.h"
#include "pipeline/site/builder.h"

/* Also lists the streams that a spur may cross. */
bool hg_zones_build(const hg_zone_builder *b, const hg_restriction_map *restrictions,
                    const hg_stream_map *streams);

/* The surface of the existing roads, as far as the unit's lines may go. */
bool hg_zones_build_roads(const hg_zone_builder *b, const hg_layer *roads, const hg_unit *unit);

#endif
