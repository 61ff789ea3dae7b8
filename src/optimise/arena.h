/* Memory for arrays and lists that are built once and freed together. */
#ifndef HG_OPTIMISE_ARENA_H
#define HG_OPTIMISE_ARENA_H

#include "base/groups.h"

/* Starts zeroed, but for `error`, which any failure sets. */
typedef struct {
    hg_error *error;
    hg_pool pool;
    hg_links links; /* for the next hg_arena_groups */
    bool lost_a_link;
} hg_arena;

#define HG_ARENA_ARRAY(arena, array, count)                                                        \
    HG_POOL_ARRAY(&(arena)->pool, array, count, (arena)->error)

#define HG_ARENA_ROOM(arena, array, count)                                                         \
    HG_POOL_ROOM(&(arena)->pool, array, count, (arena)->error)

static inline bool hg_arena_set(hg_arena *arena, hg_set *set, size_t limit) {
    return hg_set_start(set, limit, &arena->pool, arena->error);
}

static inline void hg_arena_link(hg_arena *arena, uint32_t key, uint32_t item) {
    if (!HG_APPEND(&arena->links, ((hg_link){key, item}), arena->error)) arena->lost_a_link = true;
}

/* Groups by their keys the items that were linked since the last call. */
static inline bool hg_arena_groups(hg_arena *arena, hg_groups *groups, size_t key_count) {
    if (arena->lost_a_link) return false;
    return hg_groups_make(groups, &arena->links, key_count, &arena->pool, arena->error);
}

/* Moves a set's items into a group that lasts. */
static inline bool hg_arena_keep(hg_arena *arena, hg_set *set, hg_group *group) {
    group->count = set->count;
    group->items =
        hg_pool_copy(&arena->pool, set->items, set->count, sizeof *set->items, arena->error);
    hg_set_clear(set);
    return group->items != NULL;
}

static inline void hg_arena_free(hg_arena *arena) {
    free(arena->links.items);
    hg_pool_free(&arena->pool);
}

#endif
