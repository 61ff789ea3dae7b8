#include "input/steps.h"

/* Whether the units meet the DEM, where one has borrowed the other's system and so they differ at
 * most in their unit. */
static bool meet_dem(const hg_layer *units, const hg_dem *dem) {
    hg_box box = hg_layer_extent(units);
    double ratio = hg_crs_unit_m(units->crs) / hg_crs_unit_m(dem->file.crs);
    if (!isnan(ratio))
        box = (hg_box){ratio * box.left, ratio * box.bottom, ratio * box.right, ratio * box.top};
    return hg_box_meets(box, hg_raster_file_extent(&dem->file));
}

/* A borrowed system is only believed if it puts the units on the DEM. */
static bool share_crs(const hg_dem *dem, hg_layer *units, hg_notes *warnings, hg_error *error) {
    if (hg_crs_borrow(&units->crs, dem->file.crs)) {
        if (!meet_dem(units, dem))
            return HG_REFUSE(error,
                             "%s declares no coordinate system, and in that of %s it lies off the "
                             "DEM; name it with --units-crs",
                             units->name, dem->file.path);
        hg_notes_add(warnings,
                     "%s declares no coordinate system, and is taken to be in %s, like the DEM; "
                     "--units-crs names another",
                     units->name, hg_crs_name(units->crs));
    }
    if (dem->borrows_crs && !meet_dem(units, dem))
        return HG_REFUSE(error,
                         "%s declares no coordinate system, and in that of %s the units lie off "
                         "the DEM; name it with --dem-crs",
                         dem->file.path, units->name);
    return true;
}

/* The middle of the units that lie on the DEM, in its system, so that a stray one cannot move the
 * plan to another zone. */
static hg_point middle_on_dem(const hg_layer *units, const hg_projection *onto_dem, hg_box extent) {
    hg_box on_dem = HG_NO_BOX;
    for (size_t i = 0; i < units->features.count; i++) {
        hg_box box = units->features.items[i].box;
        box = hg_box_of(hg_projection_to_plane(onto_dem, (hg_point){box.left, box.bottom}),
                        hg_projection_to_plane(onto_dem, (hg_point){box.right, box.top}));
        if (hg_box_meets(box, extent)) on_dem = hg_box_join(on_dem, box);
    }
    return hg_box_middle(hg_box_is_empty(on_dem) ? extent : on_dem);
}

bool hg_inputs_load_terrain(hg_inputs *inputs, hg_error *error) {
    hg_dem *dem = &inputs->terrain.dem;
    hg_frame *frame = &inputs->terrain.frame;
    hg_layer *units = &inputs->unit_map.layer;
    hg_notes *warnings = &inputs->notes.warnings;
    if (!hg_dem_open(dem, &inputs->settings->inputs.dem, units->crs, warnings, error)) return false;
    hg_dem_note_assumptions(dem, &inputs->notes.assumptions);
    hg_import_warn(units, warnings);
    if (!share_crs(dem, units, warnings, error)) return false;
    hg_frame dem_frame = {.crs = dem->file.crs, .unit_m = 1};
    hg_projection onto_dem, onto_plane;
    if (!hg_projection_open(&onto_dem, units->crs, &dem_frame, units->name, NULL, error))
        return false;
    hg_point middle = middle_on_dem(units, &onto_dem, hg_raster_file_extent(&dem->file));
    hg_projection_free(&onto_dem);
    if (!hg_dem_choose_frame(dem, middle, frame, warnings, error)) return false;
    if (!hg_projection_open(&onto_plane, units->crs, frame, units->name, warnings, error))
        return false;
    bool ok = hg_layer_project(units, &onto_plane, error);
    hg_projection_free(&onto_plane);
    return ok;
}

bool hg_terrain_refuse_off_dem(const hg_terrain *terrain, hg_error *error) {
    return HG_REFUSE(error,
                     "it lies off the DEM, as %s has no elevation there; check the DEM's extent "
                     "and both coordinate systems",
                     terrain->dem.file.path);
}
