/* A plan or a shard's part of one, read back unit by unit as the rows that it was written from. */
#ifndef HG_DISTRICT_PART_H
#define HG_DISTRICT_PART_H

#include "district/shard.h"
#include "gis/vector/cursor.h"
#include "plan/plan_file.h"

/* Starts zeroed. */
typedef struct {
    const char *path;
    hg_rows facts;           /* the table `run` */
    const char *fingerprint; /* NULL if it stores none */
    bool is_shard;
    hg_shard shard;
    size_t unit_count; /* of the whole run */
    hg_pool pool;
} hg_part;

/* Reads only the facts, and keeps no file open. Free the part whether this worked or not. */
bool hg_part_open(hg_part *part, const char *path, hg_error *error);
void hg_part_free(hg_part *part);

/* Each by the layer's place in hg_plan_layers. */
bool hg_part_open_layer(hg_part *part, size_t index, hg_layer *layer, hg_error *error);
bool hg_part_read_table(hg_part *part, size_t index, hg_rows *rows, hg_error *error);

/* Refuses a file that was edited since it was written, or was written by `evaluate`. */
bool hg_part_check_unedited(hg_part *part, hg_error *error);

typedef struct {
    /* Gets each unit's rows, with its place among all the run's units. */
    bool (*take)(size_t unit, const hg_rows *rows, void *user, hg_error *error);
    void *user;
    hg_rows *notes; /* gains those about the whole run */
} hg_part_reader;

/* Refuses a file that was edited. */
bool hg_part_read(hg_part *part, hg_part_reader reader, hg_error *error);

#endif
