/* Reads the roads that the planner has drawn, and finds how they hang together. */
#include "input/steps.h"

/* Each is tried as the parent of every other. */
static const size_t MAX_LINES = 50000;

static bool starts_line(const hg_edge_list *edges, size_t index) {
    return index == 0 || hg_point_distance(edges->items[index - 1].b, edges->items[index].a) > 0;
}

static void set_points(hg_proposed_road *road, const hg_point *points, size_t count) {
    road->points = points;
    road->count = count;
    road->box = HG_NO_BOX;
    for (size_t i = 0; i < count; i++)
        road->box = hg_box_join(road->box, hg_box_of(points[i], points[i]));
}

/* Each part of a feature is a line of its own, with its share of the cost. */
static bool add_lines(hg_road_map *map, const hg_edge_list *edges, hg_proposed_road whole,
                      hg_error *error) {
    double whole_m = hg_edges_length_m(edges->items, edges->count);
    for (size_t first = 0, end = 1; first < edges->count; first = end++) {
        while (end < edges->count && !starts_line(edges, end))
            end++;
        hg_proposed_road road = whole;
        hg_point *points;
        road.count = end - first + 1;
        road.cost *= hg_edges_length_m(edges->items + first, end - first) / whole_m;
        if (!HG_POOL_ARRAY(&map->proposed_layer.pool, points, road.count, error)) return false;
        for (size_t i = 0; i < road.count; i++) {
            points[i] = i == 0 ? edges->items[first].a : edges->items[first + i - 1].b;
        }
        set_points(&road, points, road.count);
        if (!HG_APPEND(&map->proposed, road, error)) return false;
    }
    return true;
}

static bool read_feature(hg_road_map *map, const hg_feature *feature, hg_error *error) {
    hg_layer *layer = &map->proposed_layer;
    const hg_layer *part = hg_layer_of(layer, feature);
    hg_proposed_road road = {.file = part->name, .parent = HG_NONE};
    hg_given_status status;
    const char *id;
    if (!hg_layer_text_in(part, feature, "id", &id, error)) return false;
    if (!hg_layer_number(part, feature, hg_layer_field(part, "cost"), 0, 1e9, &road.cost, error))
        return false;
    if (!hg_given_read_status(part, feature, &status, error)) return false;
    if (status == HG_FORBIDDEN)
        return HG_REFUSE_FEATURE(part, feature, error,
                                 "a proposed road is a candidate or required; to forbid a road "
                                 "there, give a no_road zone in --restrictions");
    road.is_required = status == HG_REQUIRED;
    road.id = id ? hg_pool_text(&layer->pool, id, error)
                 : hg_pool_format(&layer->pool, error, "%lld", feature->id);
    return road.id && add_lines(map, &feature->edges, road, error);
}

bool hg_inputs_load_proposed(hg_inputs *inputs, hg_error *error) {
    hg_road_map *map = &inputs->road_map;
    hg_importer importer = hg_inputs_importer(inputs);
    importer.surroundings =
        hg_box_grow(hg_layer_extent(&inputs->unit_map.layer), inputs->config->roads.max_length_m);
    hg_import_request request = {.kind = HG_LINES, .whole = true};
    if (!hg_import_layers(&importer, inputs->settings->inputs.roads.proposed, request,
                          &map->proposed_layer, error))
        return false;
    for (size_t i = 0; i < map->proposed_layer.features.count; i++) {
        const hg_feature *feature = &map->proposed_layer.features.items[i];
        if (!feature->fault && !read_feature(map, feature, error)) return false;
        if (map->proposed.count > MAX_LINES)
            return HG_REFUSE(error,
                             "%s: the proposed roads are more lines than the limit of %zu; give "
                             "those near the units, or join their pieces",
                             hg_layer_of(&map->proposed_layer, feature)->name, MAX_LINES);
    }
    return true;
}

static bool is_on(const hg_proposed_road *road, hg_point at) {
    return hg_box_holds(hg_box_grow(road->box, HG_JOIN_ROAD_M), at) &&
           hg_points_distance_m(road->points, road->count, at) <= HG_JOIN_ROAD_M;
}

static bool is_on_existing(const hg_road_map *map, hg_point at) {
    return hg_roads_nearest(&map->roads, hg_box_of(at, at), HG_JOIN_ROAD_M) != HG_NONE;
}

/* Timber leaves a road between two existing ones by the nearer end, so it is cut in two at its
 * middle. */
static bool halve(hg_road_map *map, size_t index, hg_error *error) {
    hg_proposed_road *first = &map->proposed.items[index];
    const hg_point *drawn = first->points;
    size_t count = first->count, after = 1;
    double left_m = hg_points_length(drawn, count) / 2;
    hg_point *points;
    if (!is_on_existing(map, drawn[0]) || !is_on_existing(map, drawn[count - 1])) return true;
    if (!HG_POOL_ARRAY(&map->proposed_layer.pool, points, count + 1, error)) return false;
    for (; left_m > hg_point_distance(drawn[after - 1], drawn[after]); after++)
        left_m -= hg_point_distance(drawn[after - 1], drawn[after]);
    for (size_t i = 0; i < count; i++)
        points[i + (i >= after)] = drawn[i];
    points[after] =
        hg_point_between(drawn[after - 1], drawn[after],
                         left_m / hg_max(hg_point_distance(drawn[after - 1], drawn[after]), 1e-9));
    first->cost /= 2;
    first->levels_m = NULL;
    hg_proposed_road second = *first;
    set_points(first, points, after + 1);
    set_points(&second, points + after, count + 1 - after);
    return HG_APPEND(&map->proposed, second, error);
}

/* Whether either end is on that proposed road, or for HG_NONE on an existing one. */
static bool leaves(const hg_road_map *map, const hg_proposed_road *road, uint32_t parent) {
    const hg_point ends[] = {road->points[0], road->points[road->count - 1]};
    for (size_t i = 0; i < HG_COUNT(ends); i++)
        if (parent == HG_NONE ? is_on_existing(map, ends[i])
                              : is_on(&map->proposed.items[parent], ends[i]))
            return true;
    return false;
}

/* Moves those that are joined to the front, outwards from the existing roads, and counts them. */
static size_t put_in_order(hg_road_map *map) {
    hg_proposed_road *roads = map->proposed.items;
    size_t joined = 0;
    for (uint32_t parent = HG_NONE; parent == HG_NONE || parent < joined; parent++)
        for (size_t i = joined; i < map->proposed.count; i++) {
            if (!leaves(map, &roads[i], parent)) continue;
            hg_proposed_road road = roads[i];
            road.parent = parent;
            roads[i] = roads[joined];
            roads[joined++] = road;
        }
    return joined;
}

static const hg_unit *nearest_unit(const hg_unit_map *map, const hg_proposed_road *road,
                                   double most_m) {
    const hg_unit *nearest = NULL;
    for (const hg_unit *unit = map->units; unit < map->units + map->count; unit++) {
        if (unit->fault || hg_box_distance(unit->feature->box, road->box) >= most_m) continue;
        for (size_t i = 1; i < road->count; i++) {
            double distance_m = hg_box_distance(unit->feature->box,
                                                hg_box_of(road->points[i - 1], road->points[i]));
            if (distance_m >= most_m) continue;
            most_m = distance_m;
            nearest = unit;
        }
    }
    return nearest;
}

bool hg_inputs_place_proposed(hg_inputs *inputs, hg_error *error) {
    hg_road_map *map = &inputs->road_map;
    hg_unit_map *units = &inputs->unit_map;
    const hg_config *config = inputs->config;
    for (size_t i = map->proposed.count; i-- > 0;)
        if (!halve(map, i, error)) return false;
    size_t joined = put_in_order(map);
    for (size_t i = map->proposed.count; i-- > 0;) {
        hg_proposed_road *road = &map->proposed.items[i];
        const hg_unit *nearest = nearest_unit(units, road, config->roads.max_length_m);
        if (nearest) road->unit = nearest;
        if (i >= joined && nearest && road->is_required)
            return HG_REFUSE(error,
                             "%s: the required road %s ends on no road that gives access, existing "
                             "or proposed; draw it on to one",
                             road->file, road->id);
        if (i >= joined ? nearest && !road->is_former : road->is_required && !road->unit)
            hg_notes_add(&inputs->notes.warnings, "%s: road %s %s, and is not used", road->file,
                         road->id,
                         i >= joined ? "ends on no road that gives access, existing or proposed"
                                     : "lies farther than roads.max_length from every unit");
        if (i >= joined || !road->unit) continue;
        if (!hg_limits_check_road(units, road->box, error))
            return HG_BLAME(error, "%s, road %s", road->file, road->id);
        if (road->parent != HG_NONE) map->proposed.items[road->parent].unit = road->unit;
        units->surroundings =
            hg_box_join(units->surroundings, hg_box_grow(road->box, config->roads.detour_m));
    }
    map->proposed.count = joined;
    return true;
}

bool hg_inputs_propose_roads(hg_inputs *inputs, const hg_proposed_road *roads, size_t count,
                             hg_error *error) {
    for (size_t i = 0; i < count; i++)
        if (!HG_APPEND(&inputs->road_map.proposed, roads[i], error)) return false;
    return count == 0 || hg_inputs_place_proposed(inputs, error);
}
