/* The file is a series of records: first the heading, then units in the order they were finished.
 * It is in the processor's own byte order, as it lives only until its run is done. */
#include "district/journal.h"

#include "base/digest.h"
#include "base/file.h"

#include <cpl_conv.h>
#include <cpl_vsi.h>
#include <errno.h>

static const char DRAFT[] = "draft.gpkg";

enum { HEADING = 0x48474A31, LASTING_UNIT, PASSING_UNIT };

typedef struct {
    uint32_t kind, unit;
    uint64_t size;
    hg_digest digest; /* of the above and the `size` bytes that follow */
} record;

static hg_digest digest_of(const record *r, const hg_text *bytes) {
    hg_digest digest = 0;
    hg_digest_bytes(&digest, r, offsetof(record, digest));
    hg_digest_bytes(&digest, hg_text_get(bytes), bytes->count);
    return digest;
}

static bool fail_to_write(const hg_journal *journal, hg_error *error) {
    return hg_file_fail_to_write(journal->output, errno, error);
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

/* False if the record is not whole; for want of memory, `bytes` has failed as well. */
static bool read_record(hg_journal *journal, uint64_t offset, record *r, hg_text *bytes) {
    hg_text_clear(bytes);
    if (VSIFSeekL(journal->file, offset, SEEK_SET) != 0 ||
        VSIFReadL(r, sizeof *r, 1, journal->file) != 1)
        return false;
    char chunk[1 << 14];
    while (bytes->count < r->size && !bytes->failed) {
        size_t wanted =
            r->size - bytes->count < sizeof chunk ? r->size - bytes->count : sizeof chunk;
        if (VSIFReadL(chunk, 1, wanted, journal->file) != wanted) return false;
        hg_text_bytes(bytes, chunk, wanted);
    }
    return !bytes->failed && r->digest == digest_of(r, bytes);
}

static bool scan(hg_journal *journal, hg_error *error) {
    hg_text bytes = {0};
    record r;
    if (read_record(journal, 0, &r, &bytes) && r.kind == HEADING) {
        journal->heading = hg_pool_text(&journal->pool, hg_text_get(&bytes), error);
        bytes.failed = !journal->heading;
        journal->end = sizeof r + r.size;
    }
    for (; journal->heading && read_record(journal, journal->end, &r, &bytes);
         journal->end += sizeof r + r.size) {
        journal->lasting += r.kind == LASTING_UNIT;
        if (r.kind == LASTING_UNIT && r.unit < journal->unit_count)
            journal->offsets[r.unit] = journal->end;
    }
    bool ok = !bytes.failed || HG_NO_MEMORY(error);
    hg_text_free(&bytes);
    return ok;
}

static bool take_file(hg_journal *journal, const char *path, hg_error *error) {
    if (VSIMkdir(journal->folder, 0777) != 0 && errno != EEXIST)
        return hg_file_fail_to_create(journal->output, errno, error);
    if (!hg_hold_take(&journal->hold, path))
        return HG_REFUSE(error,
                         "%s is being written by another run; wait for that or stop it, or name "
                         "another output",
                         journal->output);
    journal->file = VSIFOpenL(path, hg_file_exists(path) ? "r+b" : "w+b");
    if (!journal->file) return hg_file_fail_to_create(path, errno, error);
    hg_unfinished_add(&journal->listed_folder, journal->folder);
    hg_unfinished_add(&journal->listed_file, path);
    /* Until it is read, an earlier run's journal may hold units. */
    VSIFSeekL(journal->file, 0, SEEK_END);
    if (VSIFTellL(journal->file) > 0)
        journal->listed_file.kept = "the units of the earlier run are kept";
    return true;
}

bool hg_journal_open(hg_journal *journal, const char *output, size_t unit_count, hg_error *error) {
    hg_pool *pool = &journal->pool;
    omp_init_lock(&journal->lock);
    journal->output = output;
    journal->unit_count = unit_count;
    journal->folder = hg_pool_format(pool, error, "%s.unfinished", output);
    const char *path = hg_pool_format(pool, error, "%s.unfinished/journal", output);
    if (!journal->folder || !path || !HG_POOL_ARRAY(pool, journal->offsets, unit_count, error))
        return false;
    hg_unfinished_lock();
    bool is_taken = take_file(journal, path, error);
    hg_unfinished_unlock();
    if (!is_taken || !scan(journal, error)) return false;
    set_lasting(journal, journal->lasting);
    journal->path = path; /* only now is it known whether it may be removed */
    return true;
}

/* At `end`, and so over whatever an earlier failure left there. */
static bool append(hg_journal *journal, record r, const hg_text *bytes, hg_error *error) {
    if (bytes->failed) return HG_NO_MEMORY(error);
    r.size = bytes->count;
    r.digest = digest_of(&r, bytes);
    if (VSIFSeekL(journal->file, journal->end, SEEK_SET) != 0 ||
        VSIFWriteL(&r, sizeof r, 1, journal->file) != 1 ||
        VSIFWriteL(hg_text_get(bytes), 1, bytes->count, journal->file) != bytes->count ||
        VSIFFlushL(journal->file) != 0 || (r.kind == LASTING_UNIT && !hg_hold_sync(&journal->hold)))
        return fail_to_write(journal, error);
    journal->end += sizeof r + r.size;
    return true;
}

bool hg_journal_restart(hg_journal *journal, const char *heading, hg_error *error) {
    if (VSIFTruncateL(journal->file, 0) != 0) return fail_to_write(journal, error);
    journal->end = 0;
    set_lasting(journal, 0);
    for (size_t i = 0; i < journal->unit_count; i++)
        journal->offsets[i] = 0;
    hg_text bytes = {0};
    hg_text_add(&bytes, heading);
    bool ok = append(journal, (record){.kind = HEADING}, &bytes, error) &&
              (journal->heading = hg_pool_text(&journal->pool, heading, error)) != NULL;
    hg_text_free(&bytes);
    return ok;
}

void hg_journal_remove_draft(hg_journal *journal) {
    hg_unfinished_remove(CPLFormFilename(journal->folder, DRAFT, NULL));
}

const char *hg_journal_draft_path(hg_journal *journal, hg_error *error) {
    hg_journal_remove_draft(journal);
    return hg_pool_format(&journal->pool, error, "%s/%s", journal->folder, DRAFT);
}

bool hg_journal_add(hg_journal *journal, size_t unit, const hg_rows *rows, bool lasts,
                    hg_error *error) {
    omp_set_lock(&journal->lock);
    uint64_t offset = journal->end;
    record r = {.kind = lasts ? LASTING_UNIT : PASSING_UNIT, .unit = (uint32_t)unit};
    bool ok = append(journal, r, &rows->bytes, error);
    if (ok) {
        journal->offsets[unit] = offset;
        set_lasting(journal, journal->lasting + lasts);
    }
    omp_unset_lock(&journal->lock);
    return ok;
}

bool hg_journal_has(hg_journal *journal, size_t unit) {
    omp_set_lock(&journal->lock);
    bool has = unit < journal->unit_count && journal->offsets[unit] > 0;
    omp_unset_lock(&journal->lock);
    return has;
}

bool hg_journal_read(hg_journal *journal, size_t unit, hg_rows *rows, hg_error *error) {
    record r;
    omp_set_lock(&journal->lock);
    bool ok = read_record(journal, journal->offsets[unit], &r, &rows->bytes);
    omp_unset_lock(&journal->lock);
    if (rows->bytes.failed) return HG_NO_MEMORY(error);
    return ok || HG_FAIL(error, "%s cannot be read back; check the disk", journal->path);
}

void hg_journal_close(hg_journal *journal, bool is_needed) {
    if (!journal->output) return;
    if (journal->file) VSIFCloseL(journal->file);
    bool is_done = journal->path && !(is_needed && journal->lasting > 0);
    hg_unfinished_lock();
    if (is_done) VSIUnlink(journal->path);
    hg_hold_release(&journal->hold);
    if (is_done) VSIRmdir(journal->folder);
    hg_unfinished_drop(&journal->listed_file);
    hg_unfinished_drop(&journal->listed_folder);
    hg_unfinished_unlock();
    omp_destroy_lock(&journal->lock);
    hg_pool_free(&journal->pool);
    *journal = (hg_journal){0};
}
