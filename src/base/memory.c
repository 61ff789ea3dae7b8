#include "base/memory.h"

#include <string.h>

union hg_allocation {
    union hg_allocation *previous;
    long double alignment;
};

bool hg_list_grow(void *items, size_t *capacity, size_t wanted, size_t size, hg_error *error) {
    size_t grown = *capacity + *capacity / 2 + 4;
    if (grown < wanted) grown = wanted;
    void *block;
    memcpy(&block, items, sizeof block);
    block = grown <= SIZE_MAX / size ? realloc(block, grown * size) : NULL;
    if (!block) return HG_NO_MEMORY(error);
    memcpy(items, &block, sizeof block);
    *capacity = grown;
    return true;
}

void hg_list_trim(void *items, size_t *capacity, size_t count, size_t size) {
    void *block;
    memcpy(&block, items, sizeof block);
    block = count > 0 ? realloc(block, count * size) : NULL;
    if (!block) return;
    memcpy(items, &block, sizeof block);
    *capacity = count;
}

void hg_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
    if (count > 1) qsort(items, count, size, compare);
}

/* A large array starts a line of the cache, so that no vector in it lies across two. */
static void *add_block(hg_pool *pool, size_t count, size_t size, bool is_zeroed, hg_error *error) {
    enum { CACHE_LINE = 64, LARGE = 256 };
    union hg_allocation *block = NULL;
    size_t bytes = count * size, spare = bytes >= LARGE ? CACHE_LINE : 0;
    if (count <= (SIZE_MAX - sizeof *block - CACHE_LINE) / size) {
        bytes += sizeof *block + spare;
        block = is_zeroed ? calloc(1, bytes) : malloc(bytes);
    }
    if (!block) {
        (void)HG_NO_MEMORY(error);
        return NULL;
    }
    block->previous = pool->last;
    pool->last = block;
    return (char *)(block + 1) + (spare > 0 ? -(uintptr_t)(block + 1) % CACHE_LINE : 0);
}

void *hg_pool_alloc(hg_pool *pool, size_t count, size_t size, hg_error *error) {
    return add_block(pool, count, size, true, error);
}

void *hg_pool_room(hg_pool *pool, size_t count, size_t size, hg_error *error) {
    return add_block(pool, count, size, false, error);
}

void *hg_pool_copy(hg_pool *pool, const void *items, size_t count, size_t size, hg_error *error) {
    void *copy = hg_pool_room(pool, count, size, error);
    if (copy && count > 0) memcpy(copy, items, count * size);
    return copy;
}

char *hg_pool_text(hg_pool *pool, const char *text, hg_error *error) {
    return hg_pool_copy(pool, text, strlen(text) + 1, 1, error);
}

void hg_pool_free(hg_pool *pool) {
    while (pool->last) {
        union hg_allocation *block = pool->last;
        pool->last = block->previous;
        free(block);
    }
}
