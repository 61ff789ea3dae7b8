/* Keeps each unit's plan on the disk from the moment it is finished, in an SQLite database in the
 * folder OUTPUT.unfinished. A unit is one transaction, so a kill or a full disk leaves it whole or
 * not at all. */
#ifndef HG_DISTRICT_JOURNAL_H
#define HG_DISTRICT_JOURNAL_H

#include "plan/plan.h"

#include <omp.h>
#include <sqlite3.h>

/* Starts zeroed, and must not move. */
typedef struct {
    const char *output, *folder, *path;
    const char *heading; /* what the run was started with; NULL if there is none yet */
    size_t lasting;      /* how many units a later run could go on from */

    size_t unit_count;
    int64_t *entries; /* by unit: the number of its entry, or 0 if it has none */
    struct sqlite3 *database;
    bool is_virtual;   /* the output is one of GDAL's virtual files, which SQLite cannot reach */
    bool is_resumable; /* its units may last */
    bool is_read;      /* so it is known whether it may be removed */
    hg_os_lock file_lock;
    hg_unfinished listed_folder, listed_file;
    hg_error kept; /* tells the user of the lasting units */
    omp_lock_t lock;
    hg_pool pool;
} hg_journal;

/* Takes the output's journal for this job alone, and reads what an earlier run left in it. One that
 * is damaged, or of another form, counts as empty. Units last only if `is_resumable` is set. */
bool hg_journal_open(hg_journal *journal, const char *output, size_t unit_count, bool is_resumable,
                     hg_error *error);

/* Forgets all units. */
bool hg_journal_restart(hg_journal *journal, const char *heading, hg_error *error);

/* The path for the plan's draft, cleared of an earlier run's. */
const char *hg_journal_clear_draft(hg_journal *journal, hg_error *error);

/* These three may be called from any thread. A failed unit does not last, as its cause may be a
 * passing one, such as a lack of memory. */
bool hg_journal_add(hg_journal *journal, size_t unit, const hg_plan *plan, hg_error *error);
bool hg_journal_has(hg_journal *journal, size_t unit);
bool hg_journal_read(hg_journal *journal, size_t unit, hg_plan *plan, hg_error *error);

/* Removes the journal and its folder, unless it has lasting units that are still needed. */
void hg_journal_close(hg_journal *journal, bool is_needed);

/* A plan's rows in SQLite: a table for each layer, and a column for each field. Each function but
 * the first returns SQLite's status.
 * A number that changes with the layers and fields, and with the processor's byte order. */
long long hg_journal_rows_form(void);

/* Runs statements, which are formatted as by sqlite3_mprintf. */
int hg_sql_run(sqlite3 *database, const char *format, ...);

int hg_journal_rows_create(sqlite3 *database);

/* `entry` tells one plan's rows from those of the others. */
int hg_journal_rows_insert(sqlite3 *database, int64_t entry, const hg_plan *plan);
int hg_journal_rows_select(sqlite3 *database, int64_t entry, hg_plan *plan);

#endif
