/* What grows on the ground, from rasters, stands and the units' own fields. */
#include "gis/dataset.h"
#include "input/species.h"
#include "input/steps.h"

typedef struct {
    const hg_config *config;
    double code, type; /* the last that was looked up */
} type_cache;

static bool to_types(double *values, size_t count, void *user, hg_error *error) {
    type_cache *cache = user;
    for (size_t i = 0; i < count; i++) {
        if (isnan(values[i])) continue;
        if (values[i] != cache->code) {
            hg_text code = {0};
            int type = HG_NO_TYPE;
            hg_text_format(&code, values[i] == floor(values[i]) ? "%.0f" : "%.7g", values[i]);
            bool found = hg_config_find_type(cache->config, hg_text_get(&code), &type, error);
            hg_text_free(&code);
            if (!found) return false;
            *cache = (type_cache){cache->config, values[i], type};
        }
        values[i] = cache->type;
    }
    return true;
}

bool hg_timber_read_types(const hg_timber_map *map, hg_box box, hg_raster *window,
                          hg_edge_list *borders, hg_pool *pool, hg_error *error) {
    type_cache cache = {map->config, NAN, NAN};
    hg_window_request request = {
        .box = box, .convert = to_types, .user = &cache, .borders = borders, .by_value = true};
    return hg_raster_file_read(&map->type_raster, request, window, pool, error);
}

/* Inventories mark cloud, water or land abroad by further codes, which a raster cannot declare.
 * They lie next to a large nodata value, or are such codes and more than any stand holds. */
static bool is_code(const hg_timber_map *map, double value) {
    static const double CODES[] = {9999, 32767, 65535, 99999, 999999};
    const hg_raster_file *file = &map->volume_raster;
    const double near = 3.5, stored = (value - file->offset) / file->scale;
    if (file->no_data >= 32767 && fabs(stored - file->no_data) < near) return true;
    if (value * map->volume_unit_m3_m2 <= HG_MAX_VOLUME_M3_M2) return false;
    for (size_t i = 0; i < HG_COUNT(CODES); i++)
        if (fabs(stored - CODES[i]) < near) return true;
    return stored > 1e9;
}

/* A negative volume is nodata that the raster does not declare. */
static bool to_volumes(double *values, size_t count, void *user, hg_error *error) {
    const hg_timber_map *map = user;
    (void)error;
    for (size_t i = 0; i < count; i++)
        values[i] =
            values[i] >= 0 && !is_code(map, values[i]) ? values[i] * map->volume_unit_m3_m2 : NAN;
    return true;
}

bool hg_timber_read_volumes(const hg_timber_map *map, hg_box box, hg_raster *window,
                            hg_edge_list *borders, hg_pool *pool, hg_error *error) {
    hg_window_request request = {box, to_volumes, .user = (void *)map, .borders = borders};
    return hg_raster_file_read(&map->volume_raster, request, window, pool, error);
}

/* From a field of a stand or a unit; NaN if that is empty. */
static bool read_volume(const hg_timber_map *map, const hg_layer *layer, const hg_feature *feature,
                        int field, double *volume_m3_m2, hg_error *error) {
    double unit_m3_m2 = map->volume_unit_m3_m2 / (map->has_totals ? feature->area_m2 : 1);
    double most = floor(HG_MAX_VOLUME_M3_M2 / unit_m3_m2 + 1e-6);
    if (!hg_layer_number(layer, feature, field, 0, most, volume_m3_m2, error)) {
        hg_error_set(error, error->status, "%s, or check --volume-unit", error->message);
        return false;
    }
    *volume_m3_m2 *= unit_m3_m2;
    return true;
}

/* HG_NO_FIELD if the units have a field of that name. */
static bool find_volume_field(const hg_layer *stands, const hg_layer *units, const char *name,
                              int *field, hg_notes *warnings, hg_error *error) {
    *field = HG_NO_FIELD;
    if (!name) return true;
    if (hg_layer_field(units, name) == HG_NO_FIELD) {
        if (hg_layer_need_field(stands, name, field, error)) return true;
        return HG_BLAME(error, "--volume-field is not in the units");
    }
    if (hg_layer_field(stands, name) != HG_NO_FIELD)
        hg_notes_add(warnings, "%s is a field of both the units and %s; the units' is used", name,
                     stands->name);
    return true;
}

static bool names_types(const hg_timber_settings *settings) {
    return settings->vegetation_field || settings->share_field;
}

static bool load_stands(hg_timber_map *map, const hg_timber_settings *settings,
                        const hg_layer *units, const hg_importer *importer,
                        hg_species_reader *species, hg_error *error) {
    const char *codes = names_types(settings) ? settings->vegetation_field : "type";
    hg_layer *layer = &map->stand_layer;
    hg_import_request polygons = {.kind = HG_POLYGONS};
    if (!hg_import_layers(importer, settings->vegetation, polygons, layer, error)) return false;
    if (!HG_POOL_ARRAY(&layer->pool, map->stands, layer->features.count, error)) return false;
    int volume_field;
    if (!hg_species_find_fields(species, layer, codes, settings->share_field, error))
        return settings->share_field
                   ? false
                   : HG_REFUSE(error,
                               "%s; name the one with the timber codes by --vegetation-field",
                               error->message);
    if (!find_volume_field(layer, units, settings->volume_field, &volume_field, importer->warnings,
                           error))
        return false;
    for (size_t i = 0; i < layer->features.count; i++) {
        const hg_feature *feature = &layer->features.items[i];
        hg_stocking *stand = &map->stands[i];
        if (feature->fault) continue;
        if (!hg_species_read(species, feature, &stand->type, error)) return false;
        if (!read_volume(map, layer, feature, volume_field, &stand->volume_m3_m2, error))
            return false;
        if (volume_field != HG_NO_FIELD && stand->type != HG_NO_TYPE && isnan(stand->volume_m3_m2))
            hg_notes_add(importer->warnings,
                         "%s: where %s is empty, the timber type's volume stands in", layer->name,
                         settings->volume_field);
    }
    return true;
}

static void note_assumptions(const hg_timber_map *map, const hg_timber_settings *settings,
                             hg_notes *assumptions) {
    hg_text text = {0};
    if (map->default_type != HG_NO_TYPE) {
        const hg_timber *timber = &map->config->types.items[map->default_type];
        hg_text_format(&text, "No vegetation map: all ground%s carries timber type %s, with ",
                       settings->volume.path ? " that has a volume" : ", tailholds too,",
                       timber->code);
        if (!settings->volume.path && !settings->volume_field)
            hg_text_format(&text, "%.0f m3/ha and ", timber->volume_m3_m2 * HG_HECTARE_M2);
        hg_notes_add(assumptions, "%slogs of %.2f m3 at %.2f %s/m3.", hg_text_get(&text),
                     timber->log_m3, timber->price_m3, map->config->currency);
    } else if (!settings->table.path) {
        hg_notes_add(assumptions,
                     "No timber table: the codes mean the configuration's timber types.");
    }
    hg_text_free(&text);
    if (!settings->has_removal && !settings->removal_field)
        hg_notes_add(assumptions, "All of the standing volume is cut.");
}

static bool load_maps(hg_inputs *inputs, const hg_timber_settings *settings,
                      hg_species_reader *species, hg_error *error) {
    hg_timber_map *map = &inputs->timber_map;
    hg_importer importer = hg_inputs_importer(inputs);
    const char *vegetation = settings->vegetation.path, *volume = settings->volume.path;
    const hg_crs *dem_crs = inputs->terrain.dem.file.crs;
    *map = (hg_timber_map){inputs->config, .default_type = HG_NO_TYPE,
                           .has_volume_field = settings->volume_field != NULL};
    bool has_types = vegetation || names_types(settings);
    if (!has_types && !hg_config_default_type(map->config, &map->default_type, error)) return false;
    note_assumptions(map, settings, &inputs->notes.assumptions);
    if (volume && !hg_import_raster(&importer, volume, dem_crs, &map->volume_raster, error))
        return false;
    if (!hg_inputs_find_volume_unit(inputs, error)) return false;
    if (map->config->has_board_feet) hg_inputs_note_board_feet(inputs);
    if (!vegetation) return true;
    if (!hg_gis_is_raster(vegetation) && (names_types(settings) || !hg_tiles_are_in(vegetation)))
        return load_stands(map, settings, &inputs->unit_map.layer, &importer, species, error);
    if (names_types(settings))
        return HG_REFUSE(error, "%s is a raster, whose cells are the codes; drop --%s-field",
                         vegetation, settings->share_field ? "share" : "vegetation");
    return hg_import_raster(&importer, vegetation, dem_crs, &map->type_raster, error);
}

/* The units' own fields. */
typedef struct {
    const hg_timber_settings *settings;
    const hg_timber_map *timber;
    const hg_layer *layer;
    hg_species_reader *species; /* NULL if they give no types */
    int volume, removal;
} timber_fields;

/* Refuses a code that the type raster has near a unit and the configuration lacks, before hours go
 * into other units. */
static bool check_raster_codes(const hg_inputs *inputs, hg_error *error) {
    if (!inputs->timber_map.type_raster.path) return true;
    for (size_t i = 0; i < inputs->unit_map.count; i++) {
        const hg_unit *unit = &inputs->unit_map.units[i];
        if (unit->fault) continue;
        hg_box box = hg_window_around(&inputs->road_map.roads, inputs->config, unit->feature->box);
        hg_pool scratch = {0};
        hg_raster types;
        bool is_read =
            hg_timber_read_types(&inputs->timber_map, box, &types, NULL, &scratch, error);
        hg_pool_free(&scratch);
        if (!is_read) return false;
    }
    return true;
}

/* The fields of the types and the volumes may be the stands' instead. */
static bool find_fields(timber_fields *f, hg_error *error) {
    const char *volume = f->settings->volume_field, *removal = f->settings->removal_field;
    if (f->species && !hg_species_find_fields(f->species, f->layer, f->settings->vegetation_field,
                                              f->settings->share_field, error))
        return false;
    if (volume && !hg_layer_need_field(f->layer, volume, &f->volume, error) &&
        !f->timber->stand_layer.name)
        return false;
    return !removal || hg_layer_need_field(f->layer, removal, &f->removal, error);
}

/* A failure here is the unit's fault, and not the run's. */
static bool read_figures(const timber_fields *f, hg_unit *unit, const hg_feature *feature,
                         double *volume_m3_m2, hg_error *error) {
    const char *removal_name = f->settings->removal_field;
    double removal_pct;
    if (!read_volume(f->timber, f->layer, feature, f->volume, volume_m3_m2, error)) return false;
    if (!hg_layer_number(f->layer, feature, f->removal, 0, 100, &removal_pct, error)) return false;
    if (f->volume != HG_NO_FIELD && isnan(*volume_m3_m2))
        hg_notes_add(&unit->warnings, "%s is empty, so the timber type's volume stands in",
                     f->settings->volume_field);
    if (removal_pct > 0 && removal_pct <= 1)
        return HG_REFUSE(error,
                         "its %s is %g, which is a share and no percentage; write a third as 33, "
                         "and all as 100",
                         removal_name, removal_pct);
    if (isnan(removal_pct)) {
        removal_pct = f->settings->removal_pct;
        if (f->removal != HG_NO_FIELD)
            hg_notes_add(&unit->warnings, "%s is empty, so %g %% of the volume is cut",
                         removal_name, removal_pct);
    }
    if (feature != unit->members[0] && removal_pct / 100 != unit->removal)
        return HG_REFUSE(error,
                         "its features %lld and %lld differ in %s (%g and %g %%), and a group has "
                         "one removal; make them alike, or group them apart",
                         unit->members[0]->id, feature->id, removal_name, 100 * unit->removal,
                         removal_pct);
    unit->removal = removal_pct / 100;
    return true;
}

static bool stock_unit(const timber_fields *f, hg_unit *unit, hg_pool *pool, hg_error *error) {
    hg_stocking *stockings;
    if (!HG_POOL_ARRAY(pool, stockings, unit->member_count, error)) return false;
    size_t largest = 0;
    for (size_t i = 0; i < unit->member_count; i++) {
        const hg_feature *feature = unit->members[i];
        hg_error fault;
        stockings[i].type = f->timber->default_type;
        if (f->species && !hg_species_read(f->species, feature, &stockings[i].type, error))
            return false;
        if (!read_figures(f, unit, feature, &stockings[i].volume_m3_m2, &fault))
            return (unit->fault = hg_pool_text(pool, fault.message, error)) != NULL;
        if (!hg_stocking_is_same(stockings[i], stockings[0])) unit->stockings = stockings;
        if (feature->area_m2 > unit->members[largest]->area_m2) largest = i;
    }
    unit->stocking = stockings[largest];
    return true;
}

static bool load_timber(hg_inputs *inputs, hg_species_reader *species, hg_error *error) {
    const hg_timber_settings *settings = &inputs->settings->inputs.timber;
    hg_unit_map *units = &inputs->unit_map;
    if (!load_maps(inputs, settings, species, error)) return false;
    if (!check_raster_codes(inputs, error)) return false;
    bool has_types = names_types(settings) && !settings->vegetation.path;
    timber_fields fields = {settings,      &inputs->timber_map,
                            &units->layer, has_types ? species : NULL,
                            HG_NO_FIELD,   HG_NO_FIELD};
    if (!find_fields(&fields, error)) return false;
    for (hg_unit *unit = units->units; unit < units->units + units->count; unit++) {
        if (unit->fault) continue;
        if (!stock_unit(&fields, unit, &units->pool, error)) return false;
        if (unit->stockings && !unit->fault)
            hg_notes_add(&inputs->notes.assumptions,
                         "Each feature of a group keeps its own timber fields; those of the "
                         "largest hold for the ground around the group.");
    }
    return true;
}

bool hg_inputs_load_timber(hg_inputs *inputs, hg_config *config, hg_error *error) {
    hg_species_reader species = {config, &inputs->notes.warnings, .layer = NULL};
    bool is_loaded = load_timber(inputs, &species, error);
    hg_species_reader_free(&species);
    if (config->mix_count > 0)
        hg_notes_add(
            &inputs->notes.assumptions,
            "In a mixed stand the shares are those of the volume, and all species are cut alike.");
    return is_loaded;
}
