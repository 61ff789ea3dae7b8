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

/* Sets the shape, the outline, the area and the zone HG_ZONE_UNIT. Ground in two units goes to the
 * first. */
bool hg_outline_unit(hg_unit_survey *survey, const hg_inputs *inputs, hg_error *error);

/* Makes the block's `sales` with their zones alone, and sets its HG_ZONE_UNIT and `other_units`.
 * `members` gets the units that make up those sales within the window. */
bool hg_outline_sales(hg_block_ground *ground, const hg_block_brief *brief, hg_box window,
                      hg_indexes *members, hg_error *error);

/* Cuts a unit into pieces, or sets its fault. It needs no other survey, so any thread may do it. */
void hg_unit_survey_make(hg_unit_survey *survey, const hg_block_brief *brief);

/* Where the spurs to landings in this box may run. */
hg_box hg_spur_window(const hg_block_brief *brief, hg_box box);

/* Reads the terrain, the zones and the maps of timber into a site that has its HG_ZONE_UNIT.
 * Lines may end `extra_m` farther out than usual. */
bool hg_maps_read(hg_site *site, hg_bench *bench, const hg_inputs *inputs, hg_box window,
                  double extra_m, hg_dem_warnings warnings, hg_error *error);

/* A site's zones, from the restrictions, the ownership, the streams and the roads. Also lists the
 * streams that a spur may cross. */
bool hg_zones_build(const hg_zone_builder *b, const hg_restriction_map *restrictions,
                    const hg_stream_map *streams);

/* The surface of the existing roads, as far as lines may go. */
bool hg_zones_build_roads(const hg_zone_builder *b, const hg_layer *roads, double extra_m);

/* What streams, water and skidders' crossings add to a site's zones. Also lists the streams that a
 * spur may cross. */
bool hg_zones_add_streams(const hg_zone_builder *b, const hg_stream_map *map, hg_zone_parts *parts);

/* A site's cover, from the maps of timber. */
bool hg_cover_read_rasters(hg_site *site, const hg_timber_map *map, hg_box window, hg_error *error);

/* The rest that the maps say, once the site has its zones. */
bool hg_cover_build(const hg_zone_builder *b, const hg_timber_map *map);

/* What the fields of these units say, and their removal. The largest speaks for the ground around.
 */
bool hg_cover_add_units(const hg_zone_builder *b, const hg_unit *units, hg_group members);

/* Adds the edges in the unit across which the timber changes, and refuses too many in all. */
bool hg_cover_list_borders(const hg_site *site, const hg_timber_map *map, hg_edge_list *borders,
                           hg_notes *warnings, hg_error *error);

/* Tells of the ground in a unit that the inputs miss or disagree on. Refuses a unit off the DEM,
 * and a volume that no forest holds. */
bool hg_gaps_check(hg_unit_survey *survey, const hg_terrain *terrain, const hg_timber_map *timber,
                   hg_error *error);

#endif
