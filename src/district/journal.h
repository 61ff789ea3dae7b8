/* Keeps each block of a tract on the disk from the moment it is finished, and at last the plans of
 * the tract's units, in an SQLite database in the folder OUTPUT.unfinished. A block or a tract is
 * one transaction, so a kill or a full disk leaves it whole or not at all. */
#ifndef HG_DISTRICT_JOURNAL_H
#define HG_DISTRICT_JOURNAL_H

#include "pipeline/tract.h"

#include <omp.h>
#include <sqlite3.h>

/* Starts zeroed, and must not move. */
typedef struct {
    const char *output, *folder, *path;
    const char *heading;   /* what the run was started with; NULL if there is none yet */
    size_t lasting;        /* how many units a later run could go on from */
    size_t lasting_blocks; /* and how many blocks of unfinished tracts */

    size_t unit_count, own_count; /* of the whole run, and of this shard */
    int64_t *entries;             /* by unit: the number of its entry, or 0 if it has none */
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
bool hg_journal_open(hg_journal *journal, const char *output, size_t unit_count, size_t own_count,
                     bool is_resumable, hg_error *error);

static inline bool hg_journal_has_work(const hg_journal *journal) {
    return journal->lasting + journal->lasting_blocks > 0;
}

/* Forgets all units. */
bool hg_journal_restart(hg_journal *journal, const char *heading, hg_error *error);

/* The path for the plan's draft, cleared of an earlier run's. */
const char *hg_journal_clear_draft(hg_journal *journal, hg_error *error);

/* The functions from here to hg_journal_close may be called from any thread. */

/* The plans of some units, in place of the blocks of their tract, which may be HG_NONE. */
bool hg_journal_add(hg_journal *journal, hg_group units, const hg_plan *plans, uint32_t tract,
                    bool lasts, hg_error *error);
bool hg_journal_has(hg_journal *journal, size_t unit);
bool hg_journal_read(hg_journal *journal, size_t unit, hg_plan *plan, hg_error *error);

/* Adds a block in place of it and of those after it. */
bool hg_journal_add_block(hg_journal *journal, const hg_tract *tract, size_t block,
                          const hg_block_result *result, hg_error *error);

/* Adds the tract's blocks to the plan, as far as they are there and sound. */
bool hg_journal_read_blocks(hg_journal *journal, const hg_tract *tract, hg_tract_plan *plan,
                            hg_error *error);

/* Removes the journal and its folder, unless it has lasting work that is still needed. */
void hg_journal_close(hg_journal *journal, bool is_needed);

/* For src/district/journal*.c: a plan's rows in SQLite, with a table for each layer and a column
 * for each field. Each function that gives an int returns SQLite's status. */

/* A number that changes with the layers and fields, and with the processor's byte order. */
long long hg_journal_rows_form(void);

/* Of all that is stored of the rows. SQLite's own check does not see a changed value. */
long long hg_journal_rows_digest(const hg_plan *plan);

/* Runs statements, which are formatted as by sqlite3_mprintf. */
int hg_sql_run(sqlite3 *database, const char *format, ...);

int hg_journal_rows_create(sqlite3 *database);

/* `entry` tells one plan's rows from those of the others. */
int hg_journal_rows_insert(sqlite3 *database, int64_t entry, const hg_plan *plan);
int hg_journal_rows_select(sqlite3 *database, int64_t entry, hg_plan *plan);

/* The same for a block's result, whose lists go into the table `lists`. */
int hg_journal_block_insert(sqlite3 *database, int64_t entry, const hg_block_result *result);
int hg_journal_block_select(sqlite3 *database, int64_t entry, hg_block_result *result);
long long hg_journal_block_digest(const hg_block_result *result);

#endif
