/* The inputs of `locate`, brought into one plane. */
#include "locate/locating.h"

/* Roads and bounds this far from every unit are taken for a mistake of coordinate system. */
static const double NEAR_M = 50000;

/* A road that ends this near another joins it, as by default in a plan. */
static const double ROAD_GAP_M = 10;

static bool check_model(hg_locating *locating, hg_error *error) {
    static const struct {
        hg_option option;
        hg_model model;
    } OWN[] = {{HG_OPT_ROW_AZIMUTH, HG_RECTILINEAR},
               {HG_OPT_SLOPE, HG_INCLINED},
               {HG_OPT_DEM, HG_INCLINED},
               {HG_OPT_FRICTION, HG_INCLINED}};
    const hg_options *options = locating->options;
    for (hg_model model = 0; model < HG_MODEL_COUNT; model++)
        if (hg_options_is(options, HG_OPT_MODEL, hg_model_names[model])) locating->model = model;
    for (size_t i = 0; i < HG_COUNT(OWN); i++)
        if (options->values[OWN[i].option] && locating->model != OWN[i].model)
            return HG_REFUSE(error, "--%s cannot be used without --model %s",
                             hg_option_name(OWN[i].option), hg_model_names[OWN[i].model]);
    if (options->values[HG_OPT_OVERWRITE] && !options->values[HG_OPT_OUTPUT])
        return HG_REFUSE(error, "--overwrite cannot be used without --output");
    if (locating->model != HG_INCLINED) return true;
    if (!options->values[HG_OPT_FRICTION])
        hg_notes_add(&locating->assumptions, "The friction is 0.6; --friction gives another.");
    return options->values[HG_OPT_DEM] || options->values[HG_OPT_ASPECT] ||
           hg_options_number(options, HG_OPT_SLOPE, 1) == 0 ||
           HG_REFUSE(error,
                     "the inclined model needs its plane; give --slope and --aspect, or --dem");
}

static hg_box extent_of(const hg_locating *locating) {
    hg_box box = hg_layer_extent(&locating->layer);
    for (size_t i = 0; !locating->layer.name && i < locating->groups.count; i++)
        for (size_t k = 0; k < locating->groups.items[i].members.count; k++) {
            hg_point at = locating->groups.items[i].members.items[k].at;
            box = hg_box_join(box, hg_box_of(at, at));
        }
    return box;
}

/* A worked example in metres is larger, or lies at the origin. */
static bool looks_like_degrees(hg_box extent) {
    hg_point middle = hg_box_middle(extent);
    double size = hg_max(extent.right - extent.left, extent.top - extent.bottom);
    return size > 0 && size < 0.5 && fabs(middle.x) <= 180 && fabs(middle.y) <= 90 &&
           hg_hypot(middle.x, middle.y) > 2;
}

static bool choose_frame(hg_locating *locating, hg_error *error) {
    hg_layer *layer = &locating->layer;
    hg_raster_file *dem = &locating->dem.file;
    if (locating->options->values[HG_OPT_DEM] &&
        !hg_dem_open(&locating->dem, locating->options, layer->crs, &locating->warnings, error))
        return false;
    hg_dem_note_assumptions(&locating->dem, &locating->assumptions);
    if (hg_crs_borrow(&layer->crs, dem->crs) || !layer->crs) {
        hg_notes_add(&locating->assumptions,
                     "%s declares no coordinate system, and counts as %s%s.", locating->source,
                     hg_crs_name(layer->crs), layer->crs ? ", like the DEM" : "");
    }
    hg_box extent = extent_of(locating);
    if (hg_box_is_empty(extent))
        return HG_REFUSE(error, "%s has no geometry; draw the units", locating->source);
    if (!layer->crs && looks_like_degrees(extent))
        return HG_REFUSE(error,
                         "%s declares no coordinate system, and spans too little to be in metres; "
                         "name it with --units-crs, such as EPSG:4326",
                         locating->source);
    if (!hg_frame_choose(&locating->frame, layer->crs, hg_box_middle(extent), error))
        return HG_BLAME(error, "%s", locating->source);
    return hg_projection_open(&locating->projection, layer->crs, &locating->frame, locating->source,
                              &locating->warnings, error) &&
           (!dem->path || hg_projection_open(&dem->projection, dem->crs, &locating->frame,
                                             dem->path, &locating->warnings, error)) &&
           hg_layer_project(layer, &locating->projection, error);
}

static bool place_member(hg_locating *locating, hg_member *member, hg_error *fault) {
    const hg_feature *feature = member->feature;
    if (feature && feature->fault)
        return HG_REFUSE(fault, "feature %lld %s", feature->id, feature->fault);
    if (feature && feature->repaired)
        hg_notes_add(&locating->warnings,
                     "%s: feature %lld was not a valid polygon, and was repaired", locating->source,
                     feature->id);
    bool is_area = locating->layer.kind == HG_POLYGONS;
    double turns = !isnan(member->weights.turns) ? member->weights.turns
                   : feature && is_area          ? feature->area_m2
                                                 : 1;
    member->weights.turns = 1;
    member->weights = hg_weights_share(member->weights, turns);
    member->at = feature ? hg_box_middle(feature->box)
                         : hg_projection_to_plane(&locating->projection, member->at);
    member->feature = is_area ? feature : NULL;
    return fabs(member->at.x) + fabs(member->at.y) < 1e9 ||
           HG_REFUSE(fault, "a load's coordinates do not fit its coordinate system; check both");
}

static bool place_members(hg_locating *locating, hg_error *error) {
    for (size_t i = 0; i < locating->groups.count; i++) {
        hg_member_group *group = &locating->groups.items[i];
        hg_error fault;
        for (size_t k = 0; k < group->members.count; k++)
            if (!place_member(locating, &group->members.items[k], &fault) &&
                !(group->fault = hg_pool_text(&locating->pool, fault.message, error)))
                return false;
    }
    bool is_to_scale = hg_reading_is_to_scale(&locating->frame, extent_of(locating));
    for (size_t i = 0; !is_to_scale && i < locating->groups.count; i++) {
        hg_member_group *group = &locating->groups.items[i];
        hg_error fault;
        if (!group->fault &&
            !hg_reading_check_scale(&locating->frame, group->members.items[0].at, &fault) &&
            !(group->fault = hg_pool_text(&locating->pool, fault.message, error)))
            return false;
    }
    return true;
}

static bool read_point(const hg_locating *locating, hg_option option, hg_point *point,
                       hg_error *error) {
    if (!hg_options_point(locating->options, option, point, error)) return false;
    *point = hg_projection_to_plane(&locating->projection, *point);
    return hg_box_distance(hg_box_of(*point, *point), extent_of(locating)) <= NEAR_M &&
                   !isnan(point->x)
               ? true
               : HG_REFUSE(
                     error,
                     "--%s lies over %.0f km from %s; give it in that file's coordinate system",
                     hg_option_name(option), NEAR_M / 1000, locating->source);
}

static bool read_roads(hg_locating *locating, const hg_reading *reading, hg_error *error) {
    hg_layer *layer = &locating->road_layer;
    hg_edge_list edges = {0};
    hg_edge takeoff;
    bool ok;
    if (locating->options->values[HG_OPT_TAKEOFF]) {
        ok = read_point(locating, HG_OPT_TAKEOFF, &takeoff.a, error);
        takeoff.b = takeoff.a;
        ok = ok && HG_APPEND(&edges, takeoff, error);
    } else {
        ok = hg_road_networks_load(reading, (hg_road_request){.gap_m = ROAD_GAP_M}, layer,
                                   &locating->roads, error);
    }
    for (size_t i = 0; ok && i < layer->features.count; i++) {
        const hg_feature *road = &layer->features.items[i];
        for (size_t k = 0; ok && !road->is_through_road && k < road->edges.count; k++)
            ok = HG_APPEND(&edges, road->edges.items[k], error);
    }
    if (ok && edges.count == 0)
        ok = HG_REFUSE(error,
                       "%s has no road within %.0f km of the units; draw one, or give --takeoff",
                       layer->name, NEAR_M / 1000);
    locating->siting.roads =
        ok ? hg_pool_copy(&locating->pool, edges.items, edges.count, sizeof *edges.items, error)
           : NULL;
    locating->siting.road_count = edges.count;
    locating->siting.spur_cost_m = hg_options_number(locating->options, HG_OPT_SPUR_COST, 0);
    free(edges.items);
    return locating->siting.roads != NULL;
}

static bool read_bounds(hg_locating *locating, const hg_reading *reading, hg_error *error) {
    hg_siting *siting = &locating->siting;
    hg_layer layer = {0};
    hg_bench bench;
    hg_shape_list parts = {0};
    hg_edge_list edges = {0};
    hg_zone *zone = NULL;
    bool ok = hg_bench_start(&bench, error) &&
              hg_reading_load_layer(reading, HG_OPT_WITHIN, HG_POLYGONS, false, &layer, error);
    for (size_t i = 0; ok && i < layer.features.count; i++)
        ok = layer.features.items[i].fault ||
             HG_APPEND(&parts, hg_shape_read(&bench, layer.features.items[i].wkb), error);
    ok = ok &&
         hg_shape_edges(&bench, hg_shape_union(&bench, parts.items, parts.count), &edges, error);
    if (ok && edges.count == 0)
        ok = HG_REFUSE(error,
                       "%s: the allowed area is empty within %.0f km of the units; draw where a "
                       "landing may stand, or drop --within",
                       layer.name, NEAR_M / 1000);
    ok = ok && HG_POOL_ARRAY(&locating->pool, zone, 1, error) &&
         hg_zone_build(zone, edges.items, edges.count, &locating->pool, error);
    siting->within = zone;
    siting->bounds =
        ok ? hg_pool_copy(&locating->pool, edges.items, edges.count, sizeof *edges.items, error)
           : NULL;
    siting->bound_count = edges.count;
    free(edges.items);
    free(parts.items);
    hg_bench_free(&bench);
    hg_layer_free(&layer);
    return siting->bounds != NULL;
}

bool hg_locating_open(hg_locating *locating, const hg_options *options, hg_error *error) {
    const char *const *given = options->values;
    *locating = (hg_locating){.options = options, .at = {NAN, NAN}};
    if (!check_model(locating, error) || !hg_locating_read_members(locating, error) ||
        !choose_frame(locating, error) || !place_members(locating, error))
        return false;
    hg_reading reading = {options, &locating->frame, locating->layer.crs,
                          hg_box_grow(extent_of(locating), NEAR_M), &locating->warnings};
    if ((given[HG_OPT_SPUR_COST] && !read_roads(locating, &reading, error)) ||
        (given[HG_OPT_WITHIN] && !read_bounds(locating, &reading, error)) ||
        (given[HG_OPT_AT] && !read_point(locating, HG_OPT_AT, &locating->at, error)))
        return false;
    if (given[HG_OPT_AT] && locating->siting.within &&
        !hg_zone_touches(locating->siting.within, locating->at, 1e-3))
        hg_notes_add(&locating->warnings,
                     "--at lies outside --within, so it may cost less than the best allowed place");
    return true;
}

void hg_locating_free(hg_locating *locating) {
    for (size_t i = 0; i < locating->groups.count; i++)
        free(locating->groups.items[i].members.items);
    free(locating->groups.items);
    free(locating->results.items);
    hg_layer_free(&locating->layer);
    hg_layer_free(&locating->road_layer);
    hg_roads_free(&locating->roads);
    hg_raster_file_free(&locating->dem.file);
    hg_projection_free(&locating->projection);
    hg_crs_free(locating->frame.crs);
    hg_notes_free(&locating->warnings);
    hg_notes_free(&locating->assumptions);
    hg_pool_free(&locating->pool);
}
