/* The steps that build a site from the inputs' polygons and rasters. */
#ifndef HG_PIPELINE_SITE_BUILDER_H
#define HG_PIPELINE_SITE_BUILDER_H

#include "pipeline/stages.h"

typedef struct {
    hg_site *site;
    hg_bench *bench;
    const hg_config *config;
    hg_box window;
    hg_error *error;
} hg_zone_builder;

/* The shapes whose union is each zone. */
typedef struct {
    hg_shape_list of[HG_ZONE_COUNT];
} hg_zone_parts;

/* Adds the shape to each zone whose bit is in `kinds`. */
static inline bool hg_zone_parts_add(hg_zone_parts *parts, unsigned kinds, const hg_shape *shape,
                                     hg_error *error) {
    for (hg_zone_kind kind = 0; kind < HG_ZONE_COUNT; kind++)
        if ((kinds & HG_ZONE_BIT(kind)) && !HG_APPEND(&parts->of[kind], shape, error)) return false;
    return true;
}

static inline bool hg_builder_sees(const hg_zone_builder *b, const hg_feature *feature) {
    return !feature->fault && hg_box_meets(feature->box, b->window);
}

static inline const hg_shape *hg_builder_clip(const hg_zone_builder *b, const hg_feature *feature) {
    return hg_shape_clip(b->bench, hg_shape_read(b->bench, feature->wkb), b->window);
}

static inline bool hg_builder_make(const hg_zone_builder *b, const hg_shape *shape, hg_zone *zone) {
    return hg_shape_zone(b->bench, shape, zone, &b->site->pool, b->error);
}

/* Maps that were digitised apart overlap by slivers, which are not worth a warning. */
#define HG_SLIVER_M2 1.0

/* Sets the outline, the area and the zone HG_ZONE_UNIT. Ground in two units goes to the first. */
bool hg_outline_unit(hg_unit_ground *ground, const hg_unit *unit, const hg_unit_map *map,
                     const hg_terrain *terrain, hg_notes *warnings, hg_error *error);

/* Sets `other_units`. */
bool hg_outline_others(hg_unit_ground *ground, const hg_unit *unit, const hg_unit_map *map,
                       hg_box window, hg_error *error);

/* A site's zones, from the restrictions, the ownership, the streams and the roads. Also lists the
 * streams that a spur may cross. */
bool hg_zones_build(const hg_zone_builder *b, const hg_restriction_map *restrictions,
                    const hg_stream_map *streams);

/* The surface of the existing roads, as far as the unit's lines may go. */
bool hg_zones_build_roads(const hg_zone_builder *b, const hg_layer *roads, const hg_unit *unit);

/* What streams, water and skidders' crossings add to a site's zones. Also lists the streams that a
 * spur may cross. */
bool hg_zones_add_streams(const hg_zone_builder *b, const hg_stream_map *map, hg_zone_parts *parts);

/* A site's cover, from the maps of timber. */
bool hg_cover_read_rasters(hg_site *site, const hg_timber_map *map, hg_box window, hg_error *error);

/* The rest of the cover, once the site has its zones. */
bool hg_cover_build(const hg_zone_builder *b, const hg_timber_map *map, const hg_unit *unit);

/* Adds the edges in the unit across which the timber changes, and refuses too many in all. */
bool hg_cover_list_borders(const hg_site *site, const hg_timber_map *map, hg_edge_list *borders,
                           hg_notes *warnings, hg_error *error);

/* Tells of the ground in a unit that the inputs miss or disagree on. Refuses a unit off the DEM,
 * and a volume that no forest holds. */
bool hg_gaps_check(const hg_unit_ground *ground, const hg_terrain *terrain,
                   const hg_timber_map *timber, hg_unit_log *log, hg_error *error);

#endif
