#include "plan/sharing.h"

/* The fields that hold an id, and the layer of the feature that it names. */
static const struct {
    const char *field;
    hg_layer_id layer;
} REFERENCES[] = {{"landing_id", HG_LAYER_LANDINGS},
                  {"cableway_id", HG_LAYER_CABLEWAYS},
                  {"anchor_id", HG_LAYER_ANCHORS},
                  {"road_id", HG_LAYER_ROADS},
                  {"parent_id", HG_LAYER_ROADS}};

static const char *look_up(const hg_unique_ids *ids, hg_layer_id layer, const char *tract_id,
                           const char *id) {
    hg_text key = {0};
    hg_text_format(&key, "%d %s %s", (int)layer, tract_id, id);
    uint32_t index = hg_names_find(&ids->known, hg_text_get(&key));
    hg_text_free(&key);
    return index == HG_NONE ? NULL : ids->ids.items[index];
}

const char *hg_unique_ids_find(const hg_unique_ids *ids, hg_layer_id layer, const char *tract_id,
                               const char *id) {
    const char *found = id ? look_up(ids, layer, tract_id, id) : NULL;
    return found ? found : id;
}

/* NULL after a failure. */
static const char *claim(hg_unique_ids *ids, hg_layer_id layer, const char *tract_id,
                         const char *id, hg_error *error) {
    const char *found = look_up(ids, layer, tract_id, id);
    if (found) return found;
    const char *key = hg_pool_format(&ids->pool, error, "%d %s %s", (int)layer, tract_id, id);
    const char *name = hg_pool_format(&ids->pool, error, "%d %s", (int)layer, id);
    while (name && hg_names_find(&ids->taken, name) != HG_NONE)
        name = hg_pool_format(&ids->pool, error, "%s@%s", name, tract_id);
    if (!key || !name) return NULL;
    found = name + strcspn(name, " ") + 1;
    if (!hg_names_add(&ids->taken, name, 0, error)) return NULL;
    if (!hg_names_add(&ids->known, key, (uint32_t)ids->ids.count, error)) return NULL;
    return HG_APPEND(&ids->ids, found, error) ? found : NULL;
}

static bool rename_field(hg_unique_ids *ids, hg_plan *unit, hg_layer_id layer, size_t reference,
                         hg_error *error) {
    const hg_field_spec *field = hg_field_named(layer, REFERENCES[reference].field);
    const char *before = NULL, *now = NULL; /* a profile's rows repeat their id */
    for (size_t i = 0; field && i < unit->layers[layer].count; i++) {
        void *row = hg_plan_row(unit, layer, i);
        const char *id = hg_field_text(field, row);
        if (!id) continue;
        if (id != before)
            now = claim(ids, REFERENCES[reference].layer, unit->units.items->tract_id, id, error);
        if (!now) return false;
        before = id;
        hg_field_set_text(field, row, now);
    }
    return true;
}

bool hg_unique_ids_apply(hg_unique_ids *ids, hg_plan *unit, hg_error *error) {
    for (hg_layer_id layer = 0; layer < HG_LAYER_COUNT; layer++)
        for (size_t i = 0; i < HG_COUNT(REFERENCES); i++)
            if (!rename_field(ids, unit, layer, i, error)) return false;
    for (size_t i = 0; i < unit->shares.count; i++) {
        hg_share_row *share = &unit->shares.items[i];
        if (share->kind >= HG_MOVE_IN_SHARE || !share->item_id) continue;
        share->item_id = claim(ids, hg_share_specs[share->kind].layer, unit->units.items->tract_id,
                               share->item_id, error);
        if (!share->item_id) return false;
    }
    return true;
}

void hg_unique_ids_free(hg_unique_ids *ids) {
    hg_names_free(&ids->known);
    hg_names_free(&ids->taken);
    free(ids->ids.items);
    hg_pool_free(&ids->pool);
    *ids = (hg_unique_ids){0};
}
