#include "pipeline/site/builder.h"

typedef struct {
    const hg_zone_builder *builder;
    hg_bench *bench;
    const hg_stream_map *map;
    hg_zone_parts *parts;
    const hg_shape *water, *crossings;
} stream_zones;

static bool list_shapes(const stream_zones *z, const hg_stream_class *stream, double radius_m,
                        hg_shape_list *shapes) {
    const hg_zone_builder *b = z->builder;
    for (size_t i = 0; i < z->map->layer.features.count; i++) {
        const hg_feature *feature = &z->map->layer.features.items[i];
        if (feature->fault || z->map->classes[i] != stream) continue;
        if (hg_box_distance(feature->box, b->window) > radius_m) continue;
        if (!HG_RESERVE(shapes, 2, b->error)) return false;
        if (feature->wkb.bytes) shapes->items[shapes->count++] = hg_builder_clip(b, feature);
        if (radius_m > 0)
            shapes->items[shapes->count++] =
                hg_buffer_edges(z->bench, &feature->edges, radius_m, b->window);
    }
    return true;
}

/* The polygons of one class, or of the crossings if that is NULL, and the ground within `radius_m`
 * of its lines and shores. */
static const hg_shape *ground_of(const stream_zones *z, const hg_stream_class *stream,
                                 double radius_m) {
    hg_shape_list shapes = {0};
    const hg_shape *all = list_shapes(z, stream, radius_m, &shapes)
                              ? hg_shape_union(z->bench, shapes.items, shapes.count)
                              : hg_bench_keep(z->bench, NULL);
    free(shapes.items);
    return all;
}

static bool add(const stream_zones *z, unsigned kinds, const hg_shape *shape) {
    if (hg_shape_area(z->bench, shape) == 0) return true;
    return hg_zone_parts_add(z->parts, kinds, shape, z->builder->error);
}

static bool add_water(const stream_zones *z, const hg_stream_class *stream) {
    const unsigned always = HG_ZONE_BIT(HG_ZONE_WATER) | HG_ZONE_BIT(HG_ZONE_NO_GROUND) |
                            HG_ZONE_BIT(HG_ZONE_NO_ANCHOR) | HG_ZONE_BIT(HG_ZONE_NO_LANDING) |
                            HG_ZONE_BIT(HG_ZONE_NO_ROAD);
    hg_zone_kind logs = stream->yard_across ? HG_ZONE_FULL_SUSPENSION : HG_ZONE_NO_YARDING;
    return add(z, always | HG_ZONE_BIT(logs), ground_of(z, stream, 0));
}

/* A buffer is stricter than any suspension zone inside it. */
static bool add_suspension(const stream_zones *z, const hg_stream_class *stream,
                           const hg_shape *all) {
    if (stream->suspension == HG_SUSPEND_NONE) return true;
    if (hg_stream_reach_m(stream) <= stream->buffer_m) return true;
    bool is_full = stream->suspension == HG_SUSPEND_FULL;
    return add(z, HG_ZONE_BIT(is_full ? HG_ZONE_FULL_SUSPENSION : HG_ZONE_PARTIAL_SUSPENSION), all);
}

/* `bed` is the class's buffers, or its channels where those are wider. */
static bool add_buffers(const stream_zones *z, const hg_stream_class *stream, const hg_shape *bed) {
    if (stream->buffer_m == 0) {
        if (stream->yard_across) return true;
        return add(z, HG_ZONE_BIT(HG_ZONE_NO_YARDING),
                   hg_shape_difference(z->bench, bed, z->water));
    }
    const hg_shape *buffers =
        stream->buffer_m < HG_HALF_CHANNEL_M ? ground_of(z, stream, stream->buffer_m) : bed;
    hg_zone_kind logs = stream->yard_across ? HG_ZONE_FLY_OVER : HG_ZONE_NO_FLYING;
    return add(z, HG_ZONE_BIT(HG_ZONE_NO_CUT) | HG_ZONE_BIT(logs),
               hg_shape_difference(z->bench, buffers, z->water));
}

static bool add_spur_rule(const stream_zones *z, const hg_stream_class *stream, const hg_shape *bed,
                          const hg_shape *channels) {
    hg_site *site = z->builder->site;
    if (isnan(stream->spur_crossing_cost)) return add(z, HG_ZONE_BIT(HG_ZONE_NO_ROAD), bed);
    hg_fordable *fordable = &site->fordables[site->fordable_count++];
    fordable->width_m = 2 * hg_stream_bed_m(stream);
    fordable->cost = stream->spur_crossing_cost;
    if (!hg_builder_make(z->builder, bed, &fordable->buffers)) return false;
    return hg_builder_make(z->builder, channels, &fordable->channels);
}

static bool add_class(const stream_zones *z, const hg_stream_class *stream) {
    double bed_m = hg_stream_bed_m(stream), reach_m = hg_stream_reach_m(stream);
    const hg_shape *channels = ground_of(z, stream, HG_HALF_CHANNEL_M);
    const hg_shape *bed = ground_of(z, stream, bed_m);
    const hg_shape *all = reach_m > bed_m ? ground_of(z, stream, reach_m) : bed;
    if (!add_suspension(z, stream, all)) return false;
    if (!add(z, HG_ZONE_BIT(HG_ZONE_NO_ANCHOR), channels)) return false;
    if (!add_buffers(z, stream, bed)) return false;
    if (!add_spur_rule(z, stream, bed, channels)) return false;
    if (!add(z, HG_ZONE_BIT(HG_ZONE_NO_LANDING), all)) return false;
    return add(z, HG_ZONE_BIT(HG_ZONE_NO_GROUND),
               stream->skid_across ? hg_shape_difference(z->bench, all, z->crossings) : all);
}

bool hg_zones_add_streams(const hg_zone_builder *b, const hg_stream_map *map,
                          hg_zone_parts *parts) {
    const hg_stream_rules *rules = &b->config->streams;
    const hg_shape_list *water = &parts->of[HG_ZONE_WATER];
    stream_zones z = {.builder = b, .bench = b->bench, .map = map, .parts = parts};
    if (!map->layer.name) return true;
    if (!HG_POOL_ARRAY(&b->site->pool, b->site->fordables, rules->class_count, b->error))
        return false;
    z.crossings = ground_of(&z, NULL, rules->crossing_width_m / 2);
    for (size_t i = 0; i < rules->class_count; i++)
        if (!add_water(&z, &rules->classes[i])) return false;
    z.water = hg_shape_union(b->bench, water->items, water->count);
    for (size_t i = 0; i < rules->class_count; i++)
        if (!add_class(&z, &rules->classes[i])) return false;
    return true;
}
