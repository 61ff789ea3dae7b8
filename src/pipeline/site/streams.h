/* What streams, water and skidders' crossings add to a site's zones. */
#ifndef HG_PIPELINE_SITE_STREAMS_H
#define HG_PIPELINE_SITE_STREAMS_H

#include "input/stream_map.h"
#include "pipeline/site/builder.h"

/* Also lists the streams that a spur may cross. */
bool hg_zones_add_streams(const hg_zone_builder *b, const hg_stream_map *map, hg_zone_parts *parts);

#endif
