/* What the planner's own landings and lines share: their files, ids, statuses and machines. */
#ifndef HG_INPUT_GIVEN_H
#define HG_INPUT_GIVEN_H

#include "base/names.h"
#include "input/inputs.h"

typedef struct {
    hg_inputs *inputs;
    hg_layer layer;
    size_t file_number;    /* from 1 */
    hg_names ids, written; /* all that are taken; those that this file holds */
    hg_error *error;
} hg_given_loader;

/* Hands each file of the option to `take`, with all its features in the working plane. */
bool hg_given_load(hg_inputs *inputs, hg_option option, hg_layer_kind kind,
                   bool (*take)(hg_given_loader *), hg_error *error);

/* An id of its own: the field's, or else `stem` and the feature id. */
bool hg_given_read_id(hg_given_loader *l, const hg_feature *feature, const char *stem,
                      const char **id);

/* The configuration's spelling of a machine's name, or else `name` itself. */
const char *hg_given_machine_name(const hg_config *config, const char *name);

#endif
