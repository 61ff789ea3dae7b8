/* Keeps each unit's rows on the disk from the moment it is finished, in the folder
 * OUTPUT.unfinished. A record that a kill or a full disk has cut short is passed over. */
#ifndef HG_DISTRICT_JOURNAL_H
#define HG_DISTRICT_JOURNAL_H

#include "base/hold.h"
#include "base/rows.h"
#include "base/unfinished.h"

#include <omp.h>

/* Starts zeroed, and must not move. */
typedef struct {
    const char *output, *folder, *path;
    const char *heading; /* what the run was started with; NULL if there is none yet */
    size_t lasting;      /* how many units a later run could go on from */

    size_t unit_count;
    uint64_t *offsets, end; /* by unit; 0 for one that it lacks */
    void *file;
    hg_hold hold;
    hg_unfinished listed_folder, listed_file;
    hg_error kept; /* tells the user of the lasting units */
    omp_lock_t lock;
    hg_pool pool;
} hg_journal;

/* Takes the output's journal for this job alone, and reads what an earlier run left in it. */
bool hg_journal_open(hg_journal *journal, const char *output, size_t unit_count, hg_error *error);

/* Forgets all units. */
bool hg_journal_restart(hg_journal *journal, const char *heading, hg_error *error);

/* The path for the plan's draft, cleared of an earlier run's. */
const char *hg_journal_draft_path(hg_journal *journal, hg_error *error);
void hg_journal_remove_draft(hg_journal *journal);

/* These three may be called from any thread. A unit that does not last is only for this run. */
bool hg_journal_add(hg_journal *journal, size_t unit, const hg_rows *rows, bool lasts,
                    hg_error *error);
bool hg_journal_has(hg_journal *journal, size_t unit);
bool hg_journal_read(hg_journal *journal, size_t unit, hg_rows *rows, hg_error *error);

/* Removes the journal and its folder, unless it has lasting units that are still needed. */
void hg_journal_close(hg_journal *journal, bool is_needed);

#endif
