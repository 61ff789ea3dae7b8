/* The steps that the readers of a plan's file share. */
#ifndef HG_PLAN_READING_H
#define HG_PLAN_READING_H

#include "plan/file.h"

typedef enum {
    HG_READ_EXACT,   /* to be written again */
    HG_READ_BOUNDED, /* to be shown: a number that is too large is null */
    HG_READ_TYPED    /* as an input: text is trimmed, and a number may be given as text */
} hg_value_reading;

/* `polygon_kind` is how a layer of polygons is opened. */
bool hg_plan_open_layer(hg_layer *layer, const char *path, hg_layer_id id,
                        hg_layer_kind polygon_kind, hg_pool *pool, hg_error *error);

/* Brings one of the file's layers from this system into its frame. */
bool hg_plan_project_layer(hg_plan_file *file, hg_layer_id id, const hg_crs *crs,
                           hg_notes *warnings, hg_error *error);

/* Adds a row with the feature's values, which has the feature as its shape. */
bool hg_plan_read_feature(hg_plan_file *file, hg_plan *plan, hg_layer_id id,
                          const hg_feature *feature, hg_value_reading reading, hg_error *error);

/* Refuses a plan whose figures no longer fit its features, and names what was edited. An edit
 * leaves the figures as they were, and on paper they would pass for the new ones. */
bool hg_plan_check_consistency(const hg_plan_file *file, hg_error *error);

#endif
