/* Reads the roads that the planner has drawn, and finds how they hang together. */
#include "input/steps.h"

#include "base/groups.h"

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

static hg_point end_of(const hg_proposed_road *road, bool is_last) {
    return road->points[is_last ? road->count - 1 : 0];
}

/* A road keeps its number while it is moved. Its ends are twice that number, and one more. */
typedef struct {
    hg_proposed_road *roads;
    size_t count, joined;
    uint32_t *places, *numbers; /* by number, and by place */
    uint32_t *ends;             /* by leaf of the tree */
    hg_box_tree tree;
    hg_set branches; /* the places of the roads that leave one parent */
} road_order;

static bool index_ends(road_order *o, hg_pool *pool, hg_error *error) {
    hg_box *boxes, *leaves;
    if (!HG_POOL_ARRAY(pool, o->places, o->count, error)) return false;
    if (!HG_POOL_ARRAY(pool, o->numbers, o->count, error)) return false;
    if (!HG_POOL_ARRAY(pool, boxes, 2 * o->count, error)) return false;
    if (!HG_POOL_ARRAY(pool, leaves, 2 * o->count, error)) return false;
    for (uint32_t i = 0; i < o->count; i++)
        o->places[i] = o->numbers[i] = i;
    for (size_t i = 0; i < 2 * o->count; i++) {
        hg_point at = end_of(&o->roads[i / 2], i % 2);
        boxes[i] = hg_box_of(at, at);
    }
    o->ends = hg_curve_order(boxes, 2 * o->count, pool, error);
    if (!o->ends) return false;
    for (size_t i = 0; i < 2 * o->count; i++)
        leaves[i] = boxes[o->ends[i]];
    if (!hg_box_tree_build(&o->tree, leaves, 2 * o->count, pool, error)) return false;
    return hg_set_start(&o->branches, o->count, pool, error);
}

/* The road changes places with the first that is not joined. */
static void join(road_order *o, uint32_t place, uint32_t parent) {
    hg_proposed_road road = o->roads[place];
    uint32_t front = (uint32_t)o->joined++, number = o->numbers[place];
    road.parent = parent;
    o->roads[place] = o->roads[front];
    o->roads[front] = road;
    o->numbers[place] = o->numbers[front];
    o->numbers[front] = number;
    o->places[o->numbers[place]] = place;
    o->places[number] = front;
}

static int by_place(const void *a, const void *b) {
    return HG_ORDER(*(const uint32_t *)a, *(const uint32_t *)b);
}

/* Joins the roads that have an end on this one, in the order of their places. */
static void join_branches(road_order *o, uint32_t parent) {
    hg_box box = hg_box_grow(o->roads[parent].box, HG_JOIN_ROAD_M);
    hg_set_clear(&o->branches);
    for (size_t node = hg_box_tree_find(&o->tree, box, hg_box_tree_root(&o->tree)); node > 0;
         node = hg_box_tree_find(&o->tree, box, hg_box_tree_skip(node))) {
        uint32_t end = o->ends[node - o->tree.first_leaf], place = o->places[end / 2];
        if (place >= o->joined && is_on(&o->roads[parent], end_of(&o->roads[place], end % 2)))
            hg_set_add(&o->branches, place);
    }
    hg_sort(o->branches.items, o->branches.count, sizeof *o->branches.items, by_place);
    for (size_t i = 0; i < o->branches.count; i++)
        join(o, o->branches.items[i], parent);
}

/* Moves those that are joined to the front, outwards from the existing roads, and counts them. */
static bool put_in_order(hg_road_map *map, size_t *joined, hg_error *error) {
    road_order o = {map->proposed.items, .count = map->proposed.count};
    hg_pool scratch = {0};
    bool is_indexed = index_ends(&o, &scratch, error);
    for (uint32_t i = 0; is_indexed && i < o.count; i++)
        if (is_on_existing(map, end_of(&o.roads[i], false)) ||
            is_on_existing(map, end_of(&o.roads[i], true)))
            join(&o, i, HG_NONE);
    for (uint32_t parent = 0; parent < o.joined && o.joined < o.count; parent++)
        join_branches(&o, parent);
    hg_pool_free(&scratch);
    *joined = o.joined;
    return is_indexed;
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
    size_t joined;
    if (!put_in_order(map, &joined, error)) return false;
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
