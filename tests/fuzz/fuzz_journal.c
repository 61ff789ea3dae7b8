/* The journal of finished units: the input as its file, and as the rows in one of its records. */
#include "fuzzing.h"

#include "district/fingerprint.h"
#include "district/journal.h"
#include "district/overlaps.h"
#include "district/shard.h"
#include "district/tally.h"

#include <cpl_vsi.h>

static const char OUTPUT[] = "/vsimem/plan.gpkg",
                  FILE_NAME[] = "/vsimem/plan.gpkg.unfinished/journal";

static void read_rows(const hg_rows *rows) {
    hg_tally tally = {0};
    hg_footprints footprints = {.unit_m = 1};
    hg_notes warnings = {0};
    hg_error error;
    CHECK(hg_tally_add(&tally, rows, &error));
    CHECK(hg_tally_total(&tally).lines <= rows->bytes.count);
    CHECK(hg_footprints_add(&footprints, "a", rows, &warnings, &error));
    CHECK(hg_footprints_add(&footprints, "b", rows, &warnings, &error));
    hg_notes_free(&warnings);
    hg_footprints_free(&footprints);
    hg_tally_free(&tally);
}

/* Whatever follows the last whole record, those before it are kept and nothing else is. */
static void keep_and_read_back(const hg_rows *rows) {
    hg_journal journal = {0};
    hg_rows back = {0};
    hg_error error;
    CHECK(hg_journal_open(&journal, OUTPUT, 2, &error) &&
          hg_journal_restart(&journal, "run", &error));
    CHECK(hg_journal_add(&journal, 1, rows, true, &error));
    hg_journal_close(&journal, true);
    VSILFILE *file = VSIFOpenL(FILE_NAME, "ab");
    CHECK(file &&
          VSIFWriteL(hg_text_get(&rows->bytes), 1, rows->bytes.count, file) == rows->bytes.count);
    VSIFCloseL(file);
    CHECK(hg_journal_open(&journal, OUTPUT, 2, &error) && hg_journal_has(&journal, 1));
    CHECK(!hg_journal_has(&journal, 0) && hg_journal_read(&journal, 1, &back, &error));
    CHECK(back.bytes.count == rows->bytes.count &&
          memcmp(hg_text_get(&back.bytes), hg_text_get(&rows->bytes), back.bytes.count) == 0);
    hg_journal_close(&journal, false);
    hg_text_free(&back.bytes);
}

static void open_as_journal(const uint8_t *data, size_t size) {
    hg_journal journal = {0};
    hg_error error;
    CHECK(VSIRename(fuzz_file(data, size), FILE_NAME) == 0);
    CHECK(hg_journal_open(&journal, OUTPUT, 2, &error) && journal.end <= size);
    hg_journal_close(&journal, false);
}

static void read_as_heading(const char *text) {
    hg_text names = {0};
    hg_shard shard;
    hg_error error = {0};
    CHECK(!hg_fingerprint_differs(text, text, &names));
    CHECK(hg_fingerprint_differs(text, "", &names) == (*text != '\0'));
    CHECK(!fuzz_accepted(hg_shard_parse(text, &shard, &error), &error) ||
          shard.index < shard.count);
    hg_text_free(&names);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hg_rows rows = {0};
    hg_pool pool = {0};
    hg_text_bytes(&rows.bytes, (const char *)data, size);
    read_rows(&rows);
    keep_and_read_back(&rows);
    open_as_journal(data, size);
    read_as_heading(fuzz_text(data, size, &pool));
    hg_text_free(&rows.bytes);
    hg_pool_free(&pool);
    return 0;
}
