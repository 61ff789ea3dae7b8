/* Cuts one unit into pieces, and finds the timber on each. */
#include "pipeline/site/builder.h"

#include "gis/dataset.h"

/* The outlines across which a parcel's timber or rules change. */
static bool list_borders(hg_unit_survey *survey, const hg_timber_map *timber, hg_edge_list *borders,
                         hg_error *error) {
    const unsigned dividing = HG_LOG_BARRIERS | HG_ZONE_BIT(HG_ZONE_PARTIAL_SUSPENSION) |
                              HG_ZONE_BIT(HG_ZONE_FULL_SUSPENSION) | HG_ZONE_BIT(HG_ZONE_WATER) |
                              HG_ZONE_BIT(HG_ZONE_ROAD);
    const hg_site *site = &survey->site;
    for (hg_zone_kind kind = 0; kind < HG_ZONE_COUNT; kind++) {
        if (!(dividing & HG_ZONE_BIT(kind))) continue;
        if (!hg_zone_list_edges(&site->zones[kind], site->box, borders, error)) return false;
    }
    return hg_cover_list_borders(site, timber, borders, &survey->file_warnings, error);
}

static bool cut_pieces(hg_unit_survey *survey, const hg_timber_map *timber, hg_error *error) {
    hg_site *site = &survey->site;
    hg_edge_list borders = {0};
    bool ok = list_borders(survey, timber, &borders, error);
    if (ok)
        ok = hg_mosaic_cut(&survey->mosaic, &survey->bench, &site->zones[HG_ZONE_UNIT], &site->grid,
                           &borders, &site->pool, error);
    free(borders.items);
    return ok;
}

bool hg_maps_read(hg_site *site, hg_bench *bench, const hg_inputs *inputs, hg_box window,
                  double extra_m, hg_dem_warnings warnings, hg_error *error) {
    /* Polygons are cut off beyond the terrain, so that no line meets the cut. */
    hg_zone_builder zones = {site, bench, inputs->config, hg_box_grow(window, 1), error};
    const hg_layer *roads = &inputs->road_map.layer;
    if (!hg_dem_read_part(&inputs->terrain.dem, window, &site->terrain,
                          &site->zones[HG_ZONE_NO_DATA], &site->pool, warnings, error))
        return false;
    if (!hg_cover_read_rasters(site, &inputs->timber_map, window, error)) return false;
    hg_box roped =
        hg_box_grow(site->zones[HG_ZONE_UNIT].box, hg_config_margin_m(inputs->config) + extra_m);
    if (!hg_canopy_read(&inputs->anchor_map.canopy, hg_box_common(window, roped),
                        &site->cover.canopy, &site->pool, error))
        return false;
    site->anchors = inputs->anchor_map.found;
    if (!hg_zones_build(&zones, &inputs->restriction_map, &inputs->stream_map)) return false;
    if (roads->name && !hg_zones_build_roads(&zones, roads, extra_m)) return false;
    return hg_cover_build(&zones, &inputs->timber_map);
}

/* A lone unit reads all that its block needs; another only what is near. */
static bool read_maps(hg_unit_survey *survey, const hg_block_brief *brief, hg_error *error) {
    const hg_unit *unit = survey->unit;
    hg_site *site = &survey->site;
    bool is_alone = brief->tract->units.count == 1;
    double extra_m = is_alone ? unit->extra_window_m : 0;
    hg_box window = is_alone ? hg_box_grow(hg_spur_window(brief, site->box), extra_m)
                             : hg_box_grow(site->box, hg_config_margin_m(brief->config));
    hg_dem_warnings warnings = {&survey->file_warnings, &survey->warnings};
    if (!hg_maps_read(site, &survey->bench, brief->tract->inputs, window, extra_m, warnings, error))
        return false;
    hg_zone_builder builder = {site, &survey->bench, brief->config, window, error};
    uint32_t index = (uint32_t)(unit - brief->units);
    return hg_cover_add_units(&builder, brief->units, (hg_group){&index, 1});
}

static bool survey_unit(hg_unit_survey *survey, const hg_block_brief *brief, hg_error *error) {
    const hg_inputs *inputs = brief->tract->inputs;
    const hg_unit *unit = survey->unit;
    const char *fault =
        brief->faults[hg_group_find(brief->tract->units, (size_t)(unit - brief->units))];
    hg_site *site = &survey->site;
    if (!hg_bench_start(&survey->bench, error)) return false;
    if (!hg_outline_unit(survey, inputs, error)) return false;
    if (!hg_limits_check_work(unit->feature, brief->given, brief->config, inputs->terrain.cell_m,
                              error))
        return false;
    if (fault) return HG_REFUSE(error, "%s", fault);
    site->box = site->zones[HG_ZONE_UNIT].box;
    site->grid = hg_grid_over(site->box, inputs->terrain.cell_m);
    if (!read_maps(survey, brief, error)) return false;
    if (!cut_pieces(survey, &inputs->timber_map, error)) return false;
    if (!hg_site_survey(site, survey->mosaic.pieces, survey->mosaic.count, error)) return false;
    return hg_gaps_check(survey, &inputs->terrain, &inputs->timber_map, error);
}

void hg_unit_survey_make(hg_unit_survey *survey, const hg_block_brief *brief) {
    const hg_unit_state *state = hg_brief_state_of(brief, survey->unit, NULL);
    survey->area_m2 = NAN;
    if (state && state->has_failed) return;
    hg_gis_enter();
    survey->is_live = survey_unit(survey, brief, &survey->fault);
    hg_gis_leave();
    if (survey->is_live)
        survey->fault.status = HG_OK;
    else
        survey->mosaic.count = survey->site.parcel_count = 0;
}
