/* Growing lists, and pools whose allocations are freed together. Both start zeroed. */
#ifndef HG_BASE_MEMORY_H
#define HG_BASE_MEMORY_H

#include "base/error.h"

#include <stdint.h>
#include <stdlib.h>

#define HG_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Free a list with free(list.items). */
#define HG_LIST(type)                                                                              \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

/* Makes room for `more` items after the last. */
#define HG_RESERVE(list, more, error)                                                              \
    (((list)->items && (list)->capacity - (list)->count >= (more)) ||                              \
     (hg_list_grow(&(list)->items, &(list)->capacity, (list)->count + (more),                      \
                   sizeof *(list)->items, error) &&                                                \
      (list)->items))

#define HG_APPEND(list, item, error)                                                               \
    (HG_RESERVE(list, 1, error) && ((list)->items[(list)->count++] = (item), true))

/* Gives back the room after the last item. */
#define HG_TRIM(list)                                                                              \
    hg_list_trim(&(list)->items, &(list)->capacity, (list)->count, sizeof *(list)->items)

/* `items` is the address of the list's pointer. */
bool hg_list_grow(void *items, size_t *capacity, size_t wanted, size_t size, hg_error *error);
void hg_list_trim(void *items, size_t *capacity, size_t count, size_t size);

/* qsort that accepts an empty list. `compare` must not tie, or the order depends on the system. */
void hg_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));

#define HG_ORDER(a, b) (((a) > (b)) - ((a) < (b)))

typedef struct {
    union hg_allocation *last;
} hg_pool;

/* Zeroed; not NULL for a count of 0. */
void *hg_pool_alloc(hg_pool *pool, size_t count, size_t size, hg_error *error);
void *hg_pool_copy(hg_pool *pool, const void *items, size_t count, size_t size, hg_error *error);
char *hg_pool_text(hg_pool *pool, const char *text, hg_error *error);

/* Points `array` at `count` zeroed items, and is true if it could. */
#define HG_POOL_ARRAY(pool, array, count, error)                                                   \
    (((array) = hg_pool_alloc(pool, count, sizeof *(array), error)) != NULL)

/* The same for items that are written before they are read. Those that never are take no memory. */
void *hg_pool_room(hg_pool *pool, size_t count, size_t size, hg_error *error);
#define HG_POOL_ROOM(pool, array, count, error)                                                    \
    (((array) = hg_pool_room(pool, count, sizeof *(array), error)) != NULL)

void hg_pool_free(hg_pool *pool);

#endif
