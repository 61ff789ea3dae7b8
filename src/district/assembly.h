/* Puts a plan together from the units in its journal, in their own order whatever the order in
 * which they came. So a run gives the same plan whether it was whole, resumed or in shards. */
#ifndef HG_DISTRICT_ASSEMBLY_H
#define HG_DISTRICT_ASSEMBLY_H

#include "district/journal.h"
#include "plan/file.h"
#include "plan/totals.h"

/* The landings, spurs and cableways of the units so far. Starts zeroed. */
typedef struct {
    HG_LIST(struct hg_footprint) units;
    hg_pool pool;
} hg_footprints;

/* Adds a warning for each earlier unit of another tract that this one runs into, and keeps what
 * later ones need. */
bool hg_footprints_add(hg_footprints *footprints, const hg_plan *plan, hg_notes *warnings,
                       hg_error *error);
void hg_footprints_free(hg_footprints *footprints);

/* Starts zeroed but for the first two members, and must not move. */
typedef struct {
    hg_plan_totals *totals; /* gains all that is written */
    bool is_part;           /* a shard's: it lacks its neighbours, and all its units may fail */

    hg_journal journal;
    hg_plan_writer writer;
    hg_footprints footprints;
    hg_unique_ids ids;
    hg_group units; /* its own, by their places among the run's */
    size_t written; /* how many of them */
} hg_assembly;

/* How a run treats an earlier output, and the units in an earlier run's journal. */
typedef struct {
    const char *path;
    size_t unit_count;   /* of the whole run */
    hg_group units;      /* those of this plan, which must outlast the assembly */
    const char *heading; /* all that must agree for the units of an earlier run to be taken up */
    bool overwrite, resume;
    bool is_resumable; /* a later run may take up this one's units */
} hg_assembly_request;

/* Refuses an output that may not be replaced. Goes on from the journal's units, or else empties it;
 * but refuses to lose units unless the output may be overwritten. */
bool hg_assembly_start(hg_assembly *assembly, hg_assembly_request request, hg_error *error);

/* Creates the draft, and writes the rows about the whole run. Removes the notes from `run`. */
bool hg_assembly_begin(hg_assembly *assembly, hg_plan_setup setup, hg_plan *run, hg_error *error);

/* Whether the journal has the unit that is to be written next. */
bool hg_assembly_has_next(hg_assembly *assembly);

/* Writes that unit. For one thread at a time. */
bool hg_assembly_write_next(hg_assembly *assembly, hg_unit_source source, hg_error *error);

/* Once all units are written, writes the warnings about the whole run. Refuses a run whose units
 * all failed, by the name of their file. */
bool hg_assembly_finish(hg_assembly *assembly, const char *units_name, hg_error *error);

/* Adds warnings about the whole run after that. */
bool hg_assembly_add_warnings(hg_assembly *assembly, const hg_notes *warnings, hg_error *error);

/* Puts the plan in its place, and removes the journal. */
bool hg_assembly_publish(hg_assembly *assembly, hg_error *error);
void hg_assembly_free(hg_assembly *assembly);

#endif
