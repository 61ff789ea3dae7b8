/* What the files of the planner's landings and lines share: ids, statuses and machines. */
#ifndef HG_INPUT_GIVEN_READER_H
#define HG_INPUT_GIVEN_READER_H

#include "base/names.h"
#include "input/import.h"
#include "input/unit_map.h"

typedef enum { HG_CANDIDATE, HG_REQUIRED, HG_FORBIDDEN } hg_given_status;

typedef struct {
    const hg_config *config;
    const hg_unit_map *units;
    const hg_roads *roads;
    bool only_given;
    hg_importer importer;
    hg_layer layer;        /* the file at hand, whole and in the working plane */
    size_t file_number;    /* from 1 */
    hg_names ids, written; /* all that are taken; those that this file holds */
    hg_pool *pool;         /* for what outlasts the file */
    hg_error *error;
} hg_given_reader;

/* An id of its own: the field's, or else `stem` and the feature id. */
bool hg_given_read_id(hg_given_reader *r, const hg_feature *feature, const char *stem,
                      const char **id);

bool hg_given_read_status(const hg_layer *layer, const hg_feature *feature, hg_given_status *status,
                          hg_error *error);

/* The configuration's spelling of a machine's name, or else `name` itself. */
const char *hg_given_machine_name(const hg_config *config, const char *name);

#endif
