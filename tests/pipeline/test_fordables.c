/* What streams and restrictions leave open to spurs. */
#include "support.h"

#include "config/options.h"
#include "gis/dataset.h"
#include "input/inputs.h"
#include "pipeline/site/builder.h"

#define SQUARE(left, right)                                                                        \
    "\"POLYGON((" #left " 0," #right " 0," #right " 100," #left " 100," #left " 0))\""

static void check_site(const hg_site *site) {
    static const struct {
        double x;
        bool is_barred;
    } PLACES[] = {{10, false}, {25.1, true}, {54.9, true}, {55.1, false}, {70, false},
                  {82, true},  {87, false},  {92, true},   {115, true},   {125, false}};
    for (size_t i = 0; i < HG_COUNT(PLACES); i++)
        assert_int_equal(
            hg_zone_contains(&site->zones[HG_ZONE_NO_ROAD], (hg_point){PLACES[i].x, 50}),
            PLACES[i].is_barred);
    require(site->fordable_count == 2);
    const hg_fordable *wide = &site->fordables[0], *narrow = &site->fordables[1];
    assert_near(wide->width_m, 20, 0);
    assert_near(wide->cost, 8000, 0);
    assert_near(wide->buffers.box.right, 130, 0.03);
    assert_near(narrow->width_m, 1, 0);
    assert_near(narrow->cost, 3000, 0);
    assert_near(narrow->buffers.box.left, 9.5, 0.003);
    assert_near(narrow->buffers.box.right, 10.5, 0.003);
}

static void spurs_cross_only_the_classes_with_a_cost(void **state) {
    const char *const given[][2] = {
        {"dem", memory_file("/vsimem/dem.asc", "ncols 2\nnrows 2\nxllcorner -50\nyllcorner -50\n"
                                               "cellsize 100\n5 5\n5 5\n")},
        {"units", memory_file("/vsimem/units.csv", "WKT,id\n" SQUARE(0, 100) ",1\n")},
        {"streams",
         memory_file("/vsimem/streams.csv",
                     "WKT,class\n\"LINESTRING(10 0,10 100)\",small\n"
                     "\"LINESTRING(40 0,40 100)\",fish\n" SQUARE(110, 120) ",default\n")},
        {"restrictions",
         memory_file("/vsimem/rules.csv",
                     "WKT,rule\n" SQUARE(80, 85) ",no_cut\n" SQUARE(90, 95) ",no_road\n")},
        {"stream-class-field", "class"},
        {"set", "stream_classes.fish.spur_crossing_cost=none"}};
    hg_options options = {.command = HG_PLAN};
    hg_settings settings;
    hg_config config;
    hg_inputs inputs;
    hg_site site = {0};
    hg_bench bench = {0};
    hg_error error;
    (void)state;
    hg_gis_register();
    for (size_t i = 0; i < HG_COUNT(given); i++)
        require(hg_options_set(&options, given[i][0], given[i][1], &error));
    require(hg_settings_parse(&settings, &options, &options.pool, &error));
    require(hg_config_load(&config, &settings.config, &error));
    require(hg_inputs_open_units(&inputs, &settings, &config, &error));
    require(hg_inputs_open_maps(&inputs, &config, NULL, &error));
    require(hg_bench_start(&bench, &error));
    hg_zone_builder builder = {&site, &bench, &config, {-50, -50, 150, 150}, &error};
    require(hg_zones_build(&builder, &inputs.restriction_map, &inputs.stream_map));
    check_site(&site);
    hg_pool_free(&site.pool);
    hg_bench_free(&bench);
    hg_inputs_free(&inputs);
    hg_config_free(&config);
    hg_options_free(&options);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(spurs_cross_only_the_classes_with_a_cost)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
