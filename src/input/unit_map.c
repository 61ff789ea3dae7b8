/* Makes the units from their features, and finds the ground that each needs. */
#include "input/steps.h"

/* Neighbours that were digitised apart overlap by slivers, which are not worth a warning. */
static const double SLIVER_M2 = 1;

/* Names the units, counts their members, and finds each feature's unit. `groups` receives the unit
 * of each value of the field. */
static bool assign(hg_unit_map *map, const hg_unit_settings *settings, hg_names *groups,
                   uint32_t *owners, hg_error *error) {
    const hg_layer *layer = &map->layer;
    const hg_unit_name *names =
        hg_unit_layer_name(layer, settings->group_by, settings->id_field, &map->pool, error);
    if (!names) return false;
    int field = settings->group_by ? hg_layer_field(layer, settings->group_by) : HG_NO_FIELD;
    for (size_t i = 0; i < layer->features.count; i++) {
        const char *group;
        if (!hg_layer_text(layer, &layer->features.items[i], field, &group, error)) return false;
        uint32_t owner = group ? hg_names_find(groups, group) : HG_NONE;
        if (owner == HG_NONE) {
            owner = (uint32_t)map->count++;
            map->units[owner].id = names[i].id;
            if (names[i].remark) hg_notes_add(&map->units[owner].warnings, "%s", names[i].remark);
            if (group && !hg_names_add(groups, group, owner, error)) return false;
        }
        owners[i] = owner;
        map->units[owner].member_count++;
    }
    return true;
}

/* A unit is one feature, or all with one value of --group-by, in the place of the first. */
static bool list_units(hg_unit_map *map, const hg_unit_settings *settings, hg_error *error) {
    const hg_feature_list *features = &map->layer.features;
    uint32_t *owners;
    if (!HG_POOL_ARRAY(&map->pool, map->units, features->count, error)) return false;
    if (!HG_POOL_ARRAY(&map->pool, owners, features->count, error)) return false;
    hg_names groups = {0};
    bool is_assigned = assign(map, settings, &groups, owners, error);
    hg_names_free(&groups);
    if (!is_assigned) return false;
    for (hg_unit *unit = map->units; unit < map->units + map->count; unit++) {
        unit->members = hg_pool_alloc(&map->pool, unit->member_count, sizeof(hg_feature *), error);
        if (!unit->members) return false;
        unit->member_count = 0;
    }
    for (size_t i = 0; i < features->count; i++) {
        hg_unit *unit = &map->units[owners[i]];
        unit->members[unit->member_count++] = &features->items[i];
    }
    return true;
}

/* Drops the members without a shape. A group of nothing else keeps one, whose fault it reports. */
static void drop_blanks(hg_unit *unit) {
    size_t kept = 0;
    for (size_t i = 0; i < unit->member_count; i++) {
        const hg_feature *member = unit->members[i];
        if (member->is_blank && (kept > 0 || i + 1 < unit->member_count))
            hg_notes_add(&unit->warnings, "its feature %lld has no shape, and is passed over",
                         member->id);
        else
            unit->members[kept++] = member;
    }
    unit->member_count = kept;
}

static bool merge_shapes(hg_bench *bench, hg_unit *unit, hg_feature *merged, hg_pool *pool,
                         hg_error *error) {
    const hg_shape **shapes = hg_pool_alloc(pool, unit->member_count, sizeof(hg_shape *), error);
    if (!shapes) return false;
    double sum_m2 = 0;
    for (size_t i = 0; i < unit->member_count; i++) {
        sum_m2 += unit->members[i]->area_m2;
        merged->repaired |= unit->members[i]->repaired;
        shapes[i] = hg_shape_read(bench, unit->members[i]->wkb);
    }
    const hg_shape *shape = hg_shape_union(bench, shapes, unit->member_count);
    merged->box = hg_shape_bounds(bench, shape);
    merged->area_m2 = hg_shape_area(bench, shape);
    if (!shape) {
        merged->fault = "has features that cannot be joined; check their geometry";
        return true;
    }
    if (sum_m2 - merged->area_m2 > SLIVER_M2)
        hg_notes_add(&unit->warnings,
                     "its features overlap by %.4f ha, and that ground goes to the earlier feature",
                     (sum_m2 - merged->area_m2) / HG_HECTARE_M2);
    return hg_shape_write(bench, shape, 1, pool, &merged->wkb, error);
}

static bool merge_members(hg_unit *unit, hg_pool *pool, hg_error *error) {
    drop_blanks(unit);
    unit->feature = unit->members[0];
    if (unit->member_count == 1) return true;
    hg_feature *merged;
    if (!HG_POOL_ARRAY(pool, merged, 1, error)) return false;
    *merged = (hg_feature){.id = unit->members[0]->id, .box = HG_NO_BOX};
    unit->feature = merged;
    for (size_t i = 0; i < unit->member_count; i++)
        if (unit->members[i]->fault) {
            merged->fault = hg_pool_format(pool, error, "holds feature %lld, which %s",
                                           unit->members[i]->id, unit->members[i]->fault);
            return merged->fault != NULL;
        }
    hg_bench bench;
    if (!hg_bench_start(&bench, error)) return false;
    bool ok = merge_shapes(&bench, unit, merged, pool, error);
    hg_bench_free(&bench);
    return ok;
}

hg_box hg_window_around(const hg_roads *roads, const hg_config *config, hg_box unit) {
    double spur_m = 0, most_m = config->roads.max_length_m;
    uint32_t nearest = hg_roads_nearest(roads, unit, most_m);
    if (nearest != HG_NONE) {
        hg_point at = roads->points.items[nearest].at;
        spur_m = hg_min(most_m, hg_box_distance(unit, hg_box_of(at, at)) + config->roads.detour_m);
    }
    return hg_box_grow(unit, hg_max(hg_config_margin_m(config), spur_m));
}

hg_box hg_window_wide_around(const hg_roads *roads, const hg_config *config, hg_box unit) {
    double most_m = config->roads.max_length_m;
    bool has_road = hg_roads_nearest(roads, unit, most_m) != HG_NONE;
    return hg_box_grow(unit, hg_max(hg_config_margin_m(config), has_road ? most_m : 0));
}

/* A line is judged by this many points, and one this far from a unit is of no use to it. */
enum { LINE_POINTS = 16 };
static const double FAR_M = 30;

/* A line needs the ground this far around its tailhold. */
static const double TAIL_ROOM_M = 15;

static bool check_unit(const hg_unit *unit, const hg_terrain *terrain, bool is_to_scale,
                       hg_error *error) {
    const hg_feature *feature = unit->feature;
    if (feature->fault) return HG_REFUSE(error, "it %s", feature->fault);
    if (!hg_unit_check_size(unit, terrain->cell_m, error)) return false;
    const hg_raster_file *dem = &terrain->dem.file;
    if (!hg_box_meets(hg_projection_source_box(&dem->projection, feature->box),
                      hg_raster_file_extent(dem)))
        return hg_terrain_refuse_off_dem(terrain, error);
    if (is_to_scale) return true;
    return hg_scale_check(&terrain->frame, hg_box_middle(feature->box), error);
}

static void surround(hg_inputs *inputs, const hg_unit *unit) {
    hg_box *all = &inputs->unit_map.surroundings;
    hg_box own = hg_window_wide_around(&inputs->road_map.roads, inputs->config, unit->feature->box);
    *all = hg_box_join(*all, hg_box_grow(own, unit->extra_window_m));
}

void hg_inputs_widen(hg_inputs *inputs, hg_unit *unit, double extra_window_m) {
    if (!(extra_window_m > unit->extra_window_m)) return;
    unit->extra_window_m = extra_window_m;
    surround(inputs, unit);
}

bool hg_inputs_load_units(hg_inputs *inputs, hg_error *error) {
    hg_unit_map *map = &inputs->unit_map;
    const hg_terrain *terrain = &inputs->terrain;
    if (!list_units(map, &inputs->settings->inputs.units, error)) return false;
    map->surroundings = HG_NO_BOX;
    map->extent = hg_layer_extent(&map->layer);
    bool is_to_scale = hg_scale_holds(&terrain->frame, map->extent);
    for (hg_unit *unit = map->units; unit < map->units + map->count; unit++) {
        hg_error fault;
        if (!merge_members(unit, &map->pool, error)) return false;
        if (unit->feature->repaired && !unit->feature->fault)
            hg_notes_add(&unit->warnings, "its polygon was invalid, and was repaired");
        if (check_unit(unit, terrain, is_to_scale, &fault))
            surround(inputs, unit);
        else if (!(unit->fault = hg_pool_text(&map->pool, fault.message, error)))
            return false;
    }
    if (!hg_box_is_empty(map->surroundings)) return true;
    return hg_unit_layer_refuse_all(map->layer.name, map->count, map->units[0].id,
                                    map->units[0].fault, error);
}

/* The less of the path lies in the unit, the larger this is. */
static double remoteness(hg_bench *bench, const hg_shape *unit, hg_edge path) {
    double sum_m = 0;
    for (int i = 1; i <= LINE_POINTS; i++) {
        hg_point at = hg_point_between(path.a, path.b, (double)i / LINE_POINTS);
        sum_m += hg_min(FAR_M, hg_shape_distance(bench, unit, at));
    }
    return sum_m;
}

bool hg_unit_map_find(const hg_unit_map *map, hg_edge path, double reach_m, const hg_unit **found,
                      hg_error *error) {
    double least = INFINITY;
    bool is_line = hg_point_distance(path.a, path.b) > 0;
    hg_bench bench;
    *found = NULL;
    if (!hg_bench_start(&bench, error)) return false;
    for (const hg_unit *unit = map->units; unit < map->units + map->count; unit++) {
        if (unit->fault || hg_box_distance(unit->feature->box, hg_box_of(path.a, path.a)) > reach_m)
            continue;
        const hg_shape *shape = hg_shape_read(&bench, unit->feature->wkb);
        double distance_m = hg_shape_distance(&bench, shape, path.a);
        double score = is_line ? remoteness(&bench, shape, path) + distance_m / 1000 : distance_m;
        if (distance_m <= reach_m && score < least) {
            least = score;
            *found = unit;
        }
    }
    bool ok = hg_bench_check(&bench, error);
    hg_bench_free(&bench);
    return ok;
}

double hg_unit_extra_window_m(const hg_roads *roads, const hg_config *config, const hg_unit *unit,
                              hg_edge line) {
    if (!unit || unit->fault) return 0;
    double reach_m = 0;
    for (size_t i = 0; i < config->machines.count; i++)
        reach_m = hg_max(reach_m, config->machines.items[i].reach_m);
    if (hg_point_distance(line.a, line.b) > reach_m) return 0;
    hg_box inner = hg_box_grow(hg_window_around(roads, config, unit->feature->box), -TAIL_ROOM_M);
    return hg_min(hg_box_distance(inner, hg_box_of(line.b, line.b)), reach_m);
}
