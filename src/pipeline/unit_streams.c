/* What streams, water and skidders' crossings add to a site's zones. */
#include "gis/buffer.h"
#include "pipeline/unit.h"

typedef struct {
    hg_unit_work *work;
    hg_box window;
    hg_zone_parts *parts;
    const hg_shape *water, *crossings;
    hg_error *error;
} builder;

/* Of one class, or of the crossings if that is NULL: its polygons, and unless `radius_m` is 0 the
 * ground that near to its lines and shores. */
static const hg_shape *ground_of(const builder *b, const hg_stream_class *stream, double radius_m) {
    const hg_inputs *inputs = b->work->inputs;
    hg_bench *bench = &b->work->bench;
    hg_shape_list shapes = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < inputs->streams.features.count; i++) {
        const hg_feature *feature = &inputs->streams.features.items[i];
        if (feature->fault || inputs->stream_classes[i] != stream ||
            hg_box_distance(feature->box, b->window) > radius_m)
            continue;
        if (feature->wkb.bytes)
            ok = HG_APPEND(&shapes,
                           hg_shape_clip(bench, hg_shape_read(bench, feature->wkb), b->window),
                           b->error);
        if (ok && radius_m > 0)
            ok = HG_APPEND(&shapes, hg_buffer_edges(bench, &feature->edges, radius_m, b->window),
                           b->error);
    }
    const hg_shape *all =
        ok ? hg_shape_union(bench, shapes.items, shapes.count) : hg_bench_keep(bench, NULL);
    free(shapes.items);
    return all;
}

static bool add(const builder *b, unsigned kinds, const hg_shape *shape) {
    return hg_shape_area(&b->work->bench, shape) == 0 ||
           hg_zone_parts_add(b->parts, kinds, shape, b->error);
}

static bool add_water(builder *b) {
    const unsigned always = HG_ZONE_BIT(HG_ZONE_WATER) | HG_ZONE_BIT(HG_ZONE_NO_GROUND) |
                            HG_ZONE_BIT(HG_ZONE_NO_ANCHOR) | HG_ZONE_BIT(HG_ZONE_NO_LANDING) |
                            HG_ZONE_BIT(HG_ZONE_NO_ROAD);
    const hg_stream_rules *rules = &b->work->inputs->config->streams;
    for (size_t i = 0; i < rules->class_count; i++) {
        const hg_stream_class *stream = &rules->classes[i];
        hg_zone_kind logs = stream->yard_across ? HG_ZONE_FULL_SUSPENSION : HG_ZONE_NO_YARDING;
        if (!add(b, always | HG_ZONE_BIT(logs), ground_of(b, stream, 0))) return false;
    }
    const hg_shape_list *water = &b->parts->of[HG_ZONE_WATER];
    b->water = hg_shape_union(&b->work->bench, water->items, water->count);
    return true;
}

/* `bed` is the class's buffers, or its channels where those are wider. */
static bool add_buffers(const builder *b, const hg_stream_class *stream, const hg_shape *bed) {
    hg_bench *bench = &b->work->bench;
    if (stream->buffer_m == 0)
        return stream->yard_across ||
               add(b, HG_ZONE_BIT(HG_ZONE_NO_YARDING), hg_shape_difference(bench, bed, b->water));
    const hg_shape *buffers =
        stream->buffer_m < HG_HALF_CHANNEL_M ? ground_of(b, stream, stream->buffer_m) : bed;
    hg_zone_kind logs = stream->yard_across ? HG_ZONE_FLY_OVER : HG_ZONE_NO_FLYING;
    return add(b, HG_ZONE_BIT(HG_ZONE_NO_CUT) | HG_ZONE_BIT(logs),
               hg_shape_difference(bench, buffers, b->water));
}

static bool add_spur_rule(const builder *b, const hg_stream_class *stream, const hg_shape *bed) {
    hg_site *site = &b->work->site;
    if (isnan(stream->spur_crossing_cost)) return add(b, HG_ZONE_BIT(HG_ZONE_NO_ROAD), bed);
    hg_fordable *fordable = &site->fordables[site->fordable_count++];
    fordable->width_m = 2 * hg_stream_bed_m(stream);
    fordable->cost = stream->spur_crossing_cost;
    return hg_shape_zone(&b->work->bench, bed, &fordable->buffers, &site->pool, b->error) &&
           hg_shape_zone(&b->work->bench, ground_of(b, stream, HG_HALF_CHANNEL_M),
                         &fordable->channels, &site->pool, b->error);
}

static bool add_class(const builder *b, const hg_stream_class *stream) {
    double bed_m = hg_stream_bed_m(stream), reach_m = hg_stream_reach_m(stream);
    const hg_shape *bed = ground_of(b, stream, bed_m),
                   *all = reach_m > bed_m ? ground_of(b, stream, reach_m) : bed;
    /* A buffer is stricter than any suspension zone inside it. */
    if (stream->suspension != HG_SUSPEND_NONE && reach_m > stream->buffer_m &&
        !add(b,
             HG_ZONE_BIT(stream->suspension == HG_SUSPEND_FULL ? HG_ZONE_FULL_SUSPENSION
                                                               : HG_ZONE_PARTIAL_SUSPENSION),
             all))
        return false;
    return add(b, HG_ZONE_BIT(HG_ZONE_NO_ANCHOR), ground_of(b, stream, HG_HALF_CHANNEL_M)) &&
           add_buffers(b, stream, bed) && add_spur_rule(b, stream, bed) &&
           add(b, HG_ZONE_BIT(HG_ZONE_NO_LANDING), all) &&
           add(b, HG_ZONE_BIT(HG_ZONE_NO_GROUND),
               stream->skid_across ? hg_shape_difference(&b->work->bench, all, b->crossings) : all);
}

bool hg_unit_add_streams(hg_unit_work *work, hg_box window, hg_zone_parts *parts, hg_error *error) {
    const hg_stream_rules *rules = &work->inputs->config->streams;
    builder b = {.work = work, .window = window, .parts = parts, .error = error};
    b.crossings = ground_of(&b, NULL, rules->crossing_width_m / 2);
    bool ok = HG_POOL_ARRAY(&work->site.pool, work->site.fordables, rules->class_count, error) &&
              add_water(&b);
    for (size_t i = 0; ok && i < rules->class_count; i++)
        ok = add_class(&b, &rules->classes[i]);
    return ok;
}
