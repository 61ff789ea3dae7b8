#include "pipeline/site/builder.h"

/* The outlines across which a parcel's timber or rules change. */
static bool list_borders(const hg_site *site, const hg_timber_map *timber, hg_edge_list *borders,
                         hg_unit_log *log, hg_error *error) {
    const unsigned dividing = HG_LOG_BARRIERS | HG_ZONE_BIT(HG_ZONE_PARTIAL_SUSPENSION) |
                              HG_ZONE_BIT(HG_ZONE_FULL_SUSPENSION) | HG_ZONE_BIT(HG_ZONE_WATER) |
                              HG_ZONE_BIT(HG_ZONE_ROAD);
    hg_box box = site->zones[HG_ZONE_UNIT].box;
    for (hg_zone_kind kind = 0; kind < HG_ZONE_COUNT; kind++) {
        if (!(dividing & HG_ZONE_BIT(kind))) continue;
        if (!hg_zone_list_edges(&site->zones[kind], box, borders, error)) return false;
    }
    return hg_cover_list_borders(site, timber, borders, &log->file_warnings, error);
}

static bool cut_pieces(hg_unit_ground *ground, const hg_timber_map *timber, hg_unit_log *log,
                       hg_error *error) {
    hg_site *site = &ground->site;
    hg_edge_list borders = {0};
    bool ok = list_borders(site, timber, &borders, log, error);
    if (ok)
        ok = hg_mosaic_cut(&ground->mosaic, &ground->bench, &site->zones[HG_ZONE_UNIT], &site->grid,
                           &borders, &site->pool, error);
    free(borders.items);
    return ok;
}

/* Turns the links between pieces into links between parcels. */
static bool link_parcels(hg_unit_ground *ground, hg_links *links, hg_error *error) {
    hg_site *site = &ground->site;
    uint32_t *numbers; /* by piece: 1 more than its parcel's */
    if (!HG_POOL_ARRAY(&site->pool, numbers, ground->mosaic.count, error)) return false;
    if (!hg_mosaic_borders(&ground->mosaic, &ground->bench, links, error)) return false;
    for (size_t i = 0; i < site->parcel_count; i++)
        numbers[site->parcels[i].piece] = site->parcels[i].number + 1;
    size_t kept = 0;
    for (size_t i = 0; i < links->count; i++) {
        uint32_t a = numbers[links->items[i].key], b = numbers[links->items[i].item];
        if (a > 0 && b > 0) links->items[kept++] = (hg_link){a - 1, b - 1};
    }
    links->count = kept;
    return hg_groups_make(&ground->neighbours, links, site->parcel_count, &site->pool, error);
}

static bool find_neighbours(hg_unit_ground *ground, hg_error *error) {
    hg_links links = {0};
    bool ok = link_parcels(ground, &links, error);
    free(links.items);
    return ok;
}

static bool read_maps(hg_unit_ground *ground, const hg_unit_brief *brief, const hg_inputs *inputs,
                      hg_unit_log *log, hg_error *error) {
    hg_site *site = &ground->site;
    hg_box window = hg_box_grow(ground->window, brief->unit->extra_window_m);
    /* Polygons are cut off beyond the terrain, so that no line meets the cut. */
    hg_zone_builder zones = {site, &ground->bench, brief->config, hg_box_grow(window, 1), error};
    hg_dem_warnings warnings = {&log->file_warnings, &log->warnings};
    if (!hg_dem_read_part(&inputs->terrain.dem, window, &site->terrain,
                          &site->zones[HG_ZONE_NO_DATA], &site->pool, warnings, error))
        return false;
    if (!hg_cover_read_rasters(site, &inputs->timber_map, window, error)) return false;
    if (!hg_zones_build(&zones, &inputs->restriction_map, &inputs->stream_map)) return false;
    if (hg_brief_has_roads(brief)) {
        if (!hg_zones_build_roads(&zones, &brief->road_map->layer, brief->unit)) return false;
        if (!hg_outline_others(ground, brief->unit, &inputs->unit_map, zones.window, error))
            return false;
    }
    return hg_cover_build(&zones, &inputs->timber_map, brief->unit);
}

bool hg_ground_build(hg_unit_ground *ground, const hg_unit_brief *brief, const hg_inputs *inputs,
                     hg_unit_log *log, hg_error *error) {
    const hg_unit *unit = brief->unit;
    const hg_config *config = brief->config;
    const hg_terrain *terrain = &inputs->terrain;
    hg_site *site = &ground->site;
    ground->area_m2 = NAN;
    ground->has_streams = inputs->stream_map.layer.name != NULL;
    site->removal = unit->removal;
    if (!hg_bench_start(&ground->bench, error)) return false;
    if (!hg_outline_unit(ground, unit, &inputs->unit_map, terrain, &log->warnings, error))
        return false;
    if (!hg_limits_check_work(unit->feature, brief->given, config, terrain->cell_m, error))
        return false;

    hg_box box = site->zones[HG_ZONE_UNIT].box;
    site->grid = hg_grid_over(box, terrain->cell_m);
    ground->window = brief->is_wide ? hg_window_wide_around(&brief->road_map->roads, config, box)
                                    : hg_window_around(&brief->road_map->roads, config, box);
    if (!read_maps(ground, brief, inputs, log, error)) return false;
    if (!cut_pieces(ground, &inputs->timber_map, log, error)) return false;
    if (!hg_site_survey(site, ground->mosaic.pieces, ground->mosaic.count,
                        hg_config_lateral_reach_m(config), error))
        return false;
    if (!hg_gaps_check(ground, terrain, &inputs->timber_map, log, error)) return false;
    return find_neighbours(ground, error);
}
