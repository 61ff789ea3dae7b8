#include "support.h"

static void later_layers_override_earlier_ones(void **state) {
    const char *file = memory_file(
        "/vsimem/c.yaml", "machines:\n  marc-v:\n    reach: 500 m\n    spar_height: 12 m\n");
    hg_config config;
    hg_error error;
    (void)state;
    require(load_config(&config, &error, "preset", "harvey-creek", "config", file, "set",
                        "machines.marc-v.reach=400 m", "machines", "bu-90,marc-v", NULL));
    const hg_machine *machine = hg_config_machine(&config, "marc-v");
    assert_int_equal(config.machines.count, 2);
    assert_near(machine->reach_m, 400, 0);
    assert_near(machine->spar_height_m, 12, 0);
    assert_near(machine->lateral_reach_m, 150 * FT, 1e-12);
    hg_config_free(&config);
}

/* Dykstra 1976, Tables 14, 16 and 17. */
static void harvey_creek_is_the_thesis(void **state) {
    hg_config config;
    hg_error error;
    int type;
    (void)state;
    require(load_config(&config, &error, "preset", "harvey-creek", NULL) &&
            hg_config_default_type(&config, &type, &error));
    const hg_timber *timber = &config.types.items[type];
    const hg_machine *live = hg_config_machine(&config, "bu-199");
    assert_string_equal(timber->code, "2");
    assert_near(timber->volume_m3_m2 * HG_ACRE_M2 / 4.53, 63.2, 1e-9);
    assert_near(timber->log_m3 * timber->density_kg_m3 / LB, 230 * 8.5, 1e-9);
    assert_near(timber->price_m3 * 4.53, 150, 1e-9);
    assert_near(hg_timber_max_logs(timber, hg_config_machine(&config, "madill-071")), 3, 0);
    assert_near(hg_timber_max_logs(timber, live), 6, 0);
    assert_near(live->max_tension_n / HG_GRAVITY / LB, 53300, 1e-8);
    assert_near(live->mainline_tension_n / HG_GRAVITY / LB, 1.85 * 18500, 1e-8);
    assert_near(live->cost_per_s * 3600, 115.51, 1e-9);
    assert_near(live->cycle.per_chord_slope / 60 / 100, 7.378e-3, 1e-12);
    assert_near(config.landing.cost, 3200, 0);
    hg_config_free(&config);
}

/* Appendix VIII prints 11.73, from trips rounded to hundredths. */
static void haul_cost_is_that_of_a_truck_day(void **state) {
    hg_config config;
    hg_error error;
    (void)state;
    require(load_config(&config, &error, "preset", "harvey-creek", NULL));
    assert_near(config.haul_m3 * 4.53, 11.72, 0.005);
    hg_config_free(&config);
    require(load_config(&config, &error, "set", "costs.haul=9 /m3", NULL));
    assert_near(config.haul_m3, 9, 0);
    hg_config_free(&config);
}

static void printed_configuration_stands_alone(void **state) {
    static const char *const PRESETS[] = {"default", "harvey-creek"};
    (void)state;
    for (size_t i = 0; i < HG_COUNT(PRESETS); i++) {
        hg_config first, second;
        hg_error error;
        require(
            load_config(&first, &error, "preset", PRESETS[i], "set", "currency=it's: #1", NULL));
        require(load_config(&second, &error, "config", memory_file("/vsimem/c.yaml", first.yaml),
                            NULL));
        assert_string_equal(first.yaml, second.yaml);
        assert_int_equal(second.machines.count, first.machines.count);
        hg_config_free(&first);
        hg_config_free(&second);
    }
}

static void faults_name_line_and_remedy(void **state) {
    static const char *const CASES[][2] = {
        {"currency: EUR\ncandidates:\n  landing_spaceing: 50 m\n",
         "c.yaml, line 3: unknown key 'candidates.landing_spaceing'; did you mean "
         "'candidates.landing_spacing'?"},
        {"machines:\n  swing-yarder:\n    raech: 5 m\n",
         "did you mean 'machines.swing-yarder.reach'?"},
        {"machines:\n  swing-yardr:\n    reach: 500 m\n",
         "did you mean 'machines.swing-yarder.reach'?"},
        {"machines:\n  new:\n    system: live\n", "lacks machines.new.reach"},
        {"machines.swing-yarder.reach: 500\n", "line 1: machines.swing-yarder.reach: '500' needs"},
        {"machines.swing-yarder.reach: -5 m\n", "give from 20 m to 3000 m"},
        {"machines.swing-yarder.haulback_weight: 1 kg/m\n", "no meaning for a running system"},
        {"machines.swing-yarder.clearance.full: 3 m\n", "must rise"},
        {"limits: {landings: 1.5}\n", "not a whole number"},
        {"fleet: [swing-yarder, crane]\n", "there is no machine 'crane'"},
        {"currency: A\ncurrency: B\n", "line 2: currency is set twice"},
        {"currency:\n", "has no value"},
        {"a: [1\n", "mend the YAML"},
        {"a: &a {b: *a}\n", "nested too deeply"},
        {"- 1\n", "'key: value' lines"},
        {"preset: none\n", "lacks landings.cost"},
    };
    (void)state;
    for (size_t i = 0; i < HG_COUNT(CASES); i++) {
        hg_config config;
        hg_error error;
        assert_false(load_config(&config, &error, "config",
                                 memory_file("/vsimem/c.yaml", CASES[i][0]), NULL));
        assert_int_equal(error.status, HG_BAD_INPUT);
        assert_says(error.message, CASES[i][1]);
        hg_config_free(&config);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(later_layers_override_earlier_ones),
        cmocka_unit_test(harvey_creek_is_the_thesis),
        cmocka_unit_test(haul_cost_is_that_of_a_truck_day),
        cmocka_unit_test(printed_configuration_stands_alone),
        cmocka_unit_test(faults_name_line_and_remedy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
