#include "locate/inputs.h"

/* Roads and bounds this far from every unit are taken for a mistake of coordinate system. */
static const double NEAR_M = 50000;

/* A road that ends this near another joins it, as by default in a plan. */
static const double ROAD_GAP_M = 10;

static bool check_inclined_model(hg_locate_inputs *inputs, const hg_dem_settings *dem,
                                 hg_error *error) {
    const hg_locate_settings *settings = inputs->settings;
    if (settings->model != HG_MODEL_INCLINED) return true;
    if (!settings->has_friction)
        hg_notes_add(&inputs->assumptions, "The friction is %g; --friction gives another.",
                     settings->friction);
    if (dem->file.path || !isnan(settings->aspect_deg) || settings->slope_deg == 0) return true;
    return HG_REFUSE(error,
                     "the inclined model needs its plane; give --slope and --aspect, or --dem");
}

/* A worked example in metres is larger, or lies at the origin. */
static bool looks_like_degrees(hg_box extent) {
    hg_point middle = hg_box_middle(extent);
    double size = hg_max(extent.right - extent.left, extent.top - extent.bottom);
    if (fabs(middle.x) > 180 || fabs(middle.y) > 90) return false;
    return size > 0 && size < 0.5 && hg_hypot(middle.x, middle.y) > 2;
}

static bool choose_frame(hg_locate_inputs *inputs, hg_notes *warnings, hg_error *error) {
    const char *source = inputs->groups.source;
    hg_layer *layer = &inputs->groups.layer;
    hg_raster_file *dem = &inputs->dem.file;
    if (hg_crs_borrow(&layer->crs, dem->crs) || !layer->crs)
        hg_notes_add(&inputs->assumptions, "%s declares no coordinate system, and counts as %s%s.",
                     source, hg_crs_name(layer->crs), layer->crs ? ", like the DEM" : "");
    hg_box extent = hg_member_groups_extent(&inputs->groups);
    if (hg_box_is_empty(extent))
        return HG_REFUSE(error, "%s has no geometry; draw the units", source);
    if (!layer->crs && looks_like_degrees(extent))
        return HG_REFUSE(error,
                         "%s declares no coordinate system, and spans too little to be in metres; "
                         "name it with --units-crs, such as EPSG:4326",
                         source);
    if (!hg_frame_choose(&inputs->frame, layer->crs, hg_box_middle(extent), error))
        return HG_BLAME(error, "%s", source);
    if (!hg_projection_open(&inputs->projection, layer->crs, &inputs->frame, source, warnings,
                            error))
        return false;
    if (!dem->path) return true;
    return hg_projection_open(&dem->projection, dem->crs, &inputs->frame, dem->path, warnings,
                              error);
}

static bool place_point(const hg_locate_inputs *inputs, const hg_point_setting *given,
                        hg_point *point, hg_error *error) {
    *point = hg_projection_to_plane(&inputs->projection, given->at);
    hg_box extent = hg_member_groups_extent(&inputs->groups);
    if (!isnan(point->x) && hg_box_distance(hg_box_of(*point, *point), extent) <= NEAR_M)
        return true;
    return HG_REFUSE(error,
                     "--%s lies over %.0f km from %s; give it in that file's coordinate system",
                     given->flag, NEAR_M / 1000, inputs->groups.source);
}

/* Lists where a spur may start: the point of --takeoff, or the roads. */
static bool list_takeoffs(hg_locate_inputs *inputs, const hg_importer *importer,
                          const hg_files *roads, hg_error *error) {
    hg_edge_list *edges = &inputs->siting.roads;
    hg_layer *layer = &inputs->road_layer;
    if (inputs->settings->takeoff.text) {
        hg_point at;
        if (!place_point(inputs, &inputs->settings->takeoff, &at, error)) return false;
        return HG_APPEND(edges, ((hg_edge){at, at}), error);
    }
    hg_road_request request = {.files = *roads, .gap_m = ROAD_GAP_M};
    if (!hg_road_networks_import(importer, request, layer, &inputs->roads, error)) return false;
    for (size_t i = 0; i < layer->features.count; i++) {
        const hg_feature *road = &layer->features.items[i];
        if (road->is_through_road) continue;
        for (size_t k = 0; k < road->edges.count; k++)
            if (!HG_APPEND(edges, road->edges.items[k], error)) return false;
    }
    if (edges->count > 0) return true;
    return HG_REFUSE(error,
                     "%s has no road within %.0f km of the units; draw one, or give --takeoff",
                     layer->name, NEAR_M / 1000);
}

/* Lists the edges of the union of the polygons of --within. */
static bool list_bounds(hg_locate_inputs *inputs, hg_bench *bench, hg_error *error) {
    const hg_layer *layer = &inputs->within_layer;
    hg_edge_list *edges = &inputs->siting.bounds;
    const hg_shape **parts;
    size_t count = 0;
    if (!hg_bench_start(bench, error)) return false;
    if (!HG_POOL_ARRAY(&inputs->pool, parts, layer->features.count, error)) return false;
    for (size_t i = 0; i < layer->features.count; i++)
        if (!layer->features.items[i].fault)
            parts[count++] = hg_shape_read(bench, layer->features.items[i].wkb);
    if (!hg_shape_edges(bench, hg_shape_union(bench, parts, count), edges, error)) return false;
    if (edges->count > 0) return true;
    return HG_REFUSE(error,
                     "%s: the allowed area is empty within %.0f km of the units; draw where a "
                     "landing may stand, or drop --within",
                     layer->name, NEAR_M / 1000);
}

/* Reads what ties a landing down: the starts of its spur, and the area in which it may stand. */
static bool read_siting(hg_locate_inputs *inputs, const hg_files *roads, hg_notes *warnings,
                        hg_error *error) {
    const hg_locate_settings *settings = inputs->settings;
    hg_siting *siting = &inputs->siting;
    hg_importer importer = {&inputs->frame, inputs->groups.layer.crs,
                            hg_box_grow(hg_member_groups_extent(&inputs->groups), NEAR_M),
                            warnings};
    if (!isnan(settings->spur_cost_m)) {
        if (!list_takeoffs(inputs, &importer, roads, error)) return false;
        siting->spur_cost_m = settings->spur_cost_m;
    }
    if (!settings->within.path) return true;
    hg_import_request polygons = {.kind = HG_POLYGONS};
    if (!hg_import_layers(&importer, settings->within, polygons, &inputs->within_layer, error))
        return false;
    hg_bench bench = {0};
    bool is_listed = list_bounds(inputs, &bench, error);
    hg_bench_free(&bench);
    if (!is_listed) return false;
    siting->within = &inputs->within;
    return hg_zone_build(&inputs->within, siting->bounds.items, siting->bounds.count, &inputs->pool,
                         error);
}

bool hg_locate_inputs_open(hg_locate_inputs *inputs, const hg_locate_settings *settings,
                           const hg_input_settings *files, hg_notes *warnings, hg_error *error) {
    inputs->settings = settings;
    if (!check_inclined_model(inputs, &files->dem, error)) return false;
    if (!hg_member_groups_read(inputs, &files->units, warnings, error)) return false;
    if (files->dem.file.path) {
        if (!hg_dem_open(&inputs->dem, &files->dem, inputs->groups.layer.crs, warnings, error))
            return false;
        hg_dem_note_assumptions(&inputs->dem, &inputs->assumptions);
    }
    if (!choose_frame(inputs, warnings, error)) return false;
    if (!hg_member_groups_project(inputs, warnings, error)) return false;
    if (!read_siting(inputs, &files->roads.files, warnings, error)) return false;
    if (inputs->assumptions.failed) return HG_NO_MEMORY(error);
    if (!settings->at.text) return true;
    if (!place_point(inputs, &settings->at, &inputs->at, error)) return false;
    if (settings->within.path && !hg_zone_touches(&inputs->within, inputs->at, 1e-3))
        hg_notes_add(warnings,
                     "--at lies outside --within, so it may cost less than the best allowed place");
    return true;
}

void hg_locate_inputs_free(hg_locate_inputs *inputs) {
    for (size_t i = 0; i < inputs->groups.list.count; i++)
        free(inputs->groups.list.items[i].members.items);
    free(inputs->groups.list.items);
    hg_layer_free(&inputs->groups.layer);
    hg_layer_free(&inputs->within_layer);
    hg_layer_free(&inputs->road_layer);
    hg_roads_free(&inputs->roads);
    free(inputs->siting.roads.items);
    free(inputs->siting.bounds.items);
    hg_raster_file_free(&inputs->dem.file);
    hg_projection_free(&inputs->projection);
    hg_crs_free(inputs->frame.crs);
    hg_notes_free(&inputs->assumptions);
    hg_pool_free(&inputs->pool);
}
