/* The first line is a layer's name, as in FILE|layername=NAME|subset=CONDITION; no file is opened.
 * The others are a feature's fields, as NAME=VALUE, for the condition and as OpenStreetMap's tags.
 */
#include "made_up.h"

#include "gis/vector/layer_steps.h"

static void try_subset(const hg_layer *layer) {
    hg_filter filter;
    hg_error error = {0};
    OGRFeatureH record = layer->features.items->record;
    if (fuzz_accepted(hg_filter_open(&filter, layer->source, layer->choice.subset, &error),
                      &error)) {
        bool passes = hg_filter_passes(&filter, record);
        CHECK(hg_filter_passes(&filter, record) == passes && (passes || layer->choice.subset));
    }
    hg_filter_free(&filter);
}

static void try_tags(hg_layer *layer, hg_theme theme) {
    OGRFeatureH record = layer->features.items->record;
    layer->theme = theme;
    hg_osm_filter filter = hg_osm_filter_for(layer, layer->source);
    bool passes = hg_osm_passes(&filter, record);
    CHECK(filter.held_back == (passes ? 0 : 1));
    CHECK(!hg_osm_is_through_road(&filter, record) || theme == HG_ROAD_THEME);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hg_pool pool = {0};
    hg_layer layer;
    hg_error error = {0};
    char *rest = fuzz_text(data, size, &pool);
    const char *name = hg_word_next(&rest, "\n");
    fuzz_make_layer(&layer, rest);
    CHECK(OGR_L_CreateFeature(layer.source, layer.features.items->record) == OGRERR_NONE);
    if (name) layer.name = name;
    if (fuzz_accepted(hg_layer_parse_name(&layer, &error), &error)) {
        CHECK(strlen(layer.path) == strcspn(layer.name, "|"));
        try_subset(&layer);
        try_tags(&layer, HG_ROAD_THEME);
        try_tags(&layer, HG_WATER_THEME);
    }
    hg_layer_free(&layer);
    hg_pool_free(&pool);
    return 0;
}
