#include "base/groups.h"

bool hg_groups_make(hg_groups *groups, hg_links *links, size_t key_count, hg_pool *pool,
                    hg_error *error) {
    if (!HG_POOL_ARRAY(pool, groups->starts, key_count + 2, error)) return false;
    if (!HG_POOL_ARRAY(pool, groups->items, links->count, error)) return false;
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
    if (!HG_POOL_ARRAY(pool, set->items, limit, error)) return false;
    return HG_POOL_ARRAY(pool, set->slots, limit, error);
}
