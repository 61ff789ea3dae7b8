/* Beside the tables of the plan's rows, `heading` has one row, `entries` one for each time that a
 * unit or a block was added, and `blocks` one for each block that a later run could go on from. */
#include "district/journal.h"

#include "base/file.h"

#include <cpl_vsi.h>
#include <errno.h>

static bool fail_to_write(const hg_journal *journal, int status, hg_error *error) {
    if (status == SQLITE_NOMEM) return HG_NO_MEMORY(error);
    int cause = status == SQLITE_FULL ? ENOSPC : sqlite3_system_errno(journal->database);
    return hg_file_fail_to_write(journal->output, cause != 0 ? cause : EIO, error);
}

static int take_count(void *user, int count, char **values, char **names) {
    (void)count, (void)names;
    *(size_t *)user = (size_t)strtoull(values[0], NULL, 10);
    return SQLITE_OK;
}

static void set_lasting(hg_journal *journal, size_t units, size_t blocks) {
    hg_unfinished_lock();
    journal->lasting = units;
    journal->lasting_blocks = blocks;
    if (blocks == 0)
        hg_error_set(&journal->kept, HG_OK,
                     "%zu of %zu units are kept in %s, and --resume goes on from them", units,
                     journal->own_count, journal->folder);
    else
        hg_error_set(&journal->kept, HG_OK,
                     "%zu of %zu units are kept in %s, with %zu blocks of the others, and --resume "
                     "goes on from them",
                     units, journal->own_count, journal->folder, blocks);
    journal->listed_file.kept = units + blocks > 0 ? journal->kept.message : NULL;
    hg_unfinished_unlock();
}

static size_t count_blocks(const hg_journal *journal) {
    size_t count = 0;
    sqlite3_exec(journal->database, "SELECT count(*) FROM blocks", take_count, &count, NULL);
    return count;
}

/* The job's own lock on the file stands in for SQLite's, which some network disks lack. With it
 * the write-ahead log needs no shared memory, and costs one flush for each unit. */
static int open_database(hg_journal *journal) {
    char unlocked_vfs[64];
    sqlite3_snprintf(sizeof unlocked_vfs, unlocked_vfs, "%s-none", sqlite3_vfs_find(NULL)->zName);
    /* The empty name gives a temporary database, and a leading "./" keeps a name from being taken
     * for a URI. */
    const char *lead = hg_word_starts(journal->path, "file:") ? "./" : "";
    char *name = sqlite3_mprintf("%s%s", lead, journal->is_virtual ? "" : journal->path);
    if (!name) return SQLITE_NOMEM;
    int status = sqlite3_open_v2(name, &journal->database,
                                 SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, unlocked_vfs);
    sqlite3_free(name);
    if (status != SQLITE_OK) return status;
    sqlite3_db_config(journal->database, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    return hg_sql_run(journal->database, "PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = %s",
                      journal->is_resumable ? "FULL" : "OFF");
}

static int take_heading(void *user, int count, char **values, char **names) {
    hg_journal *journal = user;
    (void)count, (void)names;
    journal->heading = hg_pool_text(&journal->pool, values[0], NULL);
    return journal->heading ? SQLITE_OK : SQLITE_NOMEM;
}

static long long entry_digest(uint64_t unit, const hg_plan *plan) {
    return hg_journal_rows_digest(plan) ^ (long long)unit;
}

/* The query stands on an entry, its unit and its digest. */
static int take_entry(hg_journal *journal, sqlite3_stmt *query) {
    int64_t entry = sqlite3_column_int64(query, 0);
    uint64_t unit = (uint64_t)sqlite3_column_int64(query, 1);
    hg_plan plan = {0};
    int status = hg_journal_rows_select(journal->database, entry, &plan);
    if (plan.failed) status = SQLITE_NOMEM;
    if (status == SQLITE_OK && entry_digest(unit, &plan) != sqlite3_column_int64(query, 2))
        status = SQLITE_CORRUPT;
    hg_plan_free(&plan);
    if (unit < journal->unit_count) journal->entries[unit] = entry;
    journal->lasting++;
    return status;
}

static int read_entries(hg_journal *journal) {
    sqlite3_stmt *query;
    int status = sqlite3_prepare_v2(
        journal->database, "SELECT entry, unit, digest FROM entries WHERE lasts", -1, &query, NULL);
    while (status == SQLITE_OK && sqlite3_step(query) == SQLITE_ROW)
        status = take_entry(journal, query);
    int last = sqlite3_finalize(query);
    return status != SQLITE_OK ? status : last;
}

/* Leaves the heading NULL if the file is no sound journal with today's fields. */
static int read_contents(hg_journal *journal) {
    int status = open_database(journal);
    if (status != SQLITE_OK) return status;
    char *query = sqlite3_mprintf("SELECT text FROM heading WHERE text NOT NULL AND form = %lld "
                                  "AND (SELECT * FROM pragma_quick_check(1)) = 'ok'",
                                  hg_journal_rows_form());
    if (!query) return SQLITE_NOMEM;
    status = sqlite3_exec(journal->database, query, take_heading, journal, NULL);
    sqlite3_free(query);
    if (status != SQLITE_OK || !journal->heading) return status;
    return read_entries(journal);
}

static bool take_file(hg_journal *journal, hg_error *error) {
    if (VSIMkdir(journal->folder, 0777) != 0 && errno != EEXIST)
        return hg_file_fail_to_create(journal->output, errno, error);
    if (!hg_os_lock_take(&journal->file_lock, journal->path))
        return HG_REFUSE(error,
                         "%s is being written by another run; wait for that or stop it, or name "
                         "another output",
                         journal->output);
    VSILFILE *trial = VSIFOpenL(journal->path, "ab");
    if (!trial) return hg_file_fail_to_create(journal->path, errno, error);
    VSIFCloseL(trial);
    hg_unfinished_add(&journal->listed_folder, journal->folder);
    hg_unfinished_add(&journal->listed_file, journal->path);
    /* Until it is read, an earlier run's journal may hold units. */
    if (hg_os_stat(journal->path).size > 0)
        journal->listed_file.kept = "the units of the earlier run are kept";
    return true;
}

bool hg_journal_open(hg_journal *journal, const char *output, size_t unit_count, size_t own_count,
                     bool is_resumable, hg_error *error) {
    omp_init_lock(&journal->lock);
    journal->output = output;
    journal->unit_count = unit_count;
    journal->own_count = own_count;
    journal->is_virtual = hg_word_starts(output, "/vsi");
    journal->is_resumable = is_resumable && !journal->is_virtual;
    journal->folder = hg_pool_format(&journal->pool, error, "%s.unfinished", output);
    journal->path = hg_pool_format(&journal->pool, error, "%s.unfinished/journal", output);
    if (!journal->folder || !journal->path) return false;
    if (!HG_POOL_ARRAY(&journal->pool, journal->entries, unit_count, error)) return false;
    hg_unfinished_lock();
    bool is_taken = take_file(journal, error);
    hg_unfinished_unlock();
    if (!is_taken) return false;
    int status = journal->listed_file.kept ? read_contents(journal) : SQLITE_OK;
    if (status == SQLITE_NOTADB || status == SQLITE_CORRUPT || status == SQLITE_ERROR) {
        journal->heading = NULL;
        journal->lasting = 0;
    } else if (status != SQLITE_OK) {
        return HG_FAIL(error, "%s cannot be read (%s); check the disk", journal->path,
                       sqlite3_errstr(status));
    }
    set_lasting(journal, journal->lasting, journal->heading ? count_blocks(journal) : 0);
    journal->is_read = true;
    return true;
}

/* The file is emptied and not removed, as it bears the lock. SQLite then drops its log. */
static int create_empty(hg_journal *journal, const char *heading) {
    sqlite3_close(journal->database);
    journal->database = NULL;
    VSILFILE *emptied = VSIFOpenL(journal->path, "wb");
    if (!emptied) return SQLITE_IOERR;
    VSIFCloseL(emptied);
    int status = open_database(journal);
    if (status != SQLITE_OK) return status;
    status = hg_sql_run(
        journal->database,
        "PRAGMA journal_mode = MEMORY; PRAGMA journal_mode = WAL; BEGIN; "
        "CREATE TABLE entries (entry INTEGER PRIMARY KEY, unit NOT NULL, lasts, digest); "
        "CREATE TABLE blocks (tract, block, entry, digest, PRIMARY KEY (tract, block)); "
        "CREATE TABLE lists (entry, list, bytes, PRIMARY KEY (entry, list)); "
        "CREATE TABLE heading AS SELECT %Q AS text, %lld AS form",
        heading, hg_journal_rows_form());
    if (status != SQLITE_OK) return status;
    status = hg_journal_rows_create(journal->database);
    if (status != SQLITE_OK) return status;
    return hg_sql_run(journal->database, "COMMIT");
}

bool hg_journal_restart(hg_journal *journal, const char *heading, hg_error *error) {
    set_lasting(journal, 0, 0);
    for (size_t i = 0; i < journal->unit_count; i++)
        journal->entries[i] = 0;
    hg_unfinished_lock();
    int status = create_empty(journal, heading);
    hg_unfinished_unlock();
    if (status != SQLITE_OK) return fail_to_write(journal, status, error);
    return true;
}

const char *hg_journal_clear_draft(hg_journal *journal, hg_error *error) {
    const char *path = hg_pool_format(&journal->pool, error, "%s/draft.gpkg", journal->folder);
    if (path) hg_unfinished_remove(path);
    return path;
}

/* A block's entry has the unit -1. `lasting` is the unit's plan if a later run may use it. */
static int add_entry(const hg_journal *journal, long long unit, const hg_plan *lasting,
                     int64_t *entry) {
    int status = hg_sql_run(
        journal->database, "INSERT INTO entries (unit, lasts, digest) VALUES (%lld, %d, %lld)",
        unit, lasting != NULL, lasting ? entry_digest((uint64_t)unit, lasting) : 0);
    *entry = sqlite3_last_insert_rowid(journal->database);
    return status;
}

/* The entries of one transaction follow each other. */
static int commit_units(hg_journal *journal, hg_group units, const hg_plan *plans, uint32_t tract,
                        bool lasts) {
    int64_t entry = 0;
    int status = hg_sql_run(journal->database, "BEGIN; DELETE FROM blocks WHERE tract = %u AND %d",
                            tract, lasts);
    for (size_t i = 0; status == SQLITE_OK && i < units.count; i++) {
        status = add_entry(journal, units.items[i], lasts ? &plans[i] : NULL, &entry);
        if (status == SQLITE_OK)
            status = hg_journal_rows_insert(journal->database, entry, &plans[i]);
    }
    if (status == SQLITE_OK) status = hg_sql_run(journal->database, "COMMIT");
    if (status != SQLITE_OK) return status;
    for (size_t i = units.count; i-- > 0;)
        journal->entries[units.items[i]] = entry--;
    set_lasting(journal, journal->lasting + (lasts ? units.count : 0), count_blocks(journal));
    return SQLITE_OK;
}

static int commit_block(hg_journal *journal, uint32_t tract, size_t block,
                        const hg_block_result *result) {
    int64_t entry;
    int status = hg_sql_run(journal->database,
                            "BEGIN; DELETE FROM blocks WHERE tract = %u AND block >= %lld", tract,
                            (long long)block);
    if (status != SQLITE_OK) return status;
    status = add_entry(journal, -1, NULL, &entry);
    if (status != SQLITE_OK) return status;
    status = hg_journal_block_insert(journal->database, entry, result);
    if (status != SQLITE_OK) return status;
    status =
        hg_sql_run(journal->database, "INSERT INTO blocks VALUES (%u, %lld, %lld, %lld); COMMIT",
                   tract, (long long)block, (long long)entry, hg_journal_block_digest(result));
    if (status == SQLITE_OK) set_lasting(journal, journal->lasting, count_blocks(journal));
    return status;
}

/* Takes back a transaction that failed, and lets other threads in. */
static bool end_writing(hg_journal *journal, int status, hg_error *error) {
    if (status != SQLITE_OK) {
        fail_to_write(journal, status, error);
        hg_sql_run(journal->database, "ROLLBACK");
    }
    omp_unset_lock(&journal->lock);
    return status == SQLITE_OK;
}

bool hg_journal_add(hg_journal *journal, hg_group units, const hg_plan *plans, uint32_t tract,
                    bool lasts, hg_error *error) {
    omp_set_lock(&journal->lock);
    return end_writing(
        journal, commit_units(journal, units, plans, tract, lasts && journal->is_resumable), error);
}

bool hg_journal_add_block(hg_journal *journal, const hg_tract *tract, size_t block,
                          const hg_block_result *result, hg_error *error) {
    if (!journal->is_resumable) return true;
    omp_set_lock(&journal->lock);
    return end_writing(journal, commit_block(journal, tract->index, block, result), error);
}

/* False if the block is not there, or is damaged. */
static bool read_block(hg_journal *journal, const hg_tract *tract, size_t block,
                       hg_block_result *result) {
    sqlite3_stmt *query;
    if (sqlite3_prepare_v2(journal->database,
                           "SELECT entry, digest FROM blocks WHERE tract = ? AND block = ?", -1,
                           &query, NULL) != SQLITE_OK)
        return false;
    sqlite3_bind_int64(query, 1, tract->index);
    sqlite3_bind_int64(query, 2, (int64_t)block);
    bool is_sound = sqlite3_step(query) == SQLITE_ROW &&
                    hg_journal_block_select(journal->database, sqlite3_column_int64(query, 0),
                                            result) == SQLITE_OK &&
                    hg_journal_block_digest(result) == sqlite3_column_int64(query, 1);
    sqlite3_finalize(query);
    return is_sound && !result->plan.failed &&
           result->units.count == tract->blocks[block].units.count;
}

bool hg_journal_read_blocks(hg_journal *journal, const hg_tract *tract, hg_tract_plan *plan,
                            hg_error *error) {
    while (plan->blocks.count + 1 < tract->block_count) {
        hg_block_result result = {.plan.unit_m = tract->inputs->terrain.frame.unit_m};
        if (!HG_RESERVE(&plan->blocks, 1, error)) return false;
        omp_set_lock(&journal->lock);
        bool is_read = read_block(journal, tract, plan->blocks.count, &result);
        omp_unset_lock(&journal->lock);
        if (!is_read) {
            hg_block_result_free(&result);
            break;
        }
        plan->blocks.items[plan->blocks.count++] = result;
    }
    return true;
}

bool hg_journal_has(hg_journal *journal, size_t unit) {
    omp_set_lock(&journal->lock);
    bool has = unit < journal->unit_count && journal->entries[unit] > 0;
    omp_unset_lock(&journal->lock);
    return has;
}

bool hg_journal_read(hg_journal *journal, size_t unit, hg_plan *plan, hg_error *error) {
    omp_set_lock(&journal->lock);
    int status = hg_journal_rows_select(journal->database, journal->entries[unit], plan);
    omp_unset_lock(&journal->lock);
    if (!hg_plan_check(plan, error)) return false;
    if (status != SQLITE_OK)
        return HG_FAIL(error, "%s cannot be read back; check the disk", journal->path);
    if (plan->units.count != 1 || !plan->units.items[0].unit_id || !plan->units.items[0].tract_id)
        return HG_FAIL(error, "%s is damaged; delete it and start again", journal->folder);
    plan->unit_id = plan->units.items[0].unit_id;
    return true;
}

void hg_journal_close(hg_journal *journal, bool is_needed) {
    if (!journal->output) return;
    sqlite3_close(journal->database);
    bool is_done = journal->is_read && !(is_needed && hg_journal_has_work(journal));
    hg_unfinished_lock();
    if (is_done) hg_unfinished_remove(journal->path);
    hg_os_lock_release(&journal->file_lock);
    if (is_done) VSIRmdir(journal->folder);
    hg_unfinished_drop(&journal->listed_file);
    hg_unfinished_drop(&journal->listed_folder);
    hg_unfinished_unlock();
    omp_destroy_lock(&journal->lock);
    hg_pool_free(&journal->pool);
    *journal = (hg_journal){0};
}
