#include "input/inputs.h"

#include "input/unit_layer.h"
#include "input/unit_timber.h"

static hg_importer importer_near_units(hg_inputs *inputs) {
    const hg_unit_map *units = &inputs->unit_map;
    return (hg_importer){&inputs->terrain.frame, units->layer.crs, units->surroundings,
                         &inputs->notes.warnings};
}

/* Lets each unit be read as far as its given lines go. */
static bool widen_for_given_lines(hg_inputs *inputs, hg_error *error) {
    for (size_t i = 0; i < inputs->given.lines.count; i++) {
        const hg_given_line *line = &inputs->given.lines.items[i];
        if (!line->unit) continue;
        size_t index = (size_t)(line->unit - inputs->unit_map.units);
        hg_unit_revision wider = {.extra_window_m = line->extra_window_m};
        if (!hg_unit_map_revise(&inputs->unit_map, index, &wider, &inputs->road_map.roads,
                                inputs->config, error))
            return false;
    }
    return true;
}

bool hg_inputs_open_units(hg_inputs *inputs, const hg_settings *settings, const hg_config *config,
                          hg_error *error) {
    *inputs = (hg_inputs){
        .settings = settings, .config = config, .terrain.cell_m = settings->planning.cell_m};
    const hg_input_settings *files = &settings->inputs;
    const hg_terrain *terrain = &inputs->terrain;
    const hg_roads *roads = &inputs->road_map.roads;
    hg_unit_map *units = &inputs->unit_map;
    hg_input_notes *notes = &inputs->notes;
    hg_input_notes_assume(&notes->assumptions, settings, config);
    if (!hg_unit_layer_open(&units->layer, files->units.file.path, HG_POLYGONS, files->units.where,
                            files->units.crs, error))
        return false;
    if (!hg_terrain_open(&inputs->terrain, &files->dem, &units->layer, notes, error)) return false;
    if (!hg_road_map_load(&inputs->road_map, &files->roads, config, terrain, &units->layer,
                          &notes->warnings, error))
        return false;
    if (!hg_unit_map_list(units, &files->units, config, terrain, roads, error)) return false;
    if (!hg_given_load(&inputs->given, settings, config, units, roads, importer_near_units(inputs),
                       error))
        return false;
    return widen_for_given_lines(inputs, error);
}

bool hg_inputs_open_maps(hg_inputs *inputs, const hg_unit_revision *revisions, hg_error *error) {
    const hg_input_settings *files = &inputs->settings->inputs;
    const hg_config *config = inputs->config;
    const hg_roads *roads = &inputs->road_map.roads;
    hg_unit_map *units = &inputs->unit_map;
    hg_restriction_map *restrictions = &inputs->restriction_map;
    hg_notes *assumptions = &inputs->notes.assumptions;
    for (size_t i = 0; revisions && i < units->count; i++)
        if (!hg_unit_map_revise(units, i, &revisions[i], roads, config, error)) return false;
    hg_importer near = importer_near_units(inputs);
    if (!hg_timber_map_load(&inputs->timber_map, &files->timber, config, &inputs->terrain,
                            &units->layer, &near, assumptions, error))
        return false;
    if (!hg_unit_timber_read(units, &files->timber, &inputs->timber_map, roads, assumptions, error))
        return false;
    if (!hg_restriction_map_load(restrictions, files->restrictions, &near, error)) return false;
    if (!hg_stream_map_load(&inputs->stream_map, &files->streams, config, near, assumptions, error))
        return false;
    if (!hg_restriction_map_load_ownership(restrictions, files->ownership, &near, error))
        return false;
    if (near.warnings->failed || assumptions->failed) return HG_NO_MEMORY(error);
    return true;
}

void hg_inputs_free(hg_inputs *inputs) {
    hg_layer_free(&inputs->stream_map.layer);
    hg_restriction_map_free(&inputs->restriction_map);
    hg_timber_map_free(&inputs->timber_map);
    hg_given_free(&inputs->given);
    hg_unit_map_free(&inputs->unit_map);
    hg_road_map_free(&inputs->road_map);
    hg_terrain_free(&inputs->terrain);
    hg_notes_free(&inputs->notes.warnings);
    hg_notes_free(&inputs->notes.assumptions);
}
