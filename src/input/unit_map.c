#include "input/unit_map.h"

#include "gis/crs.h"
#include "input/unit_groups.h"
#include "input/unit_layer.h"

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

static void surround(hg_unit_map *map, const hg_unit *unit, const hg_roads *roads,
                     const hg_config *config) {
    hg_box window = hg_window_wide_around(roads, config, unit->feature->box);
    map->surroundings = hg_box_join(map->surroundings, hg_box_grow(window, unit->extra_window_m));
}

bool hg_unit_map_list(hg_unit_map *map, const hg_unit_settings *settings, const hg_config *config,
                      const hg_terrain *terrain, const hg_roads *roads, hg_error *error) {
    if (!HG_POOL_ARRAY(&map->pool, map->units, map->layer.features.count, error)) return false;
    if (!hg_unit_groups_make(map->units, &map->count, &map->layer, settings, &map->pool, error))
        return false;
    map->surroundings = HG_NO_BOX;
    bool is_to_scale = hg_scale_holds(&terrain->frame, hg_layer_extent(&map->layer));
    for (hg_unit *unit = map->units; unit < map->units + map->count; unit++) {
        hg_error fault;
        if (unit->feature->repaired && !unit->feature->fault)
            hg_notes_add(&unit->warnings, "its polygon was invalid, and was repaired");
        if (check_unit(unit, terrain, is_to_scale, &fault))
            surround(map, unit, roads, config);
        else if (!(unit->fault = hg_pool_text(&map->pool, fault.message, error)))
            return false;
    }
    if (!hg_box_is_empty(map->surroundings)) return true;
    return hg_unit_layer_refuse_all(map->layer.name, map->count, map->units[0].id,
                                    map->units[0].fault, error);
}

void hg_unit_map_free(hg_unit_map *map) {
    for (size_t i = 0; i < map->count; i++)
        hg_notes_free(&map->units[i].warnings);
    hg_layer_free(&map->layer);
    hg_pool_free(&map->pool);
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

bool hg_unit_map_revise(hg_unit_map *map, size_t index, const hg_unit_revision *revision,
                        const hg_roads *roads, const hg_config *config, hg_error *error) {
    hg_unit *unit = &map->units[index];
    if (revision->extra_window_m > unit->extra_window_m) {
        unit->extra_window_m = revision->extra_window_m;
        surround(map, unit, roads, config);
    }
    for (size_t i = 0; i < revision->warnings.lines.count; i++)
        hg_notes_add(&unit->warnings, "%s", revision->warnings.lines.items[i]);
    unit->warnings.failed |= revision->warnings.failed;
    if (revision->id) unit->id = hg_pool_text(&map->pool, revision->id, error);
    return unit->id != NULL;
}
