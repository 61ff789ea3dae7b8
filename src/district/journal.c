/* Beside the tables of journal_rows.c, `heading` has one row, and `entries` one for each time that
 * a unit was added. */
#include "district/journal.h"

#include "base/file.h"

#include <cpl_vsi.h>
#include <errno.h>

static bool fail_to_write(const hg_journal *journal, int status, hg_error *error) {
    if (status == SQLITE_NOMEM) return HG_NO_MEMORY(error);
    int cause = status == SQLITE_FULL ? ENOSPC : sqlite3_system_errno(journal->database);
    return hg_file_fail_to_write(journal->output, cause != 0 ? cause : EIO, error);
}

static void set_lasting(hg_journal *journal, size_t count) {
    hg_unfinished_lock();
    journal->lasting = count;
    hg_error_set(&journal->kept, HG_OK,
                 "%zu of %zu units are kept in %s, and --resume goes on from them", count,
                 journal->unit_count, journal->folder);
    journal->listed_file.kept = count > 0 ? journal->kept.message : NULL;
    hg_unfinished_unlock();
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

static int take_entry(void *user, int count, char **values, char **names) {
    hg_journal *journal = user;
    (void)count, (void)names;
    unsigned long long unit = strtoull(values[1], NULL, 10);
    if (unit < journal->unit_count) journal->entries[unit] = strtoll(values[0], NULL, 10);
    journal->lasting++;
    return SQLITE_OK;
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
    return sqlite3_exec(journal->database, "SELECT entry, unit FROM entries WHERE lasts",
                        take_entry, journal, NULL);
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

bool hg_journal_open(hg_journal *journal, const char *output, size_t unit_count, bool is_resumable,
                     hg_error *error) {
    omp_init_lock(&journal->lock);
    journal->output = output;
    journal->unit_count = unit_count;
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
    set_lasting(journal, journal->lasting);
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
    status = hg_sql_run(journal->database,
                        "PRAGMA journal_mode = MEMORY; PRAGMA journal_mode = WAL; BEGIN; "
                        "CREATE TABLE entries (entry INTEGER PRIMARY KEY, unit NOT NULL, lasts); "
                        "CREATE TABLE heading AS SELECT %Q AS text, %lld AS form",
                        heading, hg_journal_rows_form());
    if (status != SQLITE_OK) return status;
    status = hg_journal_rows_create(journal->database);
    if (status != SQLITE_OK) return status;
    return hg_sql_run(journal->database, "COMMIT");
}

bool hg_journal_restart(hg_journal *journal, const char *heading, hg_error *error) {
    set_lasting(journal, 0);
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

static int commit_unit(hg_journal *journal, size_t unit, const hg_plan *plan) {
    bool lasts = journal->is_resumable && plan->units.items[0].status != HG_UNIT_FAILED;
    int status =
        hg_sql_run(journal->database, "BEGIN; INSERT INTO entries (unit, lasts) VALUES (%lld, %d)",
                   (long long)unit, lasts);
    if (status != SQLITE_OK) return status;
    int64_t entry = sqlite3_last_insert_rowid(journal->database);
    status = hg_journal_rows_insert(journal->database, entry, plan);
    if (status != SQLITE_OK) return status;
    status = hg_sql_run(journal->database, "COMMIT");
    if (status != SQLITE_OK) return status;
    journal->entries[unit] = entry;
    set_lasting(journal, journal->lasting + lasts);
    return SQLITE_OK;
}

bool hg_journal_add(hg_journal *journal, size_t unit, const hg_plan *plan, hg_error *error) {
    if (!hg_plan_check(plan, error)) return false;
    omp_set_lock(&journal->lock);
    int status = commit_unit(journal, unit, plan);
    if (status != SQLITE_OK) {
        fail_to_write(journal, status, error);
        hg_sql_run(journal->database, "ROLLBACK");
    }
    omp_unset_lock(&journal->lock);
    return status == SQLITE_OK;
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
    if (plan->units.count != 1 || !plan->units.items[0].unit_id)
        return HG_FAIL(error, "%s is damaged; delete it and start again", journal->folder);
    plan->unit_id = plan->units.items[0].unit_id;
    return true;
}

void hg_journal_close(hg_journal *journal, bool is_needed) {
    if (!journal->output) return;
    sqlite3_close(journal->database);
    bool is_done = journal->is_read && !(is_needed && journal->lasting > 0);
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
