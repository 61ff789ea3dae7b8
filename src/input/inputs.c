#include "input/inputs.h"

#include "evaluate/stored.h"
#include "machine/cable/fan.h"

hg_box hg_inputs_wide_window(const hg_inputs *inputs, hg_box unit) {
    const hg_config *config = inputs->config;
    bool has_road = hg_roads_nearest(&inputs->roads, unit, config->roads.max_length_m) != HG_NONE;
    return hg_box_grow(unit,
                       hg_max(hg_fan_margin_m(config), has_road ? config->roads.max_length_m : 0));
}

hg_box hg_inputs_window(const hg_inputs *inputs, hg_box unit) {
    double margin_m = hg_fan_margin_m(inputs->config), most_m = inputs->config->roads.max_length_m;
    uint32_t nearest = hg_roads_nearest(&inputs->roads, unit, most_m);
    if (nearest != HG_NONE) {
        hg_point at = inputs->roads.points.items[nearest].at;
        margin_m = hg_max(margin_m, hg_min(most_m, hg_box_distance(unit, hg_box_of(at, at)) +
                                                       inputs->config->roads.detour_m));
    }
    return hg_box_grow(unit, margin_m);
}

hg_reading hg_inputs_reading(hg_inputs *inputs) {
    return (hg_reading){inputs->options, &inputs->frame, inputs->unit_layer.crs,
                        inputs->surroundings, &inputs->warnings};
}

bool hg_inputs_load_layer(hg_inputs *inputs, hg_option option, hg_layer_kind kind, hg_layer *layer,
                          hg_error *error) {
    hg_reading reading = hg_inputs_reading(inputs);
    return hg_reading_load_layer(&reading, option, kind, false, layer, error);
}

bool hg_inputs_load_raster(hg_inputs *inputs, hg_option option, hg_raster_file *file,
                           hg_error *error) {
    if (!hg_raster_file_open(file, inputs->options->values[option], error)) return false;
    /* Rasters without a system mostly come with a DEM on the same grid. */
    if (hg_crs_borrow(&file->crs, inputs->dem.file.crs)) {
        hg_notes_add(&inputs->warnings,
                     "%s declares no coordinate system, and is taken to be in %s, like the DEM",
                     file->path, hg_crs_name(file->crs));
    }
    hg_reading reading = hg_inputs_reading(inputs);
    if (!hg_reading_project(&reading, file->path, file->crs, &file->projection, error))
        return false;
    return hg_box_meets(hg_raster_file_extent(file),
                        hg_projection_source_box(&file->projection, inputs->surroundings)) ||
           HG_REFUSE(error,
                     "%s lies nowhere near the units; check its extent and coordinate system",
                     file->path);
}

/* The middle of the units that lie on the DEM, in its system, so that a stray one cannot move the
 * plan to another zone. */
static bool find_middle(hg_inputs *inputs, hg_point *middle, hg_error *error) {
    const hg_layer *layer = &inputs->unit_layer;
    const hg_raster_file *dem = &inputs->dem.file;
    hg_frame dem_frame = {.crs = dem->crs, .unit_m = 1};
    hg_projection onto_dem;
    hg_notes ignored = {0};
    hg_box extent = hg_raster_file_extent(dem), on_dem = HG_NO_BOX;
    bool ok = hg_projection_open(&onto_dem, layer->crs, &dem_frame, layer->name, &ignored, error);
    for (size_t i = 0; ok && i < layer->features.count; i++) {
        hg_box box = layer->features.items[i].box;
        box = hg_box_of(hg_projection_to_plane(&onto_dem, (hg_point){box.left, box.bottom}),
                        hg_projection_to_plane(&onto_dem, (hg_point){box.right, box.top}));
        if (hg_box_meets(box, extent)) on_dem = hg_box_join(on_dem, box);
    }
    *middle = hg_box_middle(hg_box_is_empty(on_dem) ? extent : on_dem);
    hg_projection_free(&onto_dem);
    hg_notes_free(&ignored);
    return ok;
}

static bool place_units(hg_inputs *inputs, hg_error *error) {
    hg_layer *layer = &inputs->unit_layer;
    const hg_raster_file *dem = &inputs->dem.file;
    hg_dem_note_assumptions(&inputs->dem, &inputs->assumptions);
    hg_reading_add_warnings(layer, &inputs->warnings);
    if (hg_crs_borrow(&layer->crs, dem->crs)) {
        if (!hg_dem_meets(&inputs->dem, layer->crs, hg_layer_extent(layer)))
            return HG_REFUSE(error,
                             "%s declares no coordinate system, and in that of %s it lies off the "
                             "DEM; name it with --units-crs",
                             layer->name, dem->path);
        hg_notes_add(&inputs->warnings,
                     "%s declares no coordinate system, and is taken to be in %s, like the DEM; "
                     "--units-crs names another",
                     layer->name, hg_crs_name(layer->crs));
    }
    if (inputs->dem.borrows_crs && !hg_dem_meets(&inputs->dem, layer->crs, hg_layer_extent(layer)))
        return HG_REFUSE(error,
                         "%s declares no coordinate system, and in that of %s the units lie off "
                         "the DEM; name it with --dem-crs",
                         dem->path, layer->name);
    hg_point middle;
    hg_projection projection = {0};
    bool ok = find_middle(inputs, &middle, error) &&
              hg_dem_choose_frame(&inputs->dem, middle, &inputs->frame, &inputs->warnings, error) &&
              hg_projection_open(&projection, layer->crs, &inputs->frame, layer->name,
                                 &inputs->warnings, error) &&
              hg_layer_project(layer, &projection, error);
    hg_projection_free(&projection);
    return ok;
}

static bool read_rule(hg_layer *layer, const hg_feature *feature, hg_zone_kind *rule,
                      hg_error *error) {
    const char *text;
    if (!hg_layer_text_in(layer, feature, "rule", &text, error)) return false;
    hg_text known = {0};
    for (*rule = 0; *rule < HG_RULE_COUNT && !(text && hg_word_alike(text, hg_rule_names[*rule]));
         ++*rule)
        hg_text_list(&known, hg_rule_names[*rule]);
    if (*rule == HG_RULE_COUNT)
        hg_error_set(error, HG_BAD_INPUT, "'%s' is not a rule; choose one of %s", text ? text : "",
                     hg_text_get(&known));
    hg_text_free(&known);
    return *rule < HG_RULE_COUNT || hg_layer_blame(layer, feature, error);
}

static bool load_restrictions(hg_inputs *inputs, hg_error *error) {
    hg_layer *layer = &inputs->restrictions;
    if (!hg_inputs_load_layer(inputs, HG_OPT_RESTRICTIONS, HG_POLYGONS, layer, error)) return false;
    int field;
    for (size_t i = 0; i < layer->part_count; i++)
        if (!hg_layer_need_field(&layer->parts[i], "rule", &field, error) ||
            !hg_layer_check_strays(&layer->parts[i], "rule", error))
            return false;
    if (!HG_POOL_ARRAY(&inputs->pool, inputs->rules, layer->features.count, error)) return false;
    for (size_t i = 0; i < layer->features.count; i++)
        if (!layer->features.items[i].fault &&
            !read_rule(layer, &layer->features.items[i], &inputs->rules[i], error))
            return false;
    return true;
}

/* Comes before the other files, since its lines widen the surroundings. */
static bool load_layout(hg_inputs *inputs, hg_error *error) {
    const char *const *given = inputs->options->values;
    return (!given[HG_OPT_LANDINGS] || hg_inputs_load_landings(inputs, error)) &&
           (!given[HG_OPT_CABLEWAYS] || hg_inputs_load_lines(inputs, error)) &&
           (!given[HG_OPT_PLAN] || hg_stored_load(inputs, error));
}

static void note_assumptions(hg_inputs *inputs) {
    const hg_config *config = inputs->config;
    const char *const *given = inputs->options->values;
    hg_notes *notes = &inputs->assumptions;
    if (config->illustrative)
        hg_notes_add(notes, "Prices and machine costs are illustrative; put in your own with "
                            "--config and --timber.");
    if (given[HG_OPT_PLAN])
        hg_notes_add(notes, "Inputs and settings that were not given are those stored in %s.",
                     given[HG_OPT_PLAN]);
    if (config->preset)
        hg_notes_add(notes, "Machines and costs come from preset %s%s.", config->preset,
                     given[HG_OPT_CONFIG] || given[HG_OPT_SET] ? ", with your changes" : "");
    hg_inputs_note_access(inputs);
    if (!given[HG_OPT_STREAMS])
        hg_notes_add(notes, "No streams were given: no stream or buffer is protected%s.",
                     given[HG_OPT_RESTRICTIONS] ? ", unless a zone of --restrictions covers it"
                                                : "");
    if (!given[HG_OPT_OWNERSHIP])
        hg_notes_add(notes,
                     "No ownership was given: landings and tailholds may stand outside the units.");
}

bool hg_inputs_open(hg_inputs *inputs, const hg_options *options, const hg_config *config,
                    hg_error *error) {
    const char *const *given = options->values;
    *inputs = (hg_inputs){.options = options,
                          .config = config,
                          .cell_m = hg_options_number(options, HG_OPT_CELL_SIZE, 10)};
    omp_init_lock(&inputs->lock);
    note_assumptions(inputs);
    return hg_reading_open_units(&inputs->unit_layer, options, HG_OPT_UNITS, HG_POLYGONS, error) &&
           hg_dem_open(&inputs->dem, options, inputs->unit_layer.crs, &inputs->warnings, error) &&
           place_units(inputs, error) &&
           (!given[HG_OPT_ROADS] || hg_inputs_load_roads(inputs, error)) &&
           hg_inputs_list_units(inputs, error) && load_layout(inputs, error) &&
           hg_inputs_load_timber(inputs, error) &&
           (!given[HG_OPT_RESTRICTIONS] || load_restrictions(inputs, error)) &&
           (!given[HG_OPT_STREAMS] || hg_inputs_load_streams(inputs, error)) &&
           (!given[HG_OPT_OWNERSHIP] || hg_inputs_load_layer(inputs, HG_OPT_OWNERSHIP, HG_POLYGONS,
                                                             &inputs->ownership, error)) &&
           (!(inputs->warnings.failed || inputs->assumptions.failed) || HG_NO_MEMORY(error));
}

void hg_inputs_free(hg_inputs *inputs) {
    for (size_t i = 0; i < inputs->unit_count; i++)
        hg_notes_free(&inputs->units[i].warnings);
    for (size_t i = 0; i < inputs->unit_count; i++)
        hg_stored_free(inputs->units[i].stored);
    hg_layer_free(&inputs->unit_layer);
    hg_layer_free(&inputs->stand_layer);
    hg_layer_free(&inputs->streams);
    hg_layer_free(&inputs->restrictions);
    hg_layer_free(&inputs->ownership);
    hg_layer_free(&inputs->road_layer);
    hg_roads_free(&inputs->roads);
    hg_raster_file_free(&inputs->dem.file);
    hg_raster_file_free(&inputs->type_raster);
    hg_raster_file_free(&inputs->volume_raster);
    hg_crs_free(inputs->frame.crs);
    free(inputs->landings.items);
    free(inputs->lines.items);
    hg_notes_free(&inputs->warnings);
    hg_notes_free(&inputs->assumptions);
    hg_pool_free(&inputs->pool);
    omp_destroy_lock(&inputs->lock);
}
