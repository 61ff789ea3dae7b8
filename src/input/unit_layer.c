/* The file of the areas or points that `plan` or `locate` works on, and their ids. */
#include "input/import.h"

static bool refuse_empty(const hg_layer *layer, const char *where, hg_error *error) {
    if (where)
        return HG_REFUSE(error, "%s has no feature that meets --where \"%s\"; loosen it",
                         layer->name, where);
    if (layer->choice.subset)
        return HG_REFUSE(error, "%s has no feature that meets its subset; loosen it", layer->name);
    return HG_REFUSE(error, "%s has no features; draw some", layer->name);
}

bool hg_unit_layer_open(hg_layer *layer, const char *name, hg_layer_kind kind, const char *where,
                        const char *crs, hg_error *error) {
    if (!hg_layer_open(layer, name, kind, error)) return false;
    if (!hg_layer_read(layer, where, HG_NO_BOX, error)) return false;
    if (layer->features.count == 0) return refuse_empty(layer, where, error);
    if (!crs) return true;
    hg_crs_free(layer->crs);
    layer->crs = hg_crs_parse(crs, error);
    if (!layer->crs) return HG_BLAME(error, "--units-crs");
    return true;
}

static bool make_unique(const hg_layer *layer, const hg_feature *feature, hg_unit_name *name,
                        hg_names *taken, hg_pool *pool, hg_error *error) {
    name->remark =
        hg_pool_format(pool, error, "feature %lld of %s %s, so the feature id is appended",
                       feature->id, layer->name, name->id ? "repeats an earlier id" : "has no id");
    if (!name->remark) return false;
    do {
        name->id =
            hg_pool_format(pool, error, "%s_%lld", name->id ? name->id : "null", feature->id);
        if (!name->id) return false;
    } while (hg_names_find(taken, name->id) != HG_NONE);
    return hg_names_add(taken, name->id, 0, error);
}

/* The first feature with a name keeps it, so all are read before any is changed. */
static bool name_features(const hg_layer *layer, int field, hg_unit_name *names, hg_names *taken,
                          hg_pool *pool, hg_error *error) {
    const hg_feature *features = layer->features.items;
    for (uint32_t i = 0; i < layer->features.count; i++) {
        if (field == HG_NO_FIELD) {
            names[i].id = hg_pool_format(pool, error, "%lld", features[i].id);
            if (!names[i].id) return false;
        } else if (!hg_layer_text(layer, &features[i], field, &names[i].id, error)) {
            return false;
        }
        if (!names[i].id || hg_names_find(taken, names[i].id) != HG_NONE) continue;
        if (!hg_names_add(taken, names[i].id, i, error)) return false;
    }
    for (uint32_t i = 0; i < layer->features.count; i++) {
        if (names[i].id && hg_names_find(taken, names[i].id) == i) continue;
        if (!make_unique(layer, &features[i], &names[i], taken, pool, error)) return false;
    }
    return true;
}

hg_unit_name *hg_unit_layer_name(const hg_layer *layer, const char *group_field,
                                 const char *id_field, hg_pool *pool, hg_error *error) {
    const char *field = group_field ? group_field : id_field;
    if (id_field && !hg_word_same(field, id_field)) {
        hg_error_set(error, HG_BAD_INPUT,
                     "a group is named by its value of --group-by; drop --id-field");
        return NULL;
    }
    int index = HG_NO_FIELD;
    if (field && !hg_layer_need_field(layer, field, &index, error)) return NULL;
    hg_unit_name *names;
    if (!HG_POOL_ARRAY(pool, names, layer->features.count, error)) return NULL;
    hg_names taken = {0};
    bool ok = name_features(layer, index, names, &taken, pool, error);
    hg_names_free(&taken);
    return ok ? names : NULL;
}

bool hg_unit_layer_refuse_all(const char *file, size_t count, const char *id, const char *fault,
                              hg_error *error) {
    if (count == 1) return HG_REFUSE(error, "%s, unit %s: %s", file, id, fault);
    return HG_REFUSE(error, "%s: all %zu units failed, the first being unit %s: %s", file, count,
                     id, fault);
}
