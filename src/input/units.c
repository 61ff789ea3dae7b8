/* The units: their ids, and the faults that show without reading the DEM. */
#include "input/inputs.h"

#include "input/unit_limits.h"

static bool check_unit(const hg_inputs *inputs, const hg_unit *unit, bool is_to_scale,
                       hg_error *error) {
    const hg_feature *feature = unit->feature;
    if (feature->fault) return HG_REFUSE(error, "it %s", feature->fault);
    if (!hg_limits_check_size(inputs, unit, error)) return false;
    const hg_raster_file *dem = &inputs->dem.file;
    if (!hg_box_meets(hg_projection_source_box(&dem->projection, feature->box),
                      hg_raster_file_extent(dem)))
        return hg_inputs_refuse_off_dem(inputs, error);
    return is_to_scale ||
           hg_reading_check_scale(&inputs->frame, hg_box_middle(feature->box), error);
}

bool hg_inputs_refuse_off_dem(const hg_inputs *inputs, hg_error *error) {
    return HG_REFUSE(error,
                     "it lies off the DEM, as %s has no elevation there; check the DEM's extent "
                     "and both coordinate systems",
                     inputs->dem.file.path);
}

bool hg_inputs_list_units(hg_inputs *inputs, hg_error *error) {
    hg_layer *layer = &inputs->unit_layer;
    if (!hg_inputs_group_units(inputs, error)) return false;
    inputs->surroundings = HG_NO_BOX;
    bool is_to_scale = hg_reading_is_to_scale(&inputs->frame, hg_layer_extent(layer));
    for (size_t i = 0; i < inputs->unit_count; i++) {
        hg_unit *unit = &inputs->units[i];
        hg_error fault;
        if (unit->feature->repaired && !unit->feature->fault)
            hg_notes_add(&unit->warnings, "its polygon was invalid, and was repaired");
        if (check_unit(inputs, unit, is_to_scale, &fault))
            inputs->surroundings = hg_box_join(inputs->surroundings,
                                               hg_inputs_wide_window(inputs, unit->feature->box));
        else if (!(unit->fault = hg_pool_text(&inputs->pool, fault.message, error)))
            return false;
    }

    return !hg_box_is_empty(inputs->surroundings) ||
           hg_inputs_refuse_all(inputs, inputs->units[0].fault, error);
}

bool hg_inputs_refuse_all(const hg_inputs *inputs, const char *first_fault, hg_error *error) {
    return hg_reading_refuse_all(inputs->unit_layer.name, inputs->unit_count, inputs->units[0].id,
                                 first_fault, error);
}
