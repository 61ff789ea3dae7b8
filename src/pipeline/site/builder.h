/* What the steps that turn the inputs' polygons into a site's zones have in common. */
#ifndef HG_PIPELINE_SITE_BUILDER_H
#define HG_PIPELINE_SITE_BUILDER_H

#include "config/config.h"
#include "gis/vector/layer.h"
#include "site/site.h"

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

#endif
