/* A site's zones, from the restrictions, the streams and the ownership. */
#include "pipeline/unit.h"

#include <string.h>

bool hg_zone_parts_add(hg_zone_parts *parts, unsigned kinds, const hg_shape *shape,
                       hg_error *error) {
    for (hg_zone_kind kind = 0; kind < HG_ZONE_COUNT; kind++)
        if ((kinds & HG_ZONE_BIT(kind)) && !HG_APPEND(&parts->of[kind], shape, error)) return false;
    return true;
}

static unsigned zones_of_rule(const hg_config *config, hg_zone_kind rule) {
    unsigned kinds = HG_ZONE_BIT(rule);
    if (rule == HG_ZONE_NO_CUT)
        kinds |= HG_ZONE_BIT(HG_ZONE_NO_ROAD) |
                 HG_ZONE_BIT(config->yarding.over_no_cut ? HG_ZONE_FLY_OVER : HG_ZONE_NO_FLYING);
    if (rule == HG_ZONE_NO_CUT || rule == HG_ZONE_NO_YARDING || rule == HG_ZONE_FULL_SUSPENSION ||
        rule == HG_ZONE_PARTIAL_SUSPENSION)
        kinds |= HG_ZONE_BIT(HG_ZONE_NO_GROUND);
    return kinds;
}

static bool add_polygons(hg_unit_work *work, const hg_layer *layer, hg_box window,
                         hg_zone_parts *parts, hg_error *error) {
    const hg_inputs *inputs = work->inputs;
    hg_bench *bench = &work->bench;
    for (size_t i = 0; i < layer->features.count; i++) {
        const hg_feature *feature = &layer->features.items[i];
        if (feature->fault || !hg_box_meets(feature->box, window)) continue;
        unsigned kinds = layer == &inputs->ownership
                             ? HG_ZONE_BIT(HG_ZONE_FOREIGN)
                             : zones_of_rule(inputs->config, inputs->rules[i]);
        const hg_shape *shape = hg_shape_clip(bench, hg_shape_read(bench, feature->wkb), window);
        if (!hg_zone_parts_add(parts, kinds, shape, error)) return false;
    }
    return true;
}

/* One rule fills several zones, whose union need be made only once. */
static hg_zone_kind first_alike(const hg_zone_parts *parts, hg_zone_kind kind) {
    const hg_shape_list *own = &parts->of[kind];
    for (hg_zone_kind other = 0; own->count > 0 && other < kind; other++)
        if (parts->of[other].count == own->count &&
            memcmp(parts->of[other].items, own->items, own->count * sizeof *own->items) == 0)
            return other;
    return kind;
}

/* The foreign zone is what its parts, the ownership's polygons, leave out. */
static bool build_zone(hg_unit_work *work, hg_zone_kind kind, const hg_shape_list *parts,
                       hg_box window, hg_error *error) {
    hg_bench *bench = &work->bench;
    bool is_foreign = kind == HG_ZONE_FOREIGN && work->inputs->ownership.name;
    if (parts->count == 0 && !is_foreign) return true;
    const hg_shape *shape = hg_shape_union(bench, parts->items, parts->count);
    if (is_foreign) shape = hg_shape_difference(bench, hg_shape_of_box(bench, window), shape);
    return hg_shape_zone(bench, shape, &work->site.zones[kind], &work->site.pool, error);
}

bool hg_unit_build_zones(hg_unit_work *work, hg_box window, hg_error *error) {
    const hg_inputs *inputs = work->inputs;
    hg_zone_parts parts = {0};
    bool ok = add_polygons(work, &inputs->restrictions, window, &parts, error) &&
              add_polygons(work, &inputs->ownership, window, &parts, error) &&
              (!inputs->streams.name || hg_unit_add_streams(work, window, &parts, error));
    for (hg_zone_kind kind = 0; ok && kind < HG_ZONE_COUNT; kind++) {
        hg_zone_kind alike = first_alike(&parts, kind);
        if (alike == kind)
            ok = build_zone(work, kind, &parts.of[kind], window, error);
        else
            work->site.zones[kind] = work->site.zones[alike];
    }
    for (hg_zone_kind kind = 0; kind < HG_ZONE_COUNT; kind++)
        free(parts.of[kind].items);
    return ok && hg_bench_check(&work->bench, error);
}
