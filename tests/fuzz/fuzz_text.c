/* The decoding of text files, and the escaping of what they hold. */
// Seeds: testdata/timber.csv
#include "fuzzing.h"

#include "base/file.h"
#include "export/report/markup.h"
#include "export/summary.h"

#include <cpl_string.h>

static bool take_line(char *line, void *user, hg_error *error) {
    (void)user;
    (void)error;
    CHECK(!strchr(line, '\n'));
    hg_word_trim(line);
    return true;
}

static void check_escaping(const char *text) {
    hg_text json = {0}, markup = {0};
    hg_json_text(&json, NULL, text);
    CHECK(CPLIsUTF8(hg_text_get(&json), -1) && !strchr(hg_text_get(&json), '\n'));
    hg_markup_text(&markup, text);
    CHECK(!strpbrk(hg_text_get(&markup), "<>\"'"));
    hg_text_free(&json);
    hg_text_free(&markup);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *path = fuzz_file(data, size);
    hg_pool pool = {0};
    hg_error error = {0};
    const char *text = hg_file_read_text(path, &pool, &error);
    if (fuzz_accepted(text != NULL, &error)) CHECK(text && CPLIsUTF8(text, -1));
    fuzz_accepted(hg_file_read_lines(path, take_line, NULL, &error), &error);
    check_escaping(fuzz_text(data, size, &pool));
    hg_pool_free(&pool);
    return 0;
}
