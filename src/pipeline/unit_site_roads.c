/* The zones of a unit's site that only a plan with roads has. */
#include "pipeline/unit.h"

#include "gis/buffer.h"

/* The surface of the existing roads, as far as lines may go. */
static bool build_road_zone(hg_unit_work *work, hg_error *error) {
    const hg_layer *layer = &work->inputs->road_layer;
    hg_box near = hg_box_grow(work->site.zones[HG_ZONE_UNIT].box,
                              hg_fan_margin_m(work->inputs->config) + work->unit->extra_window_m);
    hg_edge_list edges = {0};
    bool ok = true;
    for (const hg_feature *road = layer->features.items;
         road < layer->features.items + layer->features.count; road++)
        for (size_t i = 0; ok && hg_box_meets(road->box, near) && i < road->edges.count; i++)
            ok = !hg_box_meets(hg_box_of(road->edges.items[i].a, road->edges.items[i].b), near) ||
                 HG_APPEND(&edges, road->edges.items[i], error);
    const hg_shape *surface =
        hg_buffer_edges(&work->bench, &edges, work->inputs->config->roads.width_m / 2, near);
    free(edges.items);
    return ok && hg_shape_zone(&work->bench, surface, &work->site.zones[HG_ZONE_ROAD],
                               &work->site.pool, error);
}

static bool build_neighbours(hg_unit_work *work, hg_box window, hg_error *error) {
    const hg_inputs *inputs = work->inputs;
    hg_shape_list parts = {0};
    bool ok = true;
    for (const hg_unit *other = inputs->units; ok && other < inputs->units + inputs->unit_count;
         other++)
        ok = other == work->unit || other->fault || !hg_box_meets(other->feature->box, window) ||
             HG_APPEND(&parts, hg_shape_read(&work->bench, other->feature->wkb), error);
    const hg_shape *all = hg_shape_union(&work->bench, parts.items, parts.count);
    free(parts.items);
    return ok && hg_shape_zone(&work->bench, all, &work->neighbours, &work->site.pool, error);
}

bool hg_unit_build_road_zones(hg_unit_work *work, hg_box window, hg_error *error) {
    return !work->inputs->road_layer.name ||
           (build_road_zone(work, error) && build_neighbours(work, window, error));
}
