#include "optimise/rules/patch_walk.h"

bool hg_patch_walk_start(hg_patch_walk *walk, const hg_rule_geometry *geometry, size_t parcel_count,
                         hg_pool *pool, hg_error *error) {
    *walk = (hg_patch_walk){geometry, parcel_count, .area_m2 = 0};
    return hg_set_start(&walk->seen, parcel_count, pool, error);
}

/* The set lists its members as they were added, so a patch is a stretch of that list. */
bool hg_patch_walk_next(hg_patch_walk *walk, const bool *is_member) {
    hg_set *seen = &walk->seen;
    size_t first = seen->count;
    uint32_t start = first > 0 ? walk->patch.items[0] : 0;
    while (start < walk->parcel_count && (!is_member[start] || hg_set_has(seen, start)))
        start++;
    if (start == walk->parcel_count) return false;
    hg_set_add(seen, start);
    walk->area_m2 = 0;
    for (size_t i = first; i < seen->count; i++) {
        hg_group next = hg_groups_get(&walk->geometry->neighbours, seen->items[i]);
        walk->area_m2 += walk->geometry->areas_m2[seen->items[i]];
        for (size_t k = 0; k < next.count; k++)
            if (is_member[next.items[k]]) hg_set_add(seen, next.items[k]);
    }
    walk->patch = (hg_group){seen->items + first, seen->count - first};
    return true;
}
