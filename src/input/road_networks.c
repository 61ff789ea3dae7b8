#include "input/road_networks.h"

/* A network with less road than this, or less from corner to corner, is too short to take a log
 * truck anywhere. */
static const double SHORT_M = 50;

/* Roads are read this far past the surroundings, so that the reading cuts none of use short. */
static const double MARGIN_M = 500;

/* Where no road leads out of that, the file is searched this far for others. */
static const double FAR_M = 50000;

enum { MOST_NAMED = 20 };

static bool is_short(const hg_road_network *network) {
    hg_box box = network->box;
    return hg_min(network->length_m, hg_hypot(box.right - box.left, box.top - box.bottom)) <
           SHORT_M;
}

/* Whether it may go on beyond what was read, or beyond the DEM, to which roads are often clipped.
 */
static bool leads_out(const hg_reading *reading, hg_road_request request,
                      const hg_road_network *network) {
    hg_box box = hg_box_grow(network->box, request.gap_m);
    if (!request.all && !hg_box_is_within(box, reading->surroundings)) return true;
    if (!request.dem || !hg_box_meets(box, reading->surroundings)) return false;
    hg_box extent = hg_raster_file_extent(request.dem);
    box = hg_projection_source_box(&request.dem->projection, box);
    return hg_box_meets(box, extent) && !hg_box_is_within(box, extent);
}

/* A fault in a feature that far away is no reason to refuse the run, but shows that there is one.
 */
static bool has_roads_beyond(hg_reading reading, const hg_layer *near) {
    hg_layer far = {0};
    hg_notes unheard = {0};
    hg_error fault;
    reading.surroundings = hg_box_grow(reading.surroundings, FAR_M);
    reading.warnings = &unheard;
    bool has_more = !hg_reading_load_layer(&reading, HG_OPT_ROADS, HG_LINES, false, &far, &fault) ||
                    far.features.count > near->features.count;
    hg_layer_free(&far);
    hg_notes_free(&unheard);
    return has_more;
}

/* Where the file has nothing but short lines, they mark the places where spurs may start. */
static void judge_networks(const hg_reading *reading, hg_road_request request,
                           const hg_layer *layer, hg_roads *roads) {
    hg_road_network *networks = roads->networks.items, *longest = networks;
    if (!networks) return;
    bool has_long = false, has_way_out = false;
    for (size_t i = 0; i < roads->networks.count; i++) {
        networks[i].is_isolated = !leads_out(reading, request, &networks[i]);
        has_long |= !is_short(&networks[i]);
        has_way_out |= !is_short(&networks[i]) && !networks[i].is_isolated;
        if (networks[i].length_m > longest->length_m) longest = &networks[i];
    }
    bool has_more = !has_way_out && !request.all && has_roads_beyond(*reading, layer);
    if (!has_way_out && !has_more) longest->is_isolated &= is_short(longest);
    for (size_t i = 0; i < roads->networks.count; i++) {
        networks[i].is_scrap =
            is_short(&networks[i]) && networks[i].is_isolated && (has_long || has_more);
        networks[i].is_isolated |= is_short(&networks[i]);
    }
    for (size_t i = 0; i < roads->points.count; i++)
        if (networks[roads->points.items[i].network].is_scrap)
            roads->points.items[i].mill_m = INFINITY;
}

/* An isolated network is named after its first feature. */
static bool name_networks(hg_layer *layer, const hg_roads *roads, double unit_m, hg_error *error) {
    for (size_t i = 0; i < layer->features.count; i++) {
        const hg_feature *road = &layer->features.items[i];
        for (size_t k = 0; !road->fault && k < road->edges.count; k++) {
            hg_point at = road->edges.items[k].a;
            hg_road_network *network = hg_roads_network_at(roads, at);
            if (!network->is_isolated || network->name) continue;
            network->name = hg_pool_format(
                &layer->pool, error, "feature %lld of %s (%.0f m of road at %.0f, %.0f)", road->id,
                hg_layer_of(layer, road)->name, network->length_m, at.x / unit_m, at.y / unit_m);
            if (!network->name) return false;
        }
    }
    return true;
}

static void drop_scraps(hg_layer *layer, const hg_roads *roads) {
    for (size_t i = 0; i < layer->features.count; i++) {
        hg_feature *road = &layer->features.items[i];
        size_t kept = 0;
        for (size_t k = 0; !road->fault && k < road->edges.count; k++)
            if (!hg_roads_network_at(roads, road->edges.items[k].a)->is_scrap)
                road->edges.items[kept++] = road->edges.items[k];
        road->edges.count = kept;
    }
}

static void warn_of_scraps(const hg_reading *reading, const hg_layer *layer,
                           const hg_roads *roads) {
    size_t count = 0;
    for (size_t i = 0; i < roads->networks.count; i++) {
        const hg_road_network *network = &roads->networks.items[i];
        if (network->is_scrap && hg_box_meets(network->box, reading->surroundings) &&
            ++count <= MOST_NAMED)
            hg_notes_add(reading->warnings,
                         "%s is a stray scrap, under %.0f m and apart from the roads, and gives no "
                         "access; join it to them, or delete it",
                         network->name, SHORT_M);
    }
    if (count > MOST_NAMED)
        hg_notes_add(reading->warnings, "%s has %zu more stray scraps, which give no access",
                     layer->name, count - MOST_NAMED);
}

bool hg_road_networks_load(const hg_reading *reading, hg_road_request request, hg_layer *layer,
                           hg_roads *roads, hg_error *error) {
    hg_reading wider = *reading;
    wider.surroundings = hg_box_grow(reading->surroundings, MARGIN_M);
    if (!hg_reading_load_layer(&wider, HG_OPT_ROADS, HG_LINES, request.all, layer, error))
        return false;
    for (size_t i = 0; i < layer->features.count; i++) {
        const hg_feature *road = &layer->features.items[i];
        if (!road->fault && !hg_roads_add(roads, road->edges.items, road->edges.count,
                                          road->is_through_road, error))
            return hg_layer_blame(layer, road, error);
    }
    if (!hg_roads_index(roads, error)) return false;
    if (!hg_roads_join(roads, request.gap_m, error)) return false;
    judge_networks(&wider, request, layer, roads);
    if (!name_networks(layer, roads, reading->frame->unit_m, error)) return false;
    drop_scraps(layer, roads);
    warn_of_scraps(reading, layer, roads);
    return true;
}

void hg_road_networks_note_use(const hg_roads *roads, hg_point at, hg_notes *warnings) {
    uint32_t point =
        roads->has_mill ? HG_NONE : hg_roads_nearest(roads, hg_box_of(at, at), SHORT_M);
    if (point == HG_NONE) return;
    const hg_road_network *network = &roads->networks.items[roads->points.items[point].network];
    if (network->is_isolated)
        hg_notes_add(warnings,
                     "timber is hauled over %s, which joins no other road; if trucks cannot get "
                     "there, delete it or draw the road that is missing",
                     network->name);
}
