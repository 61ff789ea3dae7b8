#include "export/report/backdrop.h"

#include "input/reading.h"

/* A map takes in tailholds and spurs, and is wide even where its unit is tall. */
static hg_box surroundings_of(const hg_saved_plan *plan) {
    hg_box box = HG_NO_BOX;
    for (hg_saved_layer layer = 0; layer < HG_SAVED_LAYERS; layer++)
        box = hg_box_join(box, hg_layer_extent(&plan->layers[layer]));
    return hg_box_grow(box, 100 + hg_max(box.right - box.left, box.top - box.bottom));
}

/* The system of the planner's units, which stood in for that of any file without one. */
static hg_crs *find_units_crs(const hg_options *options) {
    const char *const *given = options->values;
    hg_error ignored;
    if (given[HG_OPT_UNITS_CRS]) return hg_crs_parse(given[HG_OPT_UNITS_CRS], &ignored);
    hg_layer units = {0};
    hg_crs *crs =
        given[HG_OPT_UNITS] && hg_layer_open(&units, given[HG_OPT_UNITS], HG_POLYGONS, &ignored)
            ? hg_crs_copy(units.crs)
            : NULL;
    hg_layer_free(&units);
    return crs;
}

static bool open_dem(hg_dem *dem, const hg_reading *reading, hg_error *error) {
    return hg_dem_open(dem, reading->options, reading->units_crs, reading->warnings, error) &&
           hg_projection_open(&dem->file.projection, dem->file.crs, reading->frame, dem->file.path,
                              reading->warnings, error);
}

bool hg_backdrop_open(hg_backdrop *backdrop, const hg_saved_plan *plan, const hg_options *options,
                      hg_error *error) {
    const char *const *given = options->values;
    hg_crs *units_crs = find_units_crs(options);
    hg_reading reading = {options, &plan->frame, units_crs ? units_crs : plan->frame.crs,
                          surroundings_of(plan), &backdrop->warnings};
    bool ok = !given[HG_OPT_DEM] || open_dem(&backdrop->dem, &reading, error);
    if (!units_crs && backdrop->dem.file.crs) reading.units_crs = backdrop->dem.file.crs;
    ok = ok &&
         (!given[HG_OPT_ROADS] || hg_reading_load_layer(&reading, HG_OPT_ROADS, HG_LINES, false,
                                                        &backdrop->roads, error)) &&
         (!given[HG_OPT_STREAMS] ||
          hg_reading_load_layer(&reading, HG_OPT_STREAMS, HG_LINES_OR_POLYGONS, false,
                                &backdrop->streams, error));
    hg_crs_free(units_crs);
    return ok;
}

void hg_backdrop_free(hg_backdrop *backdrop) {
    hg_raster_file_free(&backdrop->dem.file);
    hg_layer_free(&backdrop->roads);
    hg_layer_free(&backdrop->streams);
    hg_notes_free(&backdrop->warnings);
}
