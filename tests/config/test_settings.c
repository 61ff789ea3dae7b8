#include "support.h"

#include "config/options.h"

static void options_become_typed_values(void **state) {
    (void)state;
    static const char *const GIVEN[][2] = {
        {"effort", "Quick"}, {"roads", "a.shp"},  {"roads", "b.shp"}, {"roads", "a.shp"},
        {"gap", "3"},        {"mill", "1.5 ,-2"}, {"shard", "3/8"},   {"gap", "0.5"}};
    hg_options options = {.command = HG_PLAN};
    hg_settings settings;
    hg_error error;
    for (size_t i = 0; i < HG_COUNT(GIVEN); i++)
        require(hg_options_set(&options, GIVEN[i][0], GIVEN[i][1], &error));
    require(hg_settings_parse(&settings, &options, &options.pool, &error));
    assert_int_equal(settings.solver.effort, HG_EFFORT_QUICK);
    assert_true(settings.solver.gap_pct == 0.5);
    assert_int_equal(settings.inputs.roads.files.paths.count, 2);
    assert_true(settings.inputs.roads.mill.at.x == 1.5 && settings.inputs.roads.mill.at.y == -2);
    assert_true(settings.run.shard.index == 2 && settings.run.shard.count == 8);
    hg_text line = {0};
    hg_settings_command_line(&settings, &line);
    assert_string_equal(hg_text_get(&line), "harvest-gis plan --roads a.shp --roads b.shp --mill "
                                            "'1.5 ,-2' --effort Quick --gap 0.5 --shard 3/8");
    hg_text_free(&line);
    hg_options_free(&options);
}

static void the_defaults_are_those_of_the_help(void **state) {
    (void)state;
    hg_options options = {.command = HG_PLAN};
    hg_settings settings;
    hg_error error;
    require(hg_settings_parse(&settings, &options, &options.pool, &error));
    assert_true(settings.planning.cell_m == 10 && settings.inputs.timber.removal_pct == 100);
    assert_true(settings.solver.effort == HG_EFFORT_NORMAL && settings.solver.gap_pct == 1);
    assert_true(settings.solver.seed == 1 && isinf(settings.solver.time_limit_s));
    assert_true(settings.locate.friction == 0.6 && settings.locate.count == 1);
    assert_true(settings.run.threads >= 1 && settings.run.shard.count == 1);
    assert_int_equal(settings.given_count, 0);
    hg_options_free(&options);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(options_become_typed_values),
                                       cmocka_unit_test(the_defaults_are_those_of_the_help)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
