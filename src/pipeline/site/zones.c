#include "pipeline/site/builder.h"

#include <string.h>

static unsigned zones_of_rule(const hg_config *config, hg_rule rule) {
    switch (rule) {
    case HG_RULE_NO_CUT:
        return HG_ZONE_BIT(rule) | HG_ZONE_BIT(HG_ZONE_NO_GROUND) | HG_ZONE_BIT(HG_ZONE_NO_ROAD) |
               HG_ZONE_BIT(config->yarding.over_no_cut ? HG_ZONE_FLY_OVER : HG_ZONE_NO_FLYING);
    case HG_RULE_NO_YARDING:
    case HG_RULE_FULL_SUSPENSION:
    case HG_RULE_PARTIAL_SUSPENSION:
        return HG_ZONE_BIT(rule) | HG_ZONE_BIT(HG_ZONE_NO_GROUND);
    default:
        return HG_ZONE_BIT(rule);
    }
}

/* `rules` is by feature. Without it, the polygons are the ownership's. */
static bool add_polygons(const hg_zone_builder *b, const hg_layer *layer, const hg_rule *rules,
                         hg_zone_parts *parts) {
    for (size_t i = 0; i < layer->features.count; i++) {
        const hg_feature *feature = &layer->features.items[i];
        if (!hg_builder_sees(b, feature)) continue;
        unsigned kinds = rules ? zones_of_rule(b->config, rules[i]) : HG_ZONE_BIT(HG_ZONE_FOREIGN);
        if (!hg_zone_parts_add(parts, kinds, hg_builder_clip(b, feature), b->error)) return false;
    }
    return true;
}

/* One rule fills several zones, whose union need be made only once. */
static hg_zone_kind first_alike(const hg_zone_parts *parts, hg_zone_kind kind) {
    const hg_shape_list *own = &parts->of[kind];
    for (hg_zone_kind other = 0; other < kind; other++)
        if (parts->of[other].count == own->count &&
            memcmp(parts->of[other].items, own->items, own->count * sizeof *own->items) == 0)
            return other;
    return kind;
}

static bool build_zone(const hg_zone_builder *b, const hg_zone_parts *parts, hg_zone_kind kind) {
    const hg_shape_list *own = &parts->of[kind];
    hg_zone *zones = b->site->zones;
    if (own->count == 0) return true;
    hg_zone_kind alike = first_alike(parts, kind);
    if (alike == kind)
        return hg_builder_make(b, hg_shape_union(b->bench, own->items, own->count), &zones[kind]);
    zones[kind] = zones[alike];
    return true;
}

/* Foreign ground is what the ownership's polygons leave out. */
static bool build_foreign(const hg_zone_builder *b, const hg_shape_list *owned) {
    const hg_shape *ours = hg_shape_union(b->bench, owned->items, owned->count);
    const hg_shape *rest =
        hg_shape_difference(b->bench, hg_shape_of_box(b->bench, b->window), ours);
    return hg_builder_make(b, rest, &b->site->zones[HG_ZONE_FOREIGN]);
}

static bool build_zones(const hg_zone_builder *b, const hg_restriction_map *restrictions,
                        const hg_stream_map *streams, hg_zone_parts *parts) {
    if (!add_polygons(b, &restrictions->layer, restrictions->rules, parts)) return false;
    if (!add_polygons(b, &restrictions->ownership, NULL, parts)) return false;
    if (!hg_zones_add_streams(b, streams, parts)) return false;
    for (hg_zone_kind kind = 0; kind < HG_ZONE_COUNT; kind++)
        if (kind != HG_ZONE_FOREIGN && !build_zone(b, parts, kind)) return false;
    if (restrictions->ownership.name && !build_foreign(b, &parts->of[HG_ZONE_FOREIGN]))
        return false;
    return hg_bench_check(b->bench, b->error);
}

bool hg_zones_build(const hg_zone_builder *b, const hg_restriction_map *restrictions,
                    const hg_stream_map *streams) {
    hg_zone_parts parts = {0};
    bool ok = build_zones(b, restrictions, streams, &parts);
    for (hg_zone_kind kind = 0; kind < HG_ZONE_COUNT; kind++)
        free(parts.of[kind].items);
    return ok;
}

static bool list_edges(const hg_layer *roads, hg_box box, hg_edge_list *edges, hg_error *error) {
    for (size_t k = 0; k < roads->features.count; k++) {
        const hg_feature *road = &roads->features.items[k];
        if (!hg_box_meets(road->box, box)) continue;
        for (size_t i = 0; i < road->edges.count; i++) {
            hg_edge edge = road->edges.items[i];
            if (!hg_box_meets(hg_box_of(edge.a, edge.b), box)) continue;
            if (!HG_APPEND(edges, edge, error)) return false;
        }
    }
    return true;
}

bool hg_zones_build_roads(const hg_zone_builder *b, const hg_layer *roads, double extra_m) {
    hg_box near =
        hg_box_grow(b->site->zones[HG_ZONE_UNIT].box, hg_config_margin_m(b->config) + extra_m);
    near = hg_box_common(near, b->window);
    hg_edge_list edges = {0};
    bool listed = list_edges(roads, near, &edges, b->error);
    const hg_shape *surface = hg_buffer_edges(b->bench, &edges, b->config->roads.width_m / 2, near);
    free(edges.items);
    if (!listed) return false;
    return hg_builder_make(b, surface, &b->site->zones[HG_ZONE_ROAD]);
}
