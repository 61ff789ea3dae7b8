/* The units: their ids, and the faults that show without reading the DEM. */
#include "plan/inputs.h"

#include "base/names.h"

static const double MAX_EXTENT_M = 20000;

/* A unit this far out of scale belongs in another zone than the plan's. */
static const double MAX_UNIT_SCALE_ERROR = 2 * HG_MAX_SCALE_ERROR;

/* Up to this far from a place whose scale is known, it changes too little to matter. */
static const double SAME_SCALE_M = 5000;

static bool read_ids(hg_inputs *inputs, hg_names *first_with, bool *repeated, hg_error *error) {
    const char *name = inputs->options->values[HG_OPT_ID_FIELD];
    int field = HG_NO_FIELD;
    if (name && !hg_layer_need_field(&inputs->unit_layer, name, &field, error))
        return false;
    for (uint32_t i = 0; i < inputs->unit_count; i++) {
        hg_unit *unit = &inputs->units[i];
        if (name ? !hg_layer_text(&inputs->unit_layer, unit->feature, field, &unit->id, error)
                 : !(unit->id = hg_pool_format(&inputs->pool, error, "%lld", unit->feature->id)))
            return false;
        repeated[i] = !unit->id || hg_names_find(first_with, unit->id) != HG_NONE;
        if (!repeated[i] && !hg_names_add(first_with, unit->id, i, error))
            return false;
    }
    return true;
}

static bool make_id_unique(hg_inputs *inputs, hg_names *taken, uint32_t index, hg_error *error) {
    hg_unit *unit = &inputs->units[index];
    const char *fault = unit->id ? "repeats an earlier id" : "has no id";
    do
        unit->id = hg_pool_format(&inputs->pool, error, "%s_%lld", unit->id ? unit->id : "null",
                                  unit->feature->id);
    while (unit->id && hg_names_find(taken, unit->id) != HG_NONE);
    hg_notes_add(&unit->warnings, "feature %lld of %s %s, so the feature id is appended",
                 unit->feature->id, inputs->unit_layer.name, fault);
    return unit->id && hg_names_add(taken, unit->id, index, error);
}

static bool name_units(hg_inputs *inputs, hg_error *error) {
    hg_names taken = {0};
    bool *repeated;
    bool ok = HG_POOL_ARRAY(&inputs->pool, repeated, inputs->unit_count, error) &&
              read_ids(inputs, &taken, repeated, error);
    for (uint32_t i = 0; ok && i < inputs->unit_count; i++)
        ok = !repeated[i] || make_id_unique(inputs, &taken, i, error);
    hg_names_free(&taken);
    return ok;
}

static bool check_extent(const hg_inputs *inputs, hg_box unit, hg_error *error) {
    double extent_m = hg_max(unit.right - unit.left, unit.top - unit.bottom),
           most_m = hg_min(MAX_EXTENT_M, 5000 * inputs->cell_m);
    return extent_m <= most_m ||
           HG_REFUSE(
               error,
               "it stretches over %.1f km, and the limit is %.0f km; split it into smaller units",
               extent_m / 1000, most_m / 1000);
}

static bool check_unit(const hg_inputs *inputs, const hg_feature *feature, hg_point *true_at,
                       hg_error *error) {
    if (feature->fault)
        return HG_REFUSE(error, "it %s", feature->fault);
    if (!check_extent(inputs, feature->box, error))
        return false;
    const hg_raster_file *dem = &inputs->dem.file;
    if (!hg_box_meets(hg_projection_source_box(&dem->projection, feature->box),
                      hg_raster_file_extent(dem)))
        return hg_inputs_refuse_off_dem(inputs, error);
    hg_point at = hg_box_middle(feature->box);
    if (hg_point_distance(at, *true_at) <= SAME_SCALE_M)
        return true;
    double scale_error = hg_crs_scale_error(
        inputs->frame.crs, (hg_point){at.x / inputs->frame.unit_m, at.y / inputs->frame.unit_m});
    if (!(scale_error <= MAX_UNIT_SCALE_ERROR))
        return HG_REFUSE(error,
                         "the plan's coordinate system, %s, is over 1 %% out of scale there; plan "
                         "it in a run of its own",
                         hg_crs_name(inputs->frame.crs));
    *true_at = at;
    return true;
}

bool hg_inputs_refuse_off_dem(const hg_inputs *inputs, hg_error *error) {
    return HG_REFUSE(error,
                     "it lies off the DEM, as %s has no elevation there; check the DEM's extent "
                     "and both coordinate systems",
                     inputs->dem.file.path);
}

bool hg_inputs_list_units(hg_inputs *inputs, hg_error *error) {
    const hg_layer *layer = &inputs->unit_layer;
    if (!HG_POOL_ARRAY(&inputs->pool, inputs->units, layer->features.count, error))
        return false;
    inputs->unit_count = layer->features.count;
    inputs->surroundings = HG_NO_BOX;
    hg_point true_at = {NAN, NAN};
    for (size_t i = 0; i < inputs->unit_count; i++) {
        hg_unit *unit = &inputs->units[i];
        hg_error fault;
        unit->feature = &layer->features.items[i];
        if (unit->feature->repaired && !unit->feature->fault)
            hg_notes_add(&unit->warnings, "its polygon was invalid, and was repaired");
        if (check_unit(inputs, unit->feature, &true_at, &fault))
            inputs->surroundings =
                hg_box_join(inputs->surroundings, hg_inputs_window(inputs, unit->feature->box));
        else if (!(unit->fault = hg_pool_text(&inputs->pool, fault.message, error)))
            return false;
    }
    if (!name_units(inputs, error))
        return false;
    return !hg_box_is_empty(inputs->surroundings) ||
           hg_inputs_refuse_all(inputs, inputs->units[0].fault, error);
}

bool hg_inputs_refuse_all(const hg_inputs *inputs, const char *first_fault, hg_error *error) {
    const char *file = inputs->unit_layer.name, *id = inputs->units[0].id;
    if (inputs->unit_count == 1)
        return HG_REFUSE(error, "%s, unit %s: %s", file, id, first_fault);
    return HG_REFUSE(error, "%s: all %zu units failed, the first being unit %s: %s", file,
                     inputs->unit_count, id, first_fault);
}
