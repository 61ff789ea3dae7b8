/* The library as a host program sees it. */
#include "support.h"

#include "base/file.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <locale.h>

static hg_job *new_plan(const char *output) {
    const char *const options[][2] = {
        {"dem", TESTDATA "/dem.tif"},
        {"units", TESTDATA "/units.shp"},
        {"where", "name = 'Two Benches'"},
        {"set", "candidates.azimuth_step=22.5 deg"},
        {"output", output},
        {"json", NULL},
    };
    hg_job *job = hg_job_new("plan");
    for (size_t i = 0; i < HG_COUNT(options); i++)
        assert_int_equal(hg_job_set(job, options[i][0], options[i][1]), HG_OK);
    return job;
}

typedef struct {
    double done, cancel_at;
    bool fell;
} watcher;

static int watch(double done, void *user) {
    watcher *w = user;
    w->fell = w->fell || done < w->done;
    w->done = done;
    return done > w->cancel_at;
}

static void cancels_without_a_trace_and_runs_again(void **state) {
    (void)state;
    VSIMkdir("/vsimem/out", 0777);
    hg_job *job = new_plan("/vsimem/out/plan.gpkg");
    watcher w = {.cancel_at = 0.3};
    hg_job_on_progress(job, watch, &w);
    assert_int_equal(hg_job_run(job), HG_CANCELLED);
    assert_string_equal(hg_job_output(job), "");
    char **left = VSIReadDir("/vsimem/out");
    assert_int_equal(CSLCount(left), 0);
    CSLDestroy(left);

    w = (watcher){.cancel_at = 2};
    assert_int_equal(hg_job_run(job), HG_OK);
    assert_true(w.done == 1 && !w.fell && hg_file_exists("/vsimem/out/plan.gpkg"));
    assert_says(hg_job_output(job), "\"status\": \"planned\"");
    assert_string_equal(hg_job_error(job), "");
    assert_int_equal(hg_job_run(job), HG_BAD_INPUT);
    assert_says(hg_job_error(job), "--overwrite");
    hg_job_free(job);
}

static void refuses_wrong_calls(void **state) {
    (void)state;
    assert_null(hg_job_new("fell"));
    assert_null(hg_job_new(NULL));
    assert_null(hg_option_at("fell", 0));
    hg_job *job = hg_job_new("plan");
    assert_int_equal(hg_job_set(job, "unit", "x"), HG_BAD_INPUT);
    assert_says(hg_job_error(job), "did you mean --units?");
    assert_int_equal(hg_job_set(job, "dem", NULL), HG_BAD_INPUT);
    assert_int_equal(hg_job_set(job, "overwrite", "no"), HG_BAD_INPUT);
    assert_int_equal(hg_job_run(job), HG_BAD_INPUT);
    assert_says(hg_job_error(job), "--dem is missing");
    hg_job_free(job);
    hg_job_free(NULL);
}

static void adds_layers_and_changes_other_files_only_between_runs(void **state) {
    (void)state;
    hg_job *job = new_plan("/vsimem/twice.gpkg");
    assert_int_equal(hg_job_set(job, "dem", "lost.tif"), HG_BAD_INPUT);
    assert_says(hg_job_error(job), "given twice");
    assert_int_equal(hg_job_set(job, "streams", "lost.shp"), HG_OK);
    assert_int_equal(hg_job_set(job, "streams", TESTDATA "/streams.shp"), HG_OK);
    assert_int_equal(hg_job_run(job), HG_BAD_INPUT);
    assert_says(hg_job_error(job), "lost.shp");

    assert_int_equal(hg_job_set(job, "dem", "lost.tif"), HG_OK);
    assert_int_equal(hg_job_set(job, "where", "no such field"), HG_OK);
    assert_int_equal(hg_job_set(job, "where", "fid = 0"), HG_OK);
    assert_int_equal(hg_job_run(job), HG_BAD_INPUT);
    assert_says(hg_job_error(job), "lost.tif");
    hg_job_free(job);
}

static void ignores_the_hosts_decimal_comma(void **state) {
    (void)state;
    hg_job *plain = new_plan("/vsimem/locale.gpkg"), *german = new_plan("/vsimem/locale.gpkg");
    hg_job_set(german, "overwrite", NULL);
    assert_int_equal(hg_job_run(plain), HG_OK);
    bool has_locale = setlocale(LC_NUMERIC, "de_DE.UTF-8") != NULL;
    if (has_locale) {
        hg_status status = hg_job_run(german);
        (void)setlocale(LC_NUMERIC, "C");
        assert_int_equal(status, HG_OK);
        assert_string_equal(hg_job_output(german), hg_job_output(plain));
    }
    hg_job_free(plain);
    hg_job_free(german);
    if (!has_locale) skip_because("the locale de_DE.UTF-8 is absent");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cancels_without_a_trace_and_runs_again),
        cmocka_unit_test(refuses_wrong_calls),
        cmocka_unit_test(adds_layers_and_changes_other_files_only_between_runs),
        cmocka_unit_test(ignores_the_hosts_decimal_comma),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
