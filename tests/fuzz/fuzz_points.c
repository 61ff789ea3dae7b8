/* A table of points, as --landings and as --anchors. */
#include "made_up.h"

#include "gis/gdal_calls.h"
#include "input/steps.h"

#include <cpl_vsi.h>

static const char TABLE[] = "/vsimem/points.csv";

/* GDAL tells a format by the contents, and a file of some formats can name others. It counts as
 * registered while it has GPKG. */
static void keep_plain_drivers(void) {
    for (int i = GDALGetDriverCount(); i-- > 0;) {
        GDALDriverH driver = GDALGetDriver(i);
        if (hg_gis_is_among(GDALGetDriverShortName(driver), "CSV GPKG GTiff MEM Memory")) continue;
        GDALDeregisterDriver(driver);
        GDALDestroyDriver(driver);
    }
}

/* As far as the units, which are opened once. */
static const hg_inputs *site_inputs(hg_settings *settings) {
    static hg_options options = {.command = HG_PLAN};
    static hg_inputs inputs;
    if (!inputs.settings) {
        fuzz_make_site();
        keep_plain_drivers();
        CHECK(hg_options_set(&options, "dem", FUZZ_DEM, NULL));
        CHECK(hg_options_set(&options, "units", FUZZ_UNITS, NULL));
        CHECK(hg_inputs_open_units(&inputs, fuzz_parse(&options), fuzz_default_config(),
                                   &(hg_error){0}));
    }
    *settings = *inputs.settings;
    return &inputs;
}

static void read_landings(hg_inputs *inputs) {
    hg_error error = {0};
    hg_given_landings *landings = &inputs->given.landings;
    bool is_read = fuzz_accepted(hg_inputs_load_given(inputs, &error), &error);
    for (size_t i = 0; is_read && i < landings->count; i++) {
        const hg_given_landing *landing = &landings->items[i];
        CHECK(isfinite(landing->at.x) && isfinite(landing->at.y) && !(landing->cost < 0));
        CHECK(*landing->id && (i == 0 || strcmp(landing->id, landing[-1].id) != 0));
    }
    free(landings->items);
    hg_pool_free(&inputs->given.pool);
}

static void read_anchors(hg_inputs *inputs) {
    hg_error error = {0};
    bool is_read = fuzz_accepted(hg_inputs_load_anchors(inputs, &error), &error);
    for (size_t i = 0; is_read && i < inputs->anchor_map.found.count; i++) {
        const hg_found_anchor *anchor = &inputs->anchor_map.found.items[i];
        CHECK(isfinite(anchor->at.x) && isfinite(anchor->at.y));
        CHECK(anchor->capacity_n >= 0 && anchor->height_m >= 0);
    }
    hg_pool_free(&inputs->anchor_map.pool);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *paths[] = {TABLE};
    hg_settings settings;
    hg_inputs inputs = *site_inputs(&settings);
    CHECK(VSIRename(fuzz_file(data, size), TABLE) == 0);
    settings.inputs.landings.paths = settings.inputs.anchors.paths = (hg_texts){paths, 1};
    inputs.settings = &settings;
    memset(&inputs.notes, 0, sizeof inputs.notes);
    read_landings(&inputs);
    read_anchors(&inputs);
    hg_notes_free(&inputs.notes.warnings);
    hg_notes_free(&inputs.notes.assumptions);
    return 0;
}
