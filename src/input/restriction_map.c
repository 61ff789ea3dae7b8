#include "input/steps.h"

static bool read_rule(const hg_layer *layer, const hg_feature *feature, hg_rule *rule,
                      hg_error *error) {
    const char *text;
    if (!hg_layer_text_in(layer, feature, "rule", &text, error)) return false;
    if (!text) text = "";
    for (*rule = 0; *rule < HG_RULE_COUNT; ++*rule)
        if (hg_word_alike(text, hg_rule_name(*rule))) return true;
    hg_text known = {0};
    for (hg_rule other = 0; other < HG_RULE_COUNT; other++)
        hg_text_list(&known, hg_rule_name(other));
    hg_error_set(error, HG_BAD_INPUT, "'%s' is not a rule; choose one of %s", text,
                 hg_text_get(&known));
    hg_text_free(&known);
    return hg_layer_blame(layer, feature, error);
}

bool hg_inputs_load_restrictions(hg_inputs *inputs, hg_error *error) {
    hg_restriction_map *map = &inputs->restriction_map;
    hg_importer importer = hg_inputs_importer(inputs);
    hg_layer *layer = &map->layer;
    if (!hg_import_layers(&importer, inputs->settings->inputs.restrictions,
                          (hg_import_request){.kind = HG_POLYGONS}, layer, error))
        return false;
    for (size_t i = 0; i < layer->part_count; i++) {
        int field;
        if (!hg_layer_need_field(&layer->parts[i], "rule", &field, error)) return false;
        if (!hg_layer_check_strays(&layer->parts[i], "rule", error)) return false;
    }
    if (!HG_POOL_ARRAY(&layer->pool, map->rules, layer->features.count, error)) return false;
    for (size_t i = 0; i < layer->features.count; i++) {
        if (layer->features.items[i].fault) continue;
        if (!read_rule(layer, &layer->features.items[i], &map->rules[i], error)) return false;
    }
    return true;
}

bool hg_inputs_spare(hg_inputs *inputs, hg_feature zone, hg_error *error) {
    hg_restriction_map *map = &inputs->restriction_map;
    size_t count = map->layer.features.count;
    hg_rule *rules;
    if (!HG_POOL_ARRAY(&map->layer.pool, rules, count + 1, error)) return false;
    for (size_t i = 0; i <= count; i++)
        rules[i] = i < count ? map->rules[i] : HG_RULE_NO_CUT;
    map->rules = rules;
    return HG_APPEND(&map->layer.features, zone, error);
}
