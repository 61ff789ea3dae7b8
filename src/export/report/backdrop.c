#include "export/report/report.h"

#include "input/import.h"

/* A map takes in tailholds and spurs, and is wide even where its unit is tall. */
static hg_box surroundings_of(const hg_plan_file *file) {
    hg_box box = HG_NO_BOX;
    for (hg_layer_id layer = 0; layer < HG_LAYER_COUNT; layer++)
        box = hg_box_join(box, hg_layer_extent(&file->layers[layer]));
    return hg_box_grow(box, 100 + hg_max(box.right - box.left, box.top - box.bottom));
}

/* NULL if it is not known. */
static hg_crs *find_units_crs(const hg_unit_settings *settings) {
    hg_error ignored;
    if (settings->crs) return hg_crs_parse(settings->crs, &ignored);
    if (!settings->file.path) return NULL;
    hg_layer units = {0};
    hg_crs *crs = NULL;
    if (hg_layer_open(&units, settings->file.path, HG_POLYGONS, &ignored))
        crs = hg_crs_copy(units.crs);
    hg_layer_free(&units);
    return crs;
}

bool hg_backdrop_open(hg_backdrop *backdrop, const hg_plan_file *file,
                      const hg_input_settings *inputs, hg_error *error) {
    const hg_crs *units_crs = backdrop->units_crs = find_units_crs(&inputs->units);
    hg_importer importer = {&file->frame, units_crs ? units_crs : file->frame.crs,
                            surroundings_of(file), &backdrop->warnings};
    hg_raster_file *dem = &backdrop->dem.file;
    if (inputs->dem.file.path) {
        if (!hg_dem_open(&backdrop->dem, &inputs->dem, importer.units_crs, importer.warnings,
                         error))
            return false;
        if (!hg_projection_open(&dem->projection, dem->crs, &file->frame, dem->path,
                                importer.warnings, error))
            return false;
    }
    if (!units_crs && dem->crs) importer.units_crs = dem->crs;
    hg_import_request roads = {.kind = HG_LINES, .theme = HG_ROAD_THEME},
                      streams = {.kind = HG_LINES_OR_POLYGONS, .theme = HG_WATER_THEME};
    if (!hg_import_layers(&importer, inputs->roads.files, roads, &backdrop->roads, error))
        return false;
    return hg_import_layers(&importer, inputs->streams.files, streams, &backdrop->streams, error);
}

void hg_backdrop_free(hg_backdrop *backdrop) {
    hg_raster_file_free(&backdrop->dem.file);
    hg_layer_free(&backdrop->roads);
    hg_layer_free(&backdrop->streams);
    hg_crs_free(backdrop->units_crs);
    hg_notes_free(&backdrop->warnings);
}
