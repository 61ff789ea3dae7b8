/* Carries the fields that a user added to a layer over to the layer that replaces it. */
#ifndef HG_GIS_VECTOR_CARRY_H
#define HG_GIS_VECTOR_CARRY_H

#include "gis/vector/gpkg.h"

typedef enum {
    HG_FIELD_WRITTEN, /* the new layer has its own values */
    HG_FIELD_KEPT,    /* the new layer has the field, and takes the old values */
    HG_FIELD_ADDED
} hg_field_role;

enum { HG_MAX_KEYS = 3 };

typedef struct {
    const char *keys[HG_MAX_KEYS + 1]; /* the fields that tell a feature, if any do; then NULL */
    const char *figure; /* a field that is empty only in what the user drew, or NULL */
    bool goes_by_place; /* where the keys find none */
    bool is_output;     /* it is never read, so once it is edited any feature may be the user's */
} hg_carry_rule;

typedef struct {
    hg_carry_rule rule;
    /* Whether the field is the user's, though the new layer has one of that name for itself. */
    bool (*is_namesake)(const char *field, void *user);
    hg_field_role (*role_of)(const char *field, bool is_in_new_layer, void *user);
    /* The text that a key of an old feature has now. Its `unit_id` and `text` may be NULL, and so
     * may the result. */
    const char *(*key_now)(long long feature, const char *unit_id, const char *field,
                           const char *text, void *user);
    void *user;
    bool is_edited;
} hg_carry;

#define HG_DROPPED_PREFIX "dropped_"

/* From the layer `name` of an open dataset, if it has one, once the new layer has all its rows. A
 * feature whose shape or values would be lost goes whole into the layer dropped_NAME, and is
 * counted. */
bool hg_carry_layer(hg_gpkg *gpkg, void *dataset, const char *name, const hg_carry *carry,
                    size_t *dropped, hg_error *error);

/* The ids that the lines of a layer have now, where they were numbered anew. Starts zeroed. */
typedef struct {
    hg_names places;           /* in `ids`, by the old id */
    HG_LIST(const char *) ids; /* NULL for a line that has gone */
    hg_pool pool;
} hg_renumbering;

/* A line is the same if it ends at the same place. */
bool hg_renumbering_find(hg_renumbering *renumbering, const hg_gpkg *gpkg, void *dataset,
                         const char *layer, const char *field, hg_error *error);
void hg_renumbering_free(hg_renumbering *renumbering);

#endif
