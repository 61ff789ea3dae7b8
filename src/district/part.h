/* What tells one run from another, and a finished plan or part that is read back. */
#ifndef HG_DISTRICT_PART_H
#define HG_DISTRICT_PART_H

#include "input/inputs.h"
#include "plan/format.h"

/* All that decides a plan, as lines of a name and a value: the program, the options, and digests of
 * the configuration and of each input. Paths, threads and the shard are no part of it.
 * NULL after a failure. */
const char *hg_fingerprint_take(const hg_inputs *inputs, hg_pool *pool, hg_error *error);

/* The names whose lines differ, as a list for a message; empty if none does. */
typedef struct {
    char text[1024];
} hg_differences;

hg_differences hg_fingerprint_compare(const char *first, const char *second);
void hg_differences_add(hg_differences *names, const char *name);

/* Which inputs are no longer those that a stored plan was made with. Each function compares the
 * stored fingerprint with today's. `flag` is an option's name without its dashes. */
bool hg_changes_has_same_data(const char *stored, const char *now, const char *flag);
bool hg_changes_has_same_inputs(const char *stored, const char *now, const hg_settings *settings);
void hg_changes_warn(const char *stored, const char *now, const hg_settings *settings,
                     hg_notes *warnings);

/* A finished plan, or a shard's part of one, read back unit by unit in today's format.
 * Starts zeroed. */
typedef struct {
    const char *path;
    hg_plan_format format;   /* in which it was written */
    hg_plan facts;           /* the table `run` */
    const char *fingerprint; /* NULL if it stores none */
    hg_shard_setting shard;
    size_t unit_count; /* of the whole run */
    hg_indexes units;  /* its own, by their places among those */
} hg_part;

/* Reads only the facts, and keeps no file open. Free the part whether this worked or not. */
bool hg_part_open(hg_part *part, const char *path, hg_error *error);
void hg_part_free(hg_part *part);

/* Refuses a file that was edited since it was written, or was written by `evaluate`. */
bool hg_part_check_unedited(const hg_part *part, hg_error *error);

/* Gets a unit's place among all the run's units, its plan, and its feature in the layer `units`,
 * whose record it may take over. */
typedef bool (*hg_part_unit_fn)(size_t unit, const hg_plan *plan, hg_feature *feature, void *user,
                                hg_error *error);

/* Hands each unit to `take`, and adds the notes about the whole run to `run`. Refuses a file that
 * was edited. */
bool hg_part_read(const hg_part *part, hg_part_unit_fn take, void *user, hg_plan *run,
                  hg_error *error);

/* A run's tracts are dealt to its shards in turn, so that each shard gets ground of every kind. */
static inline bool hg_shard_has_tract(hg_shard_setting shard, size_t tract) {
    return tract % shard.count == shard.index;
}

#define HG_SHARD_UNITS_KEY "shard_units"

/* Adds the fact that tells `merge` which of the run's units a shard has. */
void hg_part_describe(hg_plan *run, hg_group units);

#endif
