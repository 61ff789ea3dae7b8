/* What can hold a rope: the canopy model, the anchors that the planner has found, and what is
 * assumed of the rest. */
#include "input/steps.h"

#include <cpl_string.h>

typedef struct {
    const char *metric, *imperial;
    double metric_si, imperial_si, least_si, most_si;
} anchor_field;

static const anchor_field CAPACITY = {"capacity_kn",
                                      "capacity_lbf",
                                      1000,
                                      (HG_POUND_KG * HG_GRAVITY),
                                      0,
                                      5e6},
                          HEIGHT = {"height_m", "height_ft", 1, HG_FOOT_M, 0, 100};

/* A shapefile cuts a name to ten letters. */
static int find_field(const hg_layer *layer, const char *name) {
    char cut[11];
    CPLStrlcpy(cut, name, sizeof cut);
    int field = hg_layer_field(layer, name);
    return field != HG_NO_FIELD ? field : hg_layer_field(layer, cut);
}

/* NaN if it is not given. */
static bool read_figure(const hg_layer *layer, const hg_feature *feature,
                        const anchor_field *figure, double *si, hg_error *error) {
    bool is_metric = find_field(layer, figure->metric) != HG_NO_FIELD;
    double factor = is_metric ? figure->metric_si : figure->imperial_si;
    int field = find_field(layer, is_metric ? figure->metric : figure->imperial);
    if (!hg_layer_number(layer, feature, field, figure->least_si, figure->most_si / factor, si,
                         error))
        return false;
    *si *= factor;
    return true;
}

/* A capacity that was passed over would let the anchor hold any force. */
static bool check_fields(const hg_layer *layer, hg_notes *warnings, hg_error *error) {
    static const char *const UNITLESS[] = {"capacity", "capacity_t", "capacity_kg", "cap_kn"};
    if (find_field(layer, HEIGHT.imperial) == HG_NO_FIELD &&
        hg_layer_field(layer, "height") != HG_NO_FIELD)
        hg_notes_add(warnings, "%s: the field height is not used; name it height_m or height_ft",
                     layer->name);
    if (find_field(layer, CAPACITY.metric) != HG_NO_FIELD) return true;
    if (find_field(layer, CAPACITY.imperial) != HG_NO_FIELD) return true;
    for (size_t i = 0; i < HG_COUNT(UNITLESS); i++)
        if (hg_layer_field(layer, UNITLESS[i]) != HG_NO_FIELD)
            return HG_REFUSE(error,
                             "%s: the field %s is not understood; give capacity_kn or capacity_lbf",
                             layer->name, UNITLESS[i]);
    return true;
}

typedef HG_LIST(hg_found_anchor) anchor_list;

static bool read_layer(hg_inputs *inputs, const hg_layer *layer, anchor_list *list,
                       hg_error *error) {
    if (!check_fields(layer, &inputs->notes.warnings, error)) return false;
    for (size_t i = 0; i < layer->features.count; i++) {
        const hg_feature *feature = &layer->features.items[i];
        hg_found_anchor anchor = {.at = hg_box_middle(feature->box)};
        if (feature->fault) continue;
        if (!read_figure(layer, feature, &CAPACITY, &anchor.capacity_n, error)) return false;
        if (!read_figure(layer, feature, &HEIGHT, &anchor.height_m, error)) return false;
        if (isnan(anchor.height_m)) anchor.height_m = 0;
        if (isnan(anchor.capacity_n)) {
            anchor.capacity_n = INFINITY;
            hg_notes_add(&inputs->notes.assumptions,
                         "An anchor of yours without a capacity_kn is taken to hold any force.");
        }
        if (!HG_APPEND(list, anchor, error)) return false;
    }
    return true;
}

static bool read_files(hg_inputs *inputs, anchor_list *list, hg_error *error) {
    hg_importer importer = hg_inputs_importer(inputs);
    hg_texts names = inputs->settings->inputs.anchors.paths;
    for (size_t i = 0; i < names.count; i++) {
        hg_layer layer = {0};
        bool is_read = hg_import_layer(&importer, names.items[i],
                                       (hg_import_request){.kind = HG_POINTS}, &layer, error);
        if (is_read) is_read = read_layer(inputs, &layer, list, error);
        hg_layer_free(&layer);
        if (!is_read) return false;
    }
    return true;
}

static bool index_anchors(hg_anchor_map *map, const anchor_list *list, hg_error *error) {
    hg_found_anchor *items;
    hg_box *boxes;
    if (!HG_POOL_ARRAY(&map->pool, items, list->count, error)) return false;
    if (!HG_POOL_ARRAY(&map->pool, boxes, list->count, error)) return false;
    for (size_t i = 0; i < list->count; i++)
        boxes[i] = hg_box_of(list->items[i].at, list->items[i].at);
    const uint32_t *order = hg_curve_order(boxes, list->count, &map->pool, error);
    if (!order) return false;
    for (size_t i = 0; i < list->count; i++) {
        items[i] = list->items[order[i]];
        boxes[i] = hg_box_of(items[i].at, items[i].at);
    }
    map->found = (hg_found_anchors){.items = items, .count = list->count};
    return hg_box_tree_build(&map->found.tree, boxes, list->count, &map->pool, error);
}

static const char *unmapped_trees(const hg_timber_settings *timber) {
    if (timber->vegetation.path) return "no trees, so that ropes need artificial anchors there";
    if (timber->volume.path) return "no trees where --volume has no data";
    if (timber->vegetation_field || timber->share_field || timber->volume_field)
        return "the trees of the largest unit nearby, for tailholds and guylines";
    return "the same trees as the units, for tailholds and guylines";
}

/* A wrong canopy model is refused before hours go into other units. */
static bool check_canopy(const hg_inputs *inputs, hg_error *error) {
    for (size_t i = 0; i < inputs->unit_map.count; i++) {
        const hg_unit *unit = &inputs->unit_map.units[i];
        if (unit->fault) continue;
        hg_pool scratch = {0};
        hg_raster window;
        hg_box box = hg_box_grow(unit->feature->box, hg_config_margin_m(inputs->config));
        bool is_read = hg_canopy_read(&inputs->anchor_map.canopy, box, &window, &scratch, error);
        hg_pool_free(&scratch);
        if (!is_read) return false;
    }
    return true;
}

bool hg_inputs_load_anchors(hg_inputs *inputs, hg_error *error) {
    const hg_timber_settings *timber = &inputs->settings->inputs.timber;
    hg_notes *assumptions = &inputs->notes.assumptions;
    hg_importer importer = hg_inputs_importer(inputs);
    hg_trees_note_estimates(inputs->config->types.items,
                            inputs->config->types.count - inputs->config->mix_count,
                            timber->canopy.path != NULL, assumptions);
    hg_notes_add(assumptions, "Ground outside the units that no input maps is taken to carry %s.",
                 unmapped_trees(timber));
    if (!hg_canopy_open(&inputs->anchor_map.canopy, timber, &inputs->terrain.dem, &importer,
                        assumptions, error))
        return false;
    if (!check_canopy(inputs, error)) return false;
    anchor_list list = {0};
    bool is_read = read_files(inputs, &list, error);
    if (is_read) is_read = index_anchors(&inputs->anchor_map, &list, error);
    free(list.items);
    return is_read;
}
