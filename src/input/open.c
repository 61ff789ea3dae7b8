/* Opens a run's inputs, step by step. */
#include "input/steps.h"

bool hg_inputs_open_units(hg_inputs *inputs, const hg_settings *settings, const hg_config *config,
                          hg_error *error) {
    *inputs = (hg_inputs){settings, config, .terrain.cell_m = settings->planning.cell_m};
    const hg_unit_settings *units = &settings->inputs.units;
    hg_inputs_assume(inputs);
    if (!hg_unit_layer_open(&inputs->unit_map.layer, units->file.path, HG_POLYGONS, units->where,
                            units->crs, error))
        return false;
    if (!hg_inputs_load_terrain(inputs, error)) return false;
    if (!hg_inputs_load_proposed(inputs, error)) return false;
    if (!hg_inputs_load_roads(inputs, error)) return false;
    if (!hg_inputs_load_units(inputs, error)) return false;
    if (!hg_inputs_place_proposed(inputs, error)) return false;
    if (!hg_inputs_group_units(inputs, error)) return false;
    return hg_inputs_load_given(inputs, error);
}

static bool revise(hg_inputs *inputs, hg_unit *unit, const hg_unit_revision *revision,
                   hg_error *error) {
    hg_inputs_widen(inputs, unit, revision->extra_window_m);
    hg_notes_add_all(&unit->warnings, &revision->warnings);
    if (revision->id) unit->id = hg_pool_text(&inputs->unit_map.pool, revision->id, error);
    return unit->id != NULL;
}

bool hg_inputs_open_maps(hg_inputs *inputs, hg_config *config, const hg_unit_revision *revisions,
                         hg_error *error) {
    for (size_t i = 0; revisions && i < inputs->unit_map.count; i++)
        if (!revise(inputs, &inputs->unit_map.units[i], &revisions[i], error)) return false;
    if (!hg_inputs_load_timber(inputs, config, error)) return false;
    if (!hg_inputs_load_anchors(inputs, error)) return false;
    if (!hg_inputs_load_restrictions(inputs, error)) return false;
    if (!hg_inputs_load_streams(inputs, error)) return false;
    hg_importer importer = hg_inputs_importer(inputs);
    if (!hg_import_layers(&importer, inputs->settings->inputs.ownership,
                          (hg_import_request){.kind = HG_POLYGONS},
                          &inputs->restriction_map.ownership, error))
        return false;
    if (inputs->notes.warnings.failed || inputs->notes.assumptions.failed)
        return HG_NO_MEMORY(error);
    return true;
}

void hg_inputs_free(hg_inputs *inputs) {
    hg_layer_free(&inputs->stream_map.layer);
    hg_layer_free(&inputs->restriction_map.layer);
    hg_layer_free(&inputs->restriction_map.ownership);
    hg_raster_file_free(&inputs->timber_map.type_raster);
    hg_raster_file_free(&inputs->timber_map.volume_raster);
    hg_layer_free(&inputs->timber_map.stand_layer);
    hg_raster_file_free(&inputs->anchor_map.canopy.file);
    hg_pool_free(&inputs->anchor_map.pool);
    free(inputs->given.landings.items);
    free(inputs->given.lines.items);
    hg_pool_free(&inputs->given.pool);
    for (size_t i = 0; i < inputs->unit_map.count; i++)
        hg_notes_free(&inputs->unit_map.units[i].warnings);
    hg_layer_free(&inputs->unit_map.layer);
    hg_pool_free(&inputs->unit_map.pool);
    hg_layer_free(&inputs->road_map.layer);
    hg_layer_free(&inputs->road_map.proposed_layer);
    free(inputs->road_map.proposed.items);
    hg_roads_free(&inputs->road_map.roads);
    hg_raster_file_free(&inputs->terrain.dem.file);
    hg_crs_free(inputs->terrain.frame.crs);
    hg_notes_free(&inputs->notes.warnings);
    hg_notes_free(&inputs->notes.assumptions);
}
