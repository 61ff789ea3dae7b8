#include "input/unit_groups.h"

#include "base/names.h"
#include "base/quantity.h"
#include "input/unit_layer.h"

/* Neighbours that were digitised apart overlap by slivers, which are not worth a warning. */
static const double SLIVER_M2 = 1;

typedef struct {
    hg_unit *units;
    size_t *count;
    hg_names groups;  /* the unit of each value of the field */
    uint32_t *owners; /* the unit of each feature */
} grouping;

/* Names the units, counts their members, and finds each feature's unit. */
static bool assign(grouping *g, const hg_layer *layer, int field, const hg_unit_name *names,
                   hg_error *error) {
    for (size_t i = 0; i < layer->features.count; i++) {
        const char *group;
        if (!hg_layer_text(layer, &layer->features.items[i], field, &group, error)) return false;
        uint32_t owner = group ? hg_names_find(&g->groups, group) : HG_NONE;
        if (owner == HG_NONE) {
            owner = (uint32_t)(*g->count)++;
            g->units[owner].id = names[i].id;
            if (names[i].remark) hg_notes_add(&g->units[owner].warnings, "%s", names[i].remark);
            if (group && !hg_names_add(&g->groups, group, owner, error)) return false;
        }
        g->owners[i] = owner;
        g->units[owner].member_count++;
    }
    return true;
}

static bool list_members(const grouping *g, const hg_layer *layer, hg_pool *pool, hg_error *error) {
    for (hg_unit *unit = g->units; unit < g->units + *g->count; unit++) {
        unit->members = hg_pool_alloc(pool, unit->member_count, sizeof(hg_feature *), error);
        if (!unit->members) return false;
        unit->member_count = 0;
    }
    for (size_t i = 0; i < layer->features.count; i++) {
        hg_unit *unit = &g->units[g->owners[i]];
        unit->members[unit->member_count++] = &layer->features.items[i];
    }
    return true;
}

/* Drops the members without a shape. A group of nothing else keeps one, whose fault it reports. */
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

static bool merge_shapes(hg_bench *bench, hg_unit *unit, hg_feature *merged, hg_pool *pool,
                         hg_error *error) {
    const hg_shape **shapes = hg_pool_alloc(pool, unit->member_count, sizeof(hg_shape *), error);
    if (!shapes) return false;
    double sum_m2 = 0;
    for (size_t i = 0; i < unit->member_count; i++) {
        sum_m2 += unit->members[i]->area_m2;
        merged->repaired |= unit->members[i]->repaired;
        shapes[i] = hg_shape_read(bench, unit->members[i]->wkb);
    }
    const hg_shape *shape = hg_shape_union(bench, shapes, unit->member_count);
    merged->box = hg_shape_bounds(bench, shape);
    merged->area_m2 = hg_shape_area(bench, shape);
    if (!shape) {
        merged->fault = "has features that cannot be joined; check their geometry";
        return true;
    }
    if (sum_m2 - merged->area_m2 > SLIVER_M2)
        hg_notes_add(&unit->warnings,
                     "its features overlap by %.4f ha, and that ground goes to the earlier feature",
                     (sum_m2 - merged->area_m2) / HG_HECTARE_M2);
    return hg_shape_write(bench, shape, 1, pool, &merged->wkb, error);
}

static bool merge_members(hg_unit *unit, hg_pool *pool, hg_error *error) {
    drop_blanks(unit);
    unit->feature = unit->members[0];
    if (unit->member_count == 1) return true;
    hg_feature *merged;
    if (!HG_POOL_ARRAY(pool, merged, 1, error)) return false;
    *merged = (hg_feature){.id = unit->members[0]->id, .box = HG_NO_BOX};
    unit->feature = merged;
    for (size_t i = 0; i < unit->member_count; i++)
        if (unit->members[i]->fault) {
            merged->fault = hg_pool_format(pool, error, "holds feature %lld, which %s",
                                           unit->members[i]->id, unit->members[i]->fault);
            return merged->fault != NULL;
        }
    hg_bench bench;
    if (!hg_bench_start(&bench, error)) return false;
    bool ok = merge_shapes(&bench, unit, merged, pool, error);
    hg_bench_free(&bench);
    return ok;
}

bool hg_unit_groups_make(hg_unit *units, size_t *count, const hg_layer *layer,
                         const hg_unit_settings *settings, hg_pool *pool, hg_error *error) {
    const hg_unit_name *names =
        hg_unit_layer_name(layer, settings->group_by, settings->id_field, pool, error);
    if (!names) return false;
    grouping g = {.units = units, .count = count};
    if (!HG_POOL_ARRAY(pool, g.owners, layer->features.count, error)) return false;
    int field = settings->group_by ? hg_layer_field(layer, settings->group_by) : HG_NO_FIELD;
    bool is_assigned = assign(&g, layer, field, names, error);
    hg_names_free(&g.groups);
    if (!is_assigned) return false;
    if (!list_members(&g, layer, pool, error)) return false;
    for (size_t i = 0; i < *count; i++)
        if (!merge_members(&units[i], pool, error)) return false;
    return true;
}
