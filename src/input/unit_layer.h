/* The file of the areas or points that `plan` or `locate` works on, and their ids. */
#ifndef HG_INPUT_UNIT_LAYER_H
#define HG_INPUT_UNIT_LAYER_H

#include "gis/vector/layer.h"

/* Reads the features that meet `where`, without projecting them. `crs` replaces the file's system.
 * Both may be NULL. */
bool hg_unit_layer_open(hg_layer *layer, const char *name, hg_layer_kind kind, const char *where,
                        const char *crs, hg_error *error);

typedef struct {
    const char *id;
    const char *remark; /* a warning if the id had to be changed, else NULL */
} hg_unit_name;

/* A name of its own for each feature: its value in either field, or its feature id if both are
 * NULL. */
hg_unit_name *hg_unit_layer_name(const hg_layer *layer, const char *group_field,
                                 const char *id_field, hg_pool *pool, hg_error *error);

/* Sets the error of a run whose units all failed, by the first one's id and fault, and is false. */
bool hg_unit_layer_refuse_all(const char *file, size_t count, const char *id, const char *fault,
                              hg_error *error);

#endif
