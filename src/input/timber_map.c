#include "input/timber_map.h"

#include "gis/dataset.h"
#include "gis/raster/raster_file.h"
#include "input/volume_unit.h"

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

typedef struct {
    double unit_m3_m2;
    double scale, offset;
    double no_data; /* as it is stored */
} volume_reader;

/* Inventories mark cloud, water or land abroad by further codes, which a raster cannot declare.
 * They lie next to a large nodata value, or are such codes and more than any stand holds. */
static bool is_code(const volume_reader *r, double value) {
    static const double CODES[] = {9999, 32767, 65535, 99999, 999999};
    const double near = 3.5, stored = (value - r->offset) / r->scale;
    if (r->no_data >= 32767 && fabs(stored - r->no_data) < near) return true;
    if (value * r->unit_m3_m2 <= HG_MAX_VOLUME_M3_M2) return false;
    for (size_t i = 0; i < HG_COUNT(CODES); i++)
        if (fabs(stored - CODES[i]) < near) return true;
    return stored > 1e9;
}

/* A negative volume is nodata that the raster does not declare. */
static bool to_volumes(double *values, size_t count, void *user, hg_error *error) {
    const volume_reader *r = user;
    (void)error;
    for (size_t i = 0; i < count; i++)
        values[i] = values[i] >= 0 && !is_code(r, values[i]) ? values[i] * r->unit_m3_m2 : NAN;
    return true;
}

bool hg_timber_read_volumes(const hg_timber_map *map, hg_box box, hg_raster *window,
                            hg_edge_list *borders, hg_pool *pool, hg_error *error) {
    const hg_raster_file *file = &map->volume_raster;
    double offset = hg_raster_file_scaled(file, 0);
    volume_reader reader = {map->volume_unit_m3_m2, hg_raster_file_scaled(file, 1) - offset, offset,
                            file->no_data};
    hg_window_request request = {
        .box = box, .convert = to_volumes, .user = &reader, .borders = borders};
    return hg_raster_file_read(file, request, window, pool, error);
}

bool hg_timber_field_type(const hg_timber_map *map, const hg_layer *layer,
                          const hg_feature *feature, int field, int *type, hg_error *error) {
    const char *code;
    *type = HG_NO_TYPE;
    if (!hg_layer_text(layer, feature, field, &code, error)) return false;
    if (!code || hg_config_find_type(map->config, code, type, error)) return true;
    return hg_layer_blame(layer, feature, error);
}

bool hg_timber_field_volume(const hg_timber_map *map, const hg_layer *layer,
                            const hg_feature *feature, int field, double *volume_m3_m2,
                            hg_error *error) {
    if (!hg_layer_number(layer, feature, field, 0,
                         floor(HG_MAX_VOLUME_M3_M2 / map->volume_unit_m3_m2 + 1e-6), volume_m3_m2,
                         error)) {
        hg_error_set(error, error->status, "%s, or check --volume-unit", error->message);
        return false;
    }
    *volume_m3_m2 *= map->volume_unit_m3_m2;
    return true;
}

static bool open_raster(hg_raster_file *file, const char *path, const hg_crs *dem_crs,
                        const hg_importer *importer, hg_error *error) {
    if (!hg_raster_file_open(file, path, error)) return false;
    /* Rasters without a system mostly come with a DEM on the same grid. */
    if (hg_crs_borrow(&file->crs, dem_crs))
        hg_notes_add(importer->warnings,
                     "%s declares no coordinate system, and is taken to be in %s, like the DEM",
                     file->path, hg_crs_name(file->crs));
    if (!hg_import_projection(importer, file->path, file->crs, &file->projection, error))
        return false;
    hg_box wanted = hg_projection_source_box(&file->projection, importer->surroundings);
    if (hg_box_meets(hg_raster_file_extent(file), wanted)) return true;
    return HG_REFUSE(error,
                     "%s lies nowhere near the units; check its extent and coordinate system",
                     file->path);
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

static bool load_stands(hg_timber_map *map, const hg_timber_settings *settings,
                        const hg_layer *units, const hg_importer *importer, hg_error *error) {
    const char *type_name = settings->vegetation_field ? settings->vegetation_field : "type";
    hg_layer *layer = &map->stand_layer;
    hg_import_request polygons = {.kind = HG_POLYGONS};
    if (!hg_import_layers(importer, settings->vegetation, polygons, layer, error)) return false;
    if (!HG_POOL_ARRAY(&layer->pool, map->stands, layer->features.count, error)) return false;
    int type_field, volume_field;
    if (!hg_layer_need_field(layer, type_name, &type_field, error))
        return HG_REFUSE(error, "%s; name the one with the timber codes by --vegetation-field",
                         error->message);
    if (!find_volume_field(layer, units, settings->volume_field, &volume_field, importer->warnings,
                           error))
        return false;
    for (size_t i = 0; i < layer->features.count; i++) {
        const hg_feature *feature = &layer->features.items[i];
        hg_stocking *stand = &map->stands[i];
        if (feature->fault) continue;
        if (!hg_timber_field_type(map, layer, feature, type_field, &stand->type, error))
            return false;
        if (!hg_timber_field_volume(map, layer, feature, volume_field, &stand->volume_m3_m2, error))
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

bool hg_timber_map_load(hg_timber_map *map, const hg_timber_settings *settings,
                        const hg_config *config, const hg_terrain *terrain, const hg_layer *units,
                        const hg_importer *importer, hg_notes *assumptions, hg_error *error) {
    const char *vegetation = settings->vegetation.path, *volume = settings->volume.path;
    const hg_crs *dem_crs = terrain->dem.file.crs;
    *map = (hg_timber_map){config, .default_type = HG_NO_TYPE,
                           .has_volume_field = settings->volume_field != NULL};
    bool has_types = vegetation || settings->vegetation_field;
    if (!has_types && !hg_config_default_type(config, &map->default_type, error)) return false;
    note_assumptions(map, settings, assumptions);
    if (volume && !open_raster(&map->volume_raster, volume, dem_crs, importer, error)) return false;
    if (!hg_volume_unit_find(&map->volume_unit_m3_m2, settings, &map->volume_raster,
                             hg_config_measures(config), assumptions, error))
        return false;
    if (!vegetation) return true;
    if (!hg_gis_is_raster(vegetation) &&
        (settings->vegetation_field || !hg_tiles_are_in(vegetation)))
        return load_stands(map, settings, units, importer, error);
    if (settings->vegetation_field)
        return HG_REFUSE(error,
                         "%s is a raster, whose cells are the codes; drop --vegetation-field",
                         vegetation);
    return open_raster(&map->type_raster, vegetation, dem_crs, importer, error);
}

void hg_timber_map_free(hg_timber_map *map) {
    hg_raster_file_free(&map->type_raster);
    hg_raster_file_free(&map->volume_raster);
    hg_layer_free(&map->stand_layer);
}
