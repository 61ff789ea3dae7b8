/* Which features make up each unit: one, or all with the same value of --group-by. */
#include "input/inputs.h"

#include "base/names.h"

/* Neighbours that were digitised apart overlap by slivers, which are not worth a warning. */
static const double SLIVER_M2 = 1;

/* Names the units, in the order of their first features, and tells each feature's unit. */
static bool assign(hg_inputs *inputs, uint32_t *owners, hg_error *error) {
    const char *group_name = inputs->options->values[HG_OPT_GROUP_BY],
               *id_name = inputs->options->values[HG_OPT_ID_FIELD];
    hg_layer *layer = &inputs->unit_layer;
    if (group_name && id_name && !hg_word_same(group_name, id_name))
        return HG_REFUSE(error, "a group is named by its value of --group-by; drop --id-field");
    const hg_unit_name *names =
        hg_reading_name_units(layer, group_name ? group_name : id_name, &inputs->pool, error);
    int field = group_name ? hg_layer_field(layer, group_name) : HG_NO_FIELD;
    hg_names groups = {0};
    bool ok = names != NULL;
    for (size_t i = 0; ok && i < layer->features.count; i++) {
        const char *group;
        ok = hg_layer_text(layer, &layer->features.items[i], field, &group, error);
        owners[i] = ok && group ? hg_names_find(&groups, group) : HG_NONE;
        if (owners[i] == HG_NONE) {
            owners[i] = (uint32_t)inputs->unit_count++;
            inputs->units[owners[i]].id = names[i].id;
            if (names[i].remark)
                hg_notes_add(&inputs->units[owners[i]].warnings, "%s", names[i].remark);
            ok = ok && (!group || hg_names_add(&groups, group, owners[i], error));
        }
        inputs->units[owners[i]].member_count++;
    }
    hg_names_free(&groups);
    return ok;
}

static bool list_members(hg_inputs *inputs, const uint32_t *owners, hg_error *error) {
    const hg_layer *layer = &inputs->unit_layer;
    for (size_t i = 0; i < inputs->unit_count; i++) {
        hg_unit *unit = &inputs->units[i];
        unit->members =
            hg_pool_alloc(&inputs->pool, unit->member_count, sizeof(hg_feature *), error);
        unit->member_count = 0;
        if (!unit->members) return false;
    }
    for (size_t i = 0; i < layer->features.count; i++) {
        hg_unit *unit = &inputs->units[owners[i]];
        unit->members[unit->member_count++] = &layer->features.items[i];
    }
    return true;
}

/* A group that has nothing else keeps one, to fail by. */
static void drop_blanks(hg_unit *unit) {
    size_t kept = 0;
    for (size_t i = 0; i < unit->member_count; i++) {
        const hg_feature *member = unit->members[i];
        if (member->is_blank && (kept > 0 || i + 1 < unit->member_count))
            hg_notes_add(&unit->warnings, "its feature %lld has no shape, and is passed over",
                         member->id);
        else
            unit->members[kept++] = member;
    }
    unit->member_count = kept;
}

static bool merge_shapes(hg_inputs *inputs, hg_unit *unit, hg_feature *merged, hg_error *error) {
    hg_bench bench;
    hg_shape_list shapes = {0};
    double sum_m2 = 0;
    bool ok = hg_bench_start(&bench, error);
    for (size_t i = 0; ok && i < unit->member_count; i++) {
        sum_m2 += unit->members[i]->area_m2;
        merged->repaired |= unit->members[i]->repaired;
        ok = HG_APPEND(&shapes, hg_shape_read(&bench, unit->members[i]->wkb), error);
    }
    if (ok) {
        const hg_shape *shape = hg_shape_union(&bench, shapes.items, shapes.count);
        merged->box = hg_shape_bounds(&bench, shape);
        merged->area_m2 = hg_shape_area(&bench, shape);
        if (!shape)
            merged->fault = "has features that cannot be joined; check their geometry";
        else
            ok = hg_shape_write(&bench, shape, 1, &inputs->pool, &merged->wkb, error);
    }
    if (ok && !merged->fault && sum_m2 - merged->area_m2 > SLIVER_M2)
        hg_notes_add(&unit->warnings,
                     "its features overlap by %.4f ha, and that ground goes to the earlier feature",
                     (sum_m2 - merged->area_m2) / HG_HECTARE_M2);
    free(shapes.items);
    hg_bench_free(&bench);
    return ok;
}

static bool merge(hg_inputs *inputs, hg_unit *unit, hg_error *error) {
    drop_blanks(unit);
    unit->feature = unit->members[0];
    if (unit->member_count == 1) return true;
    hg_feature *merged;
    if (!HG_POOL_ARRAY(&inputs->pool, merged, 1, error)) return false;
    *merged = (hg_feature){.id = unit->members[0]->id, .box = HG_NO_BOX};
    unit->feature = merged;
    for (size_t i = 0; i < unit->member_count; i++)
        if (unit->members[i]->fault) {
            merged->fault = hg_pool_format(&inputs->pool, error, "holds feature %lld, which %s",
                                           unit->members[i]->id, unit->members[i]->fault);
            return merged->fault != NULL;
        }
    return merge_shapes(inputs, unit, merged, error);
}

bool hg_inputs_group_units(hg_inputs *inputs, hg_error *error) {
    size_t count = inputs->unit_layer.features.count;
    uint32_t *owners;
    bool ok = HG_POOL_ARRAY(&inputs->pool, inputs->units, count, error) &&
              HG_POOL_ARRAY(&inputs->pool, owners, count, error) && assign(inputs, owners, error) &&
              list_members(inputs, owners, error);
    for (size_t i = 0; ok && i < inputs->unit_count; i++)
        ok = merge(inputs, &inputs->units[i], error);
    return ok;
}
