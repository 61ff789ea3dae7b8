/* What grows on the ground and how much of it is cut, from rasters, polygons and the units' fields.
 */
#include "input/inputs.h"

#include "gis/raster/tiles.h"
#include "gis/session.h"
#include "input/volume_unit.h"

#include <cpl_conv.h>

typedef struct {
    const hg_config *config;
    double code, type; /* the last that was looked up */
} type_cache;

static bool to_types(double *values, size_t count, void *user, hg_error *error) {
    type_cache *cache = user;
    for (size_t i = 0; i < count; i++) {
        if (!isnan(values[i]) && values[i] != cache->code) {
            hg_text code = {0};
            int type = HG_NO_TYPE;
            hg_text_format(&code, values[i] == floor(values[i]) ? "%.0f" : "%.7g", values[i]);
            bool found = hg_config_find_type(cache->config, hg_text_get(&code), &type, error);
            hg_text_free(&code);
            if (!found) return false;
            *cache = (type_cache){cache->config, values[i], type};
        }
        values[i] = isnan(values[i]) ? NAN : cache->type;
    }
    return true;
}

bool hg_inputs_read_types(const hg_inputs *inputs, hg_box box, hg_raster *window,
                          hg_edge_list *borders, hg_pool *pool, hg_error *error) {
    type_cache cache = {inputs->config, NAN, NAN};
    hg_window_request request = {
        .box = box, .convert = to_types, .user = &cache, .borders = borders, .by_value = true};
    return hg_raster_file_read(&inputs->type_raster, request, window, pool, error);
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

bool hg_inputs_read_volumes(const hg_inputs *inputs, hg_box box, hg_raster *window,
                            hg_edge_list *borders, hg_pool *pool, hg_error *error) {
    const hg_raster_file *file = &inputs->volume_raster;
    double offset = hg_raster_file_scaled(file, 0);
    volume_reader reader = {inputs->volume_unit_m3_m2, hg_raster_file_scaled(file, 1) - offset,
                            offset, hg_raster_file_no_data(file)};
    hg_window_request request = {
        .box = box, .convert = to_volumes, .user = &reader, .borders = borders};
    return hg_raster_file_read(file, request, window, pool, error);
}

/* An unknown code stops the run, so it is looked for before hours go into other units. */
static bool check_raster_codes(const hg_inputs *inputs, hg_error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < inputs->unit_count; i++) {
        hg_pool scratch = {0};
        hg_raster types;
        ok = inputs->units[i].fault ||
             hg_inputs_read_types(inputs, hg_inputs_window(inputs, inputs->units[i].feature->box),
                                  &types, NULL, &scratch, error);
        hg_pool_free(&scratch);
    }
    return ok;
}

static bool read_type(const hg_inputs *inputs, hg_layer *layer, const hg_feature *feature,
                      int field, int *type, hg_error *error) {
    const char *code;
    *type = HG_NO_TYPE;
    if (!hg_layer_text(layer, feature, field, &code, error)) return false;
    return !code || hg_config_find_type(inputs->config, code, type, error) ||
           hg_layer_blame(layer, feature, error);
}

static bool read_volume(const hg_inputs *inputs, hg_layer *layer, const hg_feature *feature,
                        int field, double *volume_m3_m2, hg_error *error) {
    if (!hg_layer_number(layer, feature, field, 0,
                         floor(HG_MAX_VOLUME_M3_M2 / inputs->volume_unit_m3_m2 + 1e-6),
                         volume_m3_m2, error)) {
        hg_error_set(error, error->status, "%s, or check --volume-unit", error->message);
        return false;
    }
    *volume_m3_m2 *= inputs->volume_unit_m3_m2;
    return true;
}

static bool load_stands(hg_inputs *inputs, hg_error *error) {
    const char *type_name = inputs->options->values[HG_OPT_VEGETATION_FIELD],
               *volume_name = inputs->options->values[HG_OPT_VOLUME_FIELD];
    hg_layer *layer = &inputs->stand_layer;
    int type_field, volume_field = HG_NO_FIELD;
    if (!hg_inputs_load_layer(inputs, HG_OPT_VEGETATION, HG_POLYGONS, layer, error) ||
        !HG_POOL_ARRAY(&inputs->pool, inputs->stands, layer->features.count, error))
        return false;
    if (!hg_layer_need_field(layer, type_name ? type_name : "type", &type_field, error)) {
        hg_error_set(error, HG_BAD_INPUT,
                     "%s; name the one with the timber codes by --vegetation-field",
                     error->message);
        return false;
    }
    if (volume_name && hg_layer_field(&inputs->unit_layer, volume_name) == HG_NO_FIELD &&
        !hg_layer_need_field(layer, volume_name, &volume_field, error))
        return HG_BLAME(error, "--volume-field is not in the units");
    if (volume_name && volume_field == HG_NO_FIELD &&
        hg_layer_field(layer, volume_name) != HG_NO_FIELD)
        hg_notes_add(&inputs->warnings,
                     "%s is a field of both the units and %s; the units' is used", volume_name,
                     layer->name);
    for (size_t i = 0; i < layer->features.count; i++) {
        const hg_feature *feature = &layer->features.items[i];
        hg_stocking *stand = &inputs->stands[i];
        if (feature->fault) continue;
        if (!read_type(inputs, layer, feature, type_field, &stand->type, error) ||
            !read_volume(inputs, layer, feature, volume_field, &stand->volume_m3_m2, error))
            return false;
        if (volume_field != HG_NO_FIELD && stand->type != HG_NO_TYPE && isnan(stand->volume_m3_m2))
            hg_notes_add(&inputs->warnings,
                         "%s: where %s is empty, the timber type's volume stands in", layer->name,
                         volume_name);
    }
    return true;
}

static bool load_vegetation(hg_inputs *inputs, hg_error *error) {
    const char *const *given = inputs->options->values;
    const char *path = given[HG_OPT_VEGETATION];
    if (!hg_gis_is_raster(path) && (given[HG_OPT_VEGETATION_FIELD] || !hg_tiles_are_in(path)))
        return load_stands(inputs, error);
    if (given[HG_OPT_VEGETATION_FIELD])
        return HG_REFUSE(error,
                         "%s is a raster, whose cells are the codes; drop --vegetation-field",
                         given[HG_OPT_VEGETATION]);
    return hg_inputs_load_raster(inputs, HG_OPT_VEGETATION, &inputs->type_raster, error) &&
           check_raster_codes(inputs, error);
}

typedef struct {
    int type, volume, removal;
} unit_fields;

static bool find_unit_fields(const hg_inputs *inputs, unit_fields *fields, hg_error *error) {
    const char *const *given = inputs->options->values;
    const hg_layer *layer = &inputs->unit_layer;
    *fields = (unit_fields){HG_NO_FIELD, HG_NO_FIELD, HG_NO_FIELD};
    if (given[HG_OPT_VEGETATION_FIELD] && !given[HG_OPT_VEGETATION] &&
        !hg_layer_need_field(layer, given[HG_OPT_VEGETATION_FIELD], &fields->type, error))
        return false;
    if (given[HG_OPT_VOLUME_FIELD] &&
        !hg_layer_need_field(layer, given[HG_OPT_VOLUME_FIELD], &fields->volume, error) &&
        !inputs->stand_layer.name)
        return false;
    return !given[HG_OPT_REMOVAL_FIELD] ||
           hg_layer_need_field(layer, given[HG_OPT_REMOVAL_FIELD], &fields->removal, error);
}

static bool read_figures(hg_inputs *inputs, hg_unit *unit, const hg_feature *feature,
                         unit_fields fields, double *volume_m3_m2, hg_error *error) {
    const char *const *given = inputs->options->values;
    hg_layer *layer = &inputs->unit_layer;
    double removal_pct;
    if (!read_volume(inputs, layer, feature, fields.volume, volume_m3_m2, error) ||
        !hg_layer_number(layer, feature, fields.removal, 0, 100, &removal_pct, error))
        return false;
    if (fields.volume != HG_NO_FIELD && isnan(*volume_m3_m2))
        hg_notes_add(&unit->warnings, "%s is empty, so the timber type's volume stands in",
                     given[HG_OPT_VOLUME_FIELD]);
    if (removal_pct > 0 && removal_pct <= 1)
        return HG_REFUSE(error,
                         "its %s is %g, which is a share and no percentage; write a third as 33, "
                         "and all as 100",
                         given[HG_OPT_REMOVAL_FIELD], removal_pct);
    if (isnan(removal_pct)) {
        removal_pct = hg_options_number(inputs->options, HG_OPT_REMOVAL, 100);
        if (fields.removal != HG_NO_FIELD)
            hg_notes_add(&unit->warnings, "%s is empty, so %g %% of the volume is cut",
                         given[HG_OPT_REMOVAL_FIELD], removal_pct);
    }
    if (feature != unit->members[0] && removal_pct / 100 != unit->removal)
        return HG_REFUSE(error,
                         "its features %lld and %lld differ in %s (%g and %g %%), and a group has "
                         "one removal; make them alike, or group them apart",
                         unit->members[0]->id, feature->id, given[HG_OPT_REMOVAL_FIELD],
                         100 * unit->removal, removal_pct);
    unit->removal = removal_pct / 100;
    return true;
}

bool hg_inputs_is_same_stocking(hg_stocking a, hg_stocking b) {
    return a.type == b.type &&
           (a.volume_m3_m2 == b.volume_m3_m2 || (isnan(a.volume_m3_m2) && isnan(b.volume_m3_m2)));
}

static bool stock_unit(hg_inputs *inputs, hg_unit *unit, unit_fields fields, hg_error *error) {
    hg_stocking *stockings;
    if (!HG_POOL_ARRAY(&inputs->pool, stockings, unit->member_count, error)) return false;
    size_t largest = 0;
    for (size_t i = 0; i < unit->member_count; i++) {
        const hg_feature *feature = unit->members[i];
        hg_error fault;
        stockings[i].type = unit->stocking.type;
        if (fields.type != HG_NO_FIELD && !read_type(inputs, &inputs->unit_layer, feature,
                                                     fields.type, &stockings[i].type, error))
            return false;
        if (!read_figures(inputs, unit, feature, fields, &stockings[i].volume_m3_m2, &fault))
            return (unit->fault = hg_pool_text(&inputs->pool, fault.message, error)) != NULL;
        if (!hg_inputs_is_same_stocking(stockings[i], stockings[0])) unit->stockings = stockings;
        largest = feature->area_m2 > unit->members[largest]->area_m2 ? i : largest;
    }
    unit->stocking = stockings[largest];
    if (unit->stockings)
        hg_notes_add(&inputs->assumptions,
                     "Each feature of a group keeps its own timber fields; those of the largest "
                     "hold for the ground around the group.");
    return true;
}

static bool stock_units(hg_inputs *inputs, int default_type, hg_error *error) {
    unit_fields fields;
    if (!find_unit_fields(inputs, &fields, error)) return false;
    for (size_t i = 0; i < inputs->unit_count; i++) {
        hg_unit *unit = &inputs->units[i];
        unit->stocking.type = default_type;
        if (!unit->fault && !stock_unit(inputs, unit, fields, error)) return false;
    }
    return true;
}

static void note_assumptions(hg_inputs *inputs, int default_type) {
    const char *const *given = inputs->options->values;
    const hg_config *config = inputs->config;
    bool has_volumes = given[HG_OPT_VOLUME] || given[HG_OPT_VOLUME_FIELD];
    hg_text text = {0};
    if (default_type != HG_NO_TYPE) {
        const hg_timber *timber = &config->types.items[default_type];
        hg_text_format(&text, "No vegetation map: all ground%s carries timber type %s, with ",
                       given[HG_OPT_VOLUME] ? " that has a volume" : ", tailholds too,",
                       timber->code);
        if (!has_volumes)
            hg_text_format(&text, "%.0f m3/ha and ", timber->volume_m3_m2 * HG_HECTARE_M2);
        hg_notes_add(&inputs->assumptions, "%slogs of %.2f m3 at %.2f %s/m3.", hg_text_get(&text),
                     timber->log_m3, timber->price_m3, config->currency);
    } else if (!given[HG_OPT_TIMBER]) {
        hg_notes_add(&inputs->assumptions,
                     "No timber table: the codes mean the configuration's timber types.");
    }
    hg_text_free(&text);
    if (!given[HG_OPT_REMOVAL] && !given[HG_OPT_REMOVAL_FIELD])
        hg_notes_add(&inputs->assumptions, "All of the standing volume is cut.");
}

/* The first of the field's or the raster's names that tells anything; `name` receives it. */
static hg_named_unit find_named_unit(const hg_inputs *inputs, const char **name) {
    const hg_raster_file *raster = &inputs->volume_raster;
    double mbf_m3 = hg_config_measures(inputs->config).mbf_m3;
    *name = inputs->options->values[HG_OPT_VOLUME_FIELD];
    if (*name) return hg_volume_unit_of_name(*name, false, mbf_m3);
    const char *names[] = {hg_raster_file_unit(raster), hg_raster_file_description(raster),
                           CPLGetFilename(raster->path)};
    hg_named_unit unit = {.tells = HG_TELLS_NOTHING};
    for (size_t i = 0; i < HG_COUNT(names) && unit.tells == HG_TELLS_NOTHING; i++) {
        *name = names[i];
        unit = hg_volume_unit_of_name(*name, true, mbf_m3);
    }
    return unit;
}

static bool guess_volume_unit(hg_inputs *inputs, hg_error *error) {
    const char *name, *file = inputs->volume_raster.path;
    hg_named_unit unit = find_named_unit(inputs, &name);
    if (unit.tells == HG_TELLS_NOTHING) {
        hg_notes_add(&inputs->assumptions,
                     "The given volumes are in m3/ha; --volume-unit names another unit.");
        return true;
    }
    if (unit.tells == HG_TELLS_UNIT) {
        inputs->volume_unit_m3_m2 = unit.volume_m3 / unit.area_m2;
        hg_notes_add(&inputs->assumptions,
                     "The given volumes are in %s/%s, as '%s' says; --volume-unit names another "
                     "unit.",
                     unit.volume, unit.area, name);
        return true;
    }
    return HG_REFUSE(error,
                     "%s: '%s' reads like %s; if it holds volumes by area, name their unit with "
                     "--volume-unit, and else convert it to m3/ha",
                     file ? file : "--volume-field", name,
                     unit.tells == HG_TELLS_TOTAL ? "a total, not a volume by area"
                                                  : "another unit than m3/ha");
}

static bool settle_volume_unit(hg_inputs *inputs, hg_error *error) {
    const char *const *given = inputs->options->values;
    inputs->volume_unit_m3_m2 = 1 / HG_HECTARE_M2;
    if (!given[HG_OPT_VOLUME] && !given[HG_OPT_VOLUME_FIELD]) return true;
    if (!given[HG_OPT_VOLUME_UNIT]) return guess_volume_unit(inputs, error);
    const char *one = hg_pool_format(&inputs->pool, error, "1 %s", given[HG_OPT_VOLUME_UNIT]);
    return one &&
           hg_quantity_parse(one, (hg_quantity){HG_VOLUME, HG_AREA},
                             hg_config_measures(inputs->config), &inputs->volume_unit_m3_m2, error);
}

bool hg_inputs_load_timber(hg_inputs *inputs, hg_error *error) {
    const char *const *given = inputs->options->values;
    int default_type = HG_NO_TYPE;
    if (!given[HG_OPT_VEGETATION] && !given[HG_OPT_VEGETATION_FIELD] &&
        !hg_config_default_type(inputs->config, &default_type, error))
        return false;
    note_assumptions(inputs, default_type);
    if (given[HG_OPT_VOLUME] &&
        !hg_inputs_load_raster(inputs, HG_OPT_VOLUME, &inputs->volume_raster, error))
        return false;
    if (!settle_volume_unit(inputs, error)) return false;
    if (given[HG_OPT_VEGETATION] && !load_vegetation(inputs, error)) return false;
    return stock_units(inputs, default_type, error);
}
