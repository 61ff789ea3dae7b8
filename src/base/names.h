/* A hash table from names to indexes. Starts zeroed, and borrows the names.
 * A problem file needs two lookups a line, for which CPLHashSet takes nearly twice as long. */
#ifndef HG_BASE_NAMES_H
#define HG_BASE_NAMES_H

#include "base/memory.h"

#define HG_NONE UINT32_MAX

typedef struct {
    struct hg_name *slots;
    size_t count, capacity;
} hg_names;

/* HG_NONE for a name that is not there. */
uint32_t hg_names_find(const hg_names *names, const char *name);

/* The name must be new. */
bool hg_names_add(hg_names *names, const char *name, uint32_t index, hg_error *error);
void hg_names_free(hg_names *names);

#endif
