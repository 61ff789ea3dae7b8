/* Puts a plan together from the units in its journal, in their own order whatever the order in
 * which they came. So a run gives the same plan whether it was whole, resumed or in shards. */
#ifndef HG_DISTRICT_ASSEMBLY_H
#define HG_DISTRICT_ASSEMBLY_H

#include "district/journal.h"
#include "district/overlaps.h"
#include "district/shard.h"
#include "district/tally.h"
#include "evaluate/carry.h"
#include "input/inputs.h"
#include "plan/plan_file.h"

/* Starts zeroed. */
typedef struct {
    hg_journal journal;
    hg_tally tally;

    /* To set before the first unit. */
    const hg_unit *sources; /* all of the run's, for their fields; NULL if the rows have those */
    const hg_stored_plan *stored; /* the plan that is evaluated, or NULL */
    hg_shard shard;
    bool is_part; /* its neighbours are missing, and so is the need for a unit that did not fail */

    hg_gpkg gpkg;
    hg_footprints footprints;
    size_t written;
    bool is_published;
} hg_assembly;

/* Refuses an output that may not be replaced, and opens its journal. */
bool hg_assembly_start(hg_assembly *assembly, const char *path, bool overwrite, size_t unit_count,
                       hg_error *error);

/* Goes on from the journal's units if `resume` is set and the headings agree, and else empties it.
 * Refuses to lose units unless the output may be overwritten. */
bool hg_assembly_take_up(hg_assembly *assembly, const char *heading, bool resume, hg_error *error);

/* Creates the draft, with the rows about the whole run. */
bool hg_assembly_begin(hg_assembly *assembly, hg_plan_shape shape, const hg_rows *run,
                       hg_error *error);

/* Writes the next unit if the journal has it, which `found` tells. For one thread at a time. */
bool hg_assembly_advance(hg_assembly *assembly, bool *found, hg_error *error);

/* Once all units are written. Refuses a run whose units all failed, by the name of their file. */
bool hg_assembly_publish(hg_assembly *assembly, const char *units_name, hg_error *error);

/* For a plan that is finished: removes a journal of the same run, which a kill may have left. */
void hg_assembly_tidy(hg_assembly *assembly, const char *path, const char *heading);

/* After a failure, adds to its message how to go on. */
void hg_assembly_explain(const hg_assembly *assembly, hg_error *error);
void hg_assembly_free(hg_assembly *assembly);

#endif
