#include "base/groups.h"

bool hg_groups_make(hg_groups *groups, hg_links *links, size_t key_count, hg_pool *pool,
                    hg_error *error) {
    if (!HG_POOL_ARRAY(pool, groups->starts, key_count + 2, error)) return false;
    if (!HG_POOL_ROOM(pool, groups->items, links->count, error)) return false;
    for (size_t i = 0; i < links->count; i++)
        groups->starts[links->items[i].key + 2]++;
    for (size_t key = 0; key < key_count; key++)
        groups->starts[key + 2] += groups->starts[key + 1];
    for (size_t i = 0; i < links->count; i++)
        groups->items[groups->starts[links->items[i].key + 1]++] = links->items[i].item;
    links->count = 0;
    return true;
}

bool hg_set_start(hg_set *set, size_t limit, hg_pool *pool, hg_error *error) {
    set->count = 0;
    if (!HG_POOL_ROOM(pool, set->items, limit, error)) return false;
    return HG_POOL_ARRAY(pool, set->slots, limit, error);
}

uint32_t hg_group_find(hg_group group, size_t index) {
    size_t low = 0;
    for (size_t high = group.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (group.items[middle] < index)
            low = middle + 1;
        else
            high = middle;
    }
    return low < group.count && group.items[low] == index ? (uint32_t)low : HG_NONE;
}
