/* Groups the units into sales, and the sales into tracts. */
#include "input/steps.h"

typedef struct {
    hg_unit_map *map;
    uint32_t *leaders; /* by unit: an earlier one of its group, or itself */
    double *reaches_m; /* by unit: any unit this near joins its group; NaN if none does */
    const hg_shape **shapes;
    hg_box_tree tree;
    const uint32_t *leaves; /* the unit of each of the tree's */
    hg_names values;        /* of --sale-field, each with its first unit */
    hg_links links;
    hg_bench bench;
    hg_pool scratch;
    hg_error *error;
} grouper;

static uint32_t first_of_group(const grouper *g, uint32_t unit) {
    while (g->leaders[unit] != unit)
        unit = g->leaders[unit] = g->leaders[g->leaders[unit]];
    return unit;
}

static void join(const grouper *g, uint32_t a, uint32_t b) {
    a = first_of_group(g, a);
    b = first_of_group(g, b);
    g->leaders[a > b ? a : b] = a > b ? b : a;
}

static hg_box box_of(const hg_unit *unit) {
    return unit->fault ? HG_NO_BOX : unit->feature->box;
}

static bool index_units(grouper *g) {
    const hg_unit *units = g->map->units;
    size_t count = g->map->count;
    hg_box *boxes;
    if (!HG_POOL_ARRAY(&g->scratch, g->leaders, count, g->error)) return false;
    if (!HG_POOL_ARRAY(&g->scratch, g->reaches_m, count, g->error)) return false;
    if (!HG_POOL_ARRAY(&g->scratch, boxes, count, g->error)) return false;
    g->shapes = hg_pool_alloc(&g->scratch, count, sizeof(hg_shape *), g->error);
    if (!g->shapes) return false;
    for (uint32_t i = 0; i < count; i++) {
        g->leaders[i] = i;
        boxes[i] = box_of(&units[i]);
    }
    g->leaves = hg_curve_order(boxes, count, &g->scratch, g->error);
    if (!g->leaves) return false;
    for (size_t i = 0; i < count; i++)
        boxes[i] = box_of(&units[g->leaves[i]]);
    return hg_box_tree_build(&g->tree, boxes, count, &g->scratch, g->error);
}

static const hg_shape *shape_of(grouper *g, uint32_t unit) {
    if (!g->shapes[unit])
        g->shapes[unit] = hg_shape_read(&g->bench, g->map->units[unit].feature->wkb);
    return g->shapes[unit];
}

static bool join_neighbours(grouper *g) {
    for (uint32_t unit = 0; unit < g->map->count; unit++) {
        double reach_m = g->reaches_m[unit];
        if (g->map->units[unit].fault || isnan(reach_m)) continue;
        hg_box box = hg_box_grow(box_of(&g->map->units[unit]), reach_m);
        for (size_t node = hg_box_tree_root(&g->tree);
             (node = hg_box_tree_find(&g->tree, box, node)) > 0; node = hg_box_tree_skip(node)) {
            uint32_t other = g->leaves[node - g->tree.first_leaf];
            if (first_of_group(g, unit) == first_of_group(g, other)) continue;
            if (hg_shapes_come_near(&g->bench, shape_of(g, unit), shape_of(g, other), reach_m))
                join(g, unit, other);
        }
    }
    return hg_bench_check(&g->bench, g->error);
}

/* A unit of --group-by has the one value that its features give. */
static bool read_value(const grouper *g, const hg_unit *unit, const char *name,
                       const char **value) {
    const hg_layer *layer = &g->map->layer;
    int field;
    if (!hg_layer_need_field(layer, name, &field, g->error)) return false;
    for (size_t i = 0; i < unit->member_count; i++) {
        const char *own;
        if (!hg_layer_text(layer, unit->members[i], field, &own, g->error)) return false;
        if (own && *value && strcmp(own, *value) != 0)
            return HG_REFUSE(g->error,
                             "%s: unit %s has features of the sales %s and %s in its field '%s', "
                             "but a unit is logged in one; make them alike, or group them apart",
                             layer->name, unit->id, *value, own, name);
        if (own) *value = own;
    }
    return true;
}

/* `names` is by unit, and gets its value. */
static bool join_by_field(grouper *g, const char *field, const char **names) {
    for (uint32_t i = 0; i < g->map->count; i++) {
        if (!read_value(g, &g->map->units[i], field, &names[i])) return false;
        if (!names[i]) continue;
        uint32_t first = hg_names_find(&g->values, names[i]);
        if (first != HG_NONE)
            join(g, first, i);
        else if (!hg_names_add(&g->values, names[i], i, g->error))
            return false;
    }
    return true;
}

/* S1, S2 and so on, but for the ids that the planner has used. */
static const char *name_sale(const grouper *g, size_t index) {
    const char *id = hg_pool_format(&g->map->pool, g->error, "S%zu", index + 1);
    while (id && hg_names_find(&g->values, id) != HG_NONE)
        id = hg_pool_format(&g->map->pool, g->error, "%s_", id);
    return id;
}

/* Logs may travel `max_outside_m` from each of two units to a landing between them. */
static bool find_sales(grouper *g, const hg_unit_settings *settings, double max_outside_m) {
    hg_unit_map *map = g->map;
    if (!HG_POOL_ARRAY(&map->pool, map->sale_ids, map->count, g->error)) return false;
    for (size_t i = 0; i < map->count; i++)
        g->reaches_m[i] = settings->apart || settings->sale_field ? NAN : 2 * max_outside_m;
    if (!join_neighbours(g)) return false;
    if (settings->sale_field && !join_by_field(g, settings->sale_field, map->sale_ids))
        return false;
    for (uint32_t i = 0; i < map->count; i++) {
        uint32_t first = first_of_group(g, i);
        map->units[i].sale = first < i ? map->units[first].sale : (uint32_t)map->sale_count++;
        if (first < i) continue;
        const char *id = map->sale_ids[i] ? map->sale_ids[i] : name_sale(g, map->units[i].sale);
        if (!id) return false;
        map->sale_ids[map->units[i].sale] = id;
    }
    return true;
}

/* How far the unit's farthest corner is from a road; NaN if no spur reaches any of it. */
static double farthest_from_road_m(const hg_roads *roads, hg_box box, double most_m) {
    const hg_point corners[] = {
        {box.left, box.bottom}, {box.left, box.top}, {box.right, box.bottom}, {box.right, box.top}};
    double farthest_m = 0;
    if (hg_roads_nearest(roads, box, most_m) == HG_NONE) return NAN;
    for (size_t i = 0; i < HG_COUNT(corners); i++) {
        uint32_t point = hg_roads_nearest(roads, hg_box_of(corners[i], corners[i]), most_m);
        if (point == HG_NONE) return most_m;
        farthest_m =
            hg_max(farthest_m, hg_point_distance(corners[i], roads->points.items[point].at));
    }
    return farthest_m;
}

/* A proposed road is paid for once, so the units that it may serve are planned together, with those
 * of the road that it leaves. It may serve a unit that is nearer to it than some of its ground is
 * to a road. */
static void join_along_proposed(const grouper *g, const hg_road_map *roads, double most_m) {
    const hg_unit *units = g->map->units;
    const hg_proposed_road *first = roads->proposed.items;
    for (const hg_proposed_road *road = first; road < first + roads->proposed.count; road++) {
        if (!road->unit) continue;
        uint32_t own = (uint32_t)(road->unit - units);
        if (road->parent != HG_NONE) join(g, own, (uint32_t)(first[road->parent].unit - units));
        for (uint32_t i = 0; i < g->map->count; i++)
            if (!units[i].fault &&
                hg_box_distance(box_of(&units[i]), road->box) <= fmin(g->reaches_m[i], most_m))
                join(g, own, i);
    }
}

/* A spur to one unit may serve another that is nearer to it than some of its ground is to a road.
 */
static bool find_tracts(grouper *g, const hg_road_map *roads, double most_m) {
    hg_unit_map *map = g->map;
    if (!HG_POOL_ARRAY(&map->pool, map->tract_ids, map->count, g->error)) return false;
    for (size_t i = 0; roads && i < map->count; i++)
        if (!map->units[i].fault)
            g->reaches_m[i] = farthest_from_road_m(&roads->roads, box_of(&map->units[i]), most_m);
    if (roads && !join_neighbours(g)) return false;
    if (roads) join_along_proposed(g, roads, most_m);
    for (uint32_t i = 0; i < map->count; i++) {
        uint32_t first = first_of_group(g, i);
        map->units[i].tract = first < i ? map->units[first].tract : (uint32_t)map->tract_count++;
        if (!HG_APPEND(&g->links, ((hg_link){map->units[i].tract, i}), g->error)) return false;
    }
    for (size_t i = 0; i < map->tract_count; i++) {
        map->tract_ids[i] = hg_pool_format(&map->pool, g->error, "T%zu", i + 1);
        if (!map->tract_ids[i]) return false;
    }
    return hg_groups_make(&map->tracts, &g->links, map->tract_count, &map->pool, g->error);
}

static bool group(grouper *g, const hg_inputs *inputs) {
    const hg_unit_settings *settings = &inputs->settings->inputs.units;
    bool shares_roads = inputs->road_map.layer.name && !settings->apart;
    if (!hg_bench_start(&g->bench, g->error)) return false;
    if (!index_units(g)) return false;
    if (!find_sales(g, settings, inputs->config->yarding.max_outside_m)) return false;
    return find_tracts(g, shares_roads ? &inputs->road_map : NULL,
                       inputs->config->roads.max_length_m);
}

bool hg_inputs_group_units(hg_inputs *inputs, hg_error *error) {
    grouper g = {&inputs->unit_map, .error = error};
    bool is_grouped = group(&g, inputs);
    free(g.links.items);
    hg_names_free(&g.values);
    hg_bench_free(&g.bench);
    hg_pool_free(&g.scratch);
    return is_grouped;
}
