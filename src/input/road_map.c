/* The existing roads of a run: their networks, their stray scraps, and the way to the mill. */
#include "input/steps.h"

/* A network with less road than this, or less from corner to corner, is too short to take a log
 * truck anywhere. */
static const double SHORT_M = 50;

/* Roads are read this far past the surroundings, so that none of use is cut short. */
static const double MARGIN_M = 500;

/* Where no road leads out of that, the file is searched this far for others. */
static const double FAR_M = 50000;

enum { MOST_NAMED = 20 };

static bool is_short(const hg_road_network *network) {
    hg_box box = network->box;
    return hg_min(network->length_m, hg_hypot(box.right - box.left, box.top - box.bottom)) <
           SHORT_M;
}

/* Whether it may go on past what was read, or past the DEM, to which roads are often clipped. */
static bool leads_out(hg_box read, hg_road_request request, const hg_road_network *network) {
    hg_box box = hg_box_grow(network->box, request.gap_m);
    if (!request.whole && !hg_box_is_within(box, read)) return true;
    if (!request.dem || !hg_box_meets(box, read)) return false;
    hg_box extent = hg_raster_file_extent(request.dem);
    box = hg_projection_source_box(&request.dem->projection, box);
    return hg_box_meets(box, extent) && !hg_box_is_within(box, extent);
}

/* Whether the files have more roads than `near_count`, farther out. A fault in a feature that far
 * away is no reason to refuse the run, but shows that there is one. */
static bool has_roads_beyond(hg_importer importer, hg_files files, size_t near_count) {
    hg_layer far = {0};
    hg_notes ignored = {0};
    hg_error fault;
    importer.surroundings = hg_box_grow(importer.surroundings, FAR_M);
    importer.warnings = &ignored;
    bool is_read = hg_import_layers(
        &importer, files, (hg_import_request){HG_LINES, HG_ROAD_THEME, false}, &far, &fault);
    bool has_more = !is_read || far.features.count > near_count;
    hg_layer_free(&far);
    hg_notes_free(&ignored);
    return has_more;
}

/* Marks the networks that are isolated, and the scraps. Where the file has nothing but short lines,
 * they are no scraps: they mark the places where spurs may start. */
static void judge_networks(const hg_importer *importer, hg_road_request request,
                           size_t feature_count, hg_roads *roads) {
    hg_road_network *networks = roads->networks.items, *longest = networks;
    if (!networks) return;
    bool has_long = false, has_way_out = false, has_more = false;
    for (size_t i = 0; i < roads->networks.count; i++) {
        networks[i].is_isolated = !leads_out(importer->surroundings, request, &networks[i]);
        if (networks[i].length_m > longest->length_m) longest = &networks[i];
        if (is_short(&networks[i])) continue;
        has_long = true;
        if (!networks[i].is_isolated) has_way_out = true;
    }
    if (!has_way_out) {
        has_more = !request.whole && has_roads_beyond(*importer, request.files, feature_count);
        if (!has_more && !is_short(longest)) longest->is_isolated = false;
    }
    for (size_t i = 0; i < roads->networks.count; i++) {
        if (!is_short(&networks[i])) continue;
        networks[i].is_scrap = networks[i].is_isolated && (has_long || has_more);
        networks[i].is_isolated = true;
    }
    for (size_t i = 0; i < roads->points.count; i++)
        if (networks[roads->points.items[i].network].is_scrap)
            roads->points.items[i].mill_m = INFINITY;
}

/* Names each isolated network after its first feature, and takes the scraps out of the features. */
static bool name_networks(hg_layer *layer, const hg_roads *roads, double unit_m, hg_error *error) {
    for (size_t i = 0; i < layer->features.count; i++) {
        hg_feature *road = &layer->features.items[i];
        size_t count = road->fault ? 0 : road->edges.count;
        road->edges.count = 0;
        for (size_t k = 0; k < count; k++) {
            hg_point at = road->edges.items[k].a;
            hg_road_network *network = hg_roads_network_at(roads, at);
            if (!network->is_scrap) road->edges.items[road->edges.count++] = road->edges.items[k];
            if (!network->is_isolated || network->name) continue;
            network->name = hg_pool_format(
                &layer->pool, error, "feature %lld of %s (%.0f m of road at %.0f, %.0f)", road->id,
                hg_layer_of(layer, road)->name, network->length_m, at.x / unit_m, at.y / unit_m);
            if (!network->name) return false;
        }
    }
    return true;
}

static void warn_of_scraps(const hg_importer *importer, const hg_layer *layer,
                           const hg_roads *roads) {
    size_t count = 0;
    for (size_t i = 0; i < roads->networks.count; i++) {
        const hg_road_network *network = &roads->networks.items[i];
        if (!network->is_scrap || !hg_box_meets(network->box, importer->surroundings)) continue;
        if (++count <= MOST_NAMED)
            hg_notes_add(importer->warnings,
                         "%s is a stray scrap, under %.0f m and apart from the roads, and gives no "
                         "access; join it to them, or delete it",
                         network->name, SHORT_M);
    }
    if (count > MOST_NAMED)
        hg_notes_add(importer->warnings, "%s has %zu more stray scraps, which give no access",
                     layer->name, count - MOST_NAMED);
}

bool hg_road_networks_import(const hg_importer *importer, hg_road_request request, hg_layer *layer,
                             hg_roads *roads, hg_error *error) {
    hg_importer wider = *importer;
    wider.surroundings = hg_box_grow(importer->surroundings, MARGIN_M);
    hg_import_request lines = {HG_LINES, HG_ROAD_THEME, request.whole};
    if (!hg_import_layers(&wider, request.files, lines, layer, error)) return false;
    for (size_t i = 0; i < layer->features.count; i++) {
        const hg_feature *road = &layer->features.items[i];
        if (road->fault) continue;
        if (!hg_roads_add(roads, road->edges.items, road->edges.count, road->is_through_road,
                          error))
            return hg_layer_blame(layer, road, error);
    }
    if (!hg_roads_join(roads, request.gap_m, error)) return false;
    judge_networks(&wider, request, layer->features.count, roads);
    if (!name_networks(layer, roads, importer->frame->unit_m, error)) return false;
    warn_of_scraps(importer, layer, roads);
    return true;
}

void hg_road_networks_note_use(const hg_roads *roads, hg_point at, hg_notes *warnings) {
    if (roads->has_mill) return;
    uint32_t point = hg_roads_nearest(roads, hg_box_of(at, at), SHORT_M);
    if (point == HG_NONE) return;
    const hg_road_network *network = &roads->networks.items[roads->points.items[point].network];
    if (network->is_isolated)
        hg_notes_add(warnings,
                     "timber is hauled over %s, which joins no other road; if trucks cannot get "
                     "there, delete it or draw the road that is missing",
                     network->name);
}

/* A mill farther from every road is taken for a mistake. */
static const double MILL_M = 500;

static void warn_of_cut_off_roads(const hg_road_map *map, const hg_importer *importer) {
    const hg_roads *roads = &map->roads;
    double cut_off_m = 0;
    for (size_t i = 0; i < roads->points.count; i++) {
        const hg_road_point *point = &roads->points.items[i];
        if (point->is_last || point->mill_m < INFINITY) continue;
        if (roads->networks.items[point->network].is_scrap) continue;
        if (hg_box_meets(importer->surroundings, hg_box_of(point->at, point->at)))
            cut_off_m += point[1].along_m - point->along_m;
    }
    if (cut_off_m > 0)
        hg_notes_add(importer->warnings,
                     "%s: %.2f km of road around the units do not lead to the mill, and serve no "
                     "landing; close the gaps, or raise roads.max_gap",
                     map->layer.name, cut_off_m / 1000);
}

static bool route_to_mill(hg_road_map *map, const hg_importer *importer, hg_point_setting mill,
                          double gap_m, hg_error *error) {
    hg_projection projection;
    if (!hg_projection_open(&projection, importer->units_crs, importer->frame, "--mill", NULL,
                            error))
        return false;
    mill.at = hg_projection_to_plane(&projection, mill.at);
    hg_projection_free(&projection);
    uint32_t nearest = HG_NONE;
    if (isfinite(mill.at.x + mill.at.y))
        nearest = hg_roads_nearest(&map->roads, hg_box_of(mill.at, mill.at), MILL_M);
    if (nearest == HG_NONE)
        return HG_REFUSE(error,
                         "--mill %s lies over %g m from every road of %s; give a point of the "
                         "roads, in the units' coordinate system",
                         mill.text, MILL_M, map->layer.name);
    if (!hg_roads_route(&map->roads, nearest, gap_m, error)) return false;
    warn_of_cut_off_roads(map, importer);
    return true;
}

bool hg_inputs_load_roads(hg_inputs *inputs, hg_error *error) {
    const hg_road_settings *settings = &inputs->settings->inputs.roads;
    const hg_config *config = inputs->config;
    hg_road_map *map = &inputs->road_map;
    if (!settings->files.path) return true;
    bool has_mill = settings->mill.text != NULL;
    double reach_m = config->roads.max_length_m + config->yarding.max_outside_m;
    hg_importer importer = hg_inputs_importer(inputs);
    importer.surroundings = hg_box_grow(hg_layer_extent(&inputs->unit_map.layer), reach_m);
    for (size_t i = 0; i < map->proposed.count; i++)
        importer.surroundings = hg_box_join(importer.surroundings, map->proposed.items[i].box);
    hg_road_request request = {settings->files, has_mill, config->roads.max_gap_m,
                               &inputs->terrain.dem.file};
    if (!hg_road_networks_import(&importer, request, &map->layer, &map->roads, error)) return false;
    if (has_mill && !route_to_mill(map, &importer, settings->mill, request.gap_m, error))
        return false;
    /* Through roads give no access, once they have shown the way to the mill. */
    for (size_t i = 0; i < map->roads.points.count; i++)
        if (map->roads.points.items[i].is_through) map->roads.points.items[i].mill_m = INFINITY;
    return true;
}
