#include "input/road_map.h"

#include "input/road_networks.h"

/* A mill farther from every road is taken for a mistake. */
static const double MILL_M = 500;

static bool project_mill(const hg_importer *importer, hg_point *mill, hg_error *error) {
    hg_projection projection;
    hg_notes told = {0};
    bool ok = hg_projection_open(&projection, importer->units_crs, importer->frame, "--mill", &told,
                                 error);
    if (ok) *mill = hg_projection_to_plane(&projection, *mill);
    hg_projection_free(&projection);
    hg_notes_free(&told);
    return ok;
}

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
    if (!project_mill(importer, &mill.at, error)) return false;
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

bool hg_road_map_load(hg_road_map *map, const hg_road_settings *settings, const hg_config *config,
                      const hg_terrain *terrain, const hg_layer *units, hg_notes *warnings,
                      hg_error *error) {
    if (!settings->files.path) return true;
    bool has_mill = settings->mill.text != NULL;
    double reach_m = config->roads.max_length_m + config->yarding.max_outside_m;
    hg_importer importer = {&terrain->frame, units->crs,
                            hg_box_grow(hg_layer_extent(units), reach_m), warnings};
    hg_road_request request = {settings->files, has_mill, config->roads.max_gap_m,
                               &terrain->dem.file};
    if (!hg_road_networks_import(&importer, request, &map->layer, &map->roads, error)) return false;
    if (has_mill && !route_to_mill(map, &importer, settings->mill, request.gap_m, error))
        return false;
    hg_roads_close_through(&map->roads);
    return true;
}

void hg_road_map_free(hg_road_map *map) {
    hg_layer_free(&map->layer);
    hg_roads_free(&map->roads);
}
