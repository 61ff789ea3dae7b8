/* Every command reads and writes the same in a host whose locale has a decimal comma. */
#include "support.h"

#include "base/text.h"

#include <cpl_vsi.h>
#include <locale.h>

#define FOLDER "/vsimem/locale"

static void note_warning(const char *message, void *transcript) {
    hg_text_format(transcript, "%s\n", message);
}

/* The options are names and values by turns. */
static void run(hg_text *transcript, const char *command, const char *const *options) {
    hg_job *job = hg_job_new(command);
    hg_job_on_warning(job, note_warning, transcript);
    for (; *options; options += 2)
        assert_int_equal(hg_job_set(job, options[0], options[1]), HG_OK);
    hg_job_run(job);
    assert_string_equal(hg_job_error(job), "");
    hg_text_add(transcript, hg_job_output(job));
    hg_job_free(job);
}

#define RUN(transcript, command, ...)                                                              \
    run(transcript, command, (const char *const[]){__VA_ARGS__, NULL})

static void write_file(const char *path, const char *text) {
    VSILFILE *file = VSIFOpenL(path, "wb");
    VSIFWriteL(text, 1, strlen(text), file);
    VSIFCloseL(file);
}

static void add_file(hg_text *transcript, const char *path) {
    vsi_l_offset size;
    const GByte *bytes = VSIGetMemFileBuffer(path, &size, FALSE);
    assert_non_null(bytes);
    hg_text_bytes(transcript, (const char *)bytes, (size_t)size);
}

// NOLINTBEGIN(bugprone-suspicious-missing-comma): the paths are joined on purpose
static void run_all(hg_text *transcript) {
    VSIMkdir(FOLDER, 0777);
    write_file(FOLDER "/ground.csv", "distance_m,ground_m\n0,100.5\n100.5,50.25\n200,40\n");
    RUN(transcript, "plan", "dem", TESTDATA "/dem.tif", "units", TESTDATA "/units.shp", "where",
        "name = 'Two Benches'", "timber", TESTDATA "/timber.csv", "vegetation",
        TESTDATA "/vegetation.shp", "effort", "quick", "threads", "1", "cell-size", "25.5", "set",
        "candidates.azimuth_step=22.5 deg", "shard", "1/1", "output", FOLDER "/part.gpkg");
    RUN(transcript, "merge", "part", FOLDER "/part.gpkg", "output", FOLDER "/plan.gpkg", "json",
        NULL);
    RUN(transcript, "evaluate", "plan", FOLDER "/plan.gpkg", "machines", "skidder", "threads", "1",
        "output", FOLDER "/edited.gpkg");
    RUN(transcript, "report", "plan", FOLDER "/edited.gpkg", "output", FOLDER "/plan.html");
    RUN(transcript, "line", "ground", FOLDER "/ground.csv", "machine", "swing-yarder",
        "tail-height", "7.5", "svg", FOLDER "/line.svg");
    RUN(transcript, "locate", "units", TESTDATA "/units.shp", "where", "name = 'Two Benches'");
    RUN(transcript, "solve", "problem", TESTDATA "/table-4.problem", "export-mps", FOLDER "/p.mps");
    RUN(transcript, "config", "set", "costs.felling=20.5 /m3");
    add_file(transcript, FOLDER "/plan.html");
    add_file(transcript, FOLDER "/line.svg");
    add_file(transcript, FOLDER "/p.mps");
    VSIRmdirRecursive(FOLDER);
}

// NOLINTEND(bugprone-suspicious-missing-comma)

static void every_command_ignores_a_german_locale(void **state) {
    (void)state;
    if (!setlocale(LC_ALL, "de_DE.UTF-8")) skip_because("the locale de_DE.UTF-8 is absent");
    hg_text german = {0}, plain = {0};
    run_all(&german);
    (void)setlocale(LC_ALL, "C");
    run_all(&plain);
    assert_says(hg_text_get(&plain), "  harvested     ha");
    assert_string_equal(hg_text_get(&german), hg_text_get(&plain));
    hg_text_free(&german);
    hg_text_free(&plain);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_command_ignores_a_german_locale)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
