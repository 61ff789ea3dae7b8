/* The figures of Dykstra 1976, chapter III, and three more that were computed apart from this code.
 */
#include "support.h"

#include "machine/cable/line.h"
#include "machine/cable/rigid_link.h"
#include "machine/turn.h"

/* Table 1. Its units pass through the configuration's parser, as a user's would. */
static const char EXAMPLE[] =
    "preset: harvey-creek\n"
    "costs.haul: 11 /Mfbm\n"
    "timber.types:\n"
    "  1: {volume: 30200 fbm/ac, log: 140 fbm, density: 8.5 lb/fbm, price: 125 /Mfbm,\n"
    "      max_logs_madill-071: 3, max_logs_marc-v: 5}\n"
    "  2: {volume: 63800 fbm/ac, log: 230 fbm, density: 8 lb/fbm, price: 175 /Mfbm,\n"
    "      max_logs_madill-071: 2, max_logs_marc-v: 4}\n"
    "machines.madill-071:\n"
    "  hourly_cost: 75 /h\n"
    "  rigging: {fixed: 20 min, per_length: 0.01 min/ft}\n"
    "  cycle: {fixed: 3.695 min, per_turn_volume: 2.880e-3 min/fbm,\n"
    "          per_log_volume: -4.034e-3 min/fbm, per_distance: 1.700e-3 min/ft}\n"
    "machines.marc-v:\n"
    "  hourly_cost: 95 /h\n"
    "  carriage_weight: 1000 lb\n"
    "  rigging: {fixed: 30 min, per_length: 0.05 min/ft, per_tail_height: 0.2 min/ft}\n"
    "  cycle: {fixed: 3.191 min, per_turn_volume: 1.003e-3 min/fbm,\n"
    "          per_log_volume: -1.063e-3 min/fbm, per_distance: 2.337e-3 min/ft,\n"
    "          per_lateral: 1.186e-2 min/ft}\n";

static int load_example(void **state) {
    static hg_config config;
    hg_error error;
    *state = &config;
    return !load_config(&config, &error, "config", memory_file("/vsimem/example.yaml", EXAMPLE),
                        NULL);
}

static int free_example(void **state) {
    hg_config_free(*state);
    return 0;
}

static void rigid_link_payloads(void **state) {
    static const struct {
        hg_rigid_link link;
        double tension, factor, payload, tolerance, published;
    } CASES[] = {
        {{360.555, 100, 52.73, 110, 1.42, 2.14, 1000, 2}, 26500, 1.5, 21401.5, 0.05, 21407},
        {{360.555, 200, 82.1, 110, 1.42, 2.14, 1000, 2}, 26500, 1.5, 16022.0, 0.05, 16032},
        {{360.555, 300, 93.2, 85, 1.42, 2.14, 1000, 2}, 26500, 1.5, 32505.9, 0.05, 32500},
        {{1500, 750, 450, 600, 2.89, 1.85, 3500, 1}, 53300, 1, 13628.32, 0.005, NAN},
        {{1500, 750, -150, -600, 2.89, 1.85, 3500, 1}, 53300, 1, 11478.28, 0.005, NAN},
        {{1000, 400, 200, 300, 1.42, 2.14, 850, 2}, 26500, 1, 14680.78, 0.005, NAN},
    };
    (void)state;
    for (size_t i = 0; i < HG_COUNT(CASES); i++) {
        double payload = hg_rigid_link_payload(&CASES[i].link, CASES[i].tension);
        assert_near(CASES[i].factor * payload, CASES[i].payload, CASES[i].tolerance);
        if (!isnan(CASES[i].published))
            assert_near(CASES[i].factor * payload, CASES[i].published, 0.001 * CASES[i].published);
    }
}

/* Cableway 2 of Table 3, with the ground that gives the published payloads within its rounding. */
static hg_rig example_rig(const hg_machine *machine, double tail_height_ft, hg_profile *profile) {
    static const double POINTS[][2] = {
        {0, 900}, {100, 892.27}, {200, 862.9}, {300, 851.8}, {360.555, 840}};
    hg_error error;
    *profile = (hg_profile){0};
    for (size_t i = 0; i < HG_COUNT(POINTS); i++)
        require(hg_profile_add(
            profile, (hg_station){.distance_m = POINTS[i][0] * FT, .ground_m = POINTS[i][1] * FT},
            1000, &error));
    require(HG_RESERVE(&profile->stations, 1, &error));
    anchor_anywhere(profile->stations.items, HG_COUNT(POINTS));
    return (hg_rig){machine, profile->stations.items, 4, tail_height_ft * FT, NULL};
}

static void payloads_along_the_example_line(void **state) {
    hg_machine machine = *hg_config_machine(*state, "marc-v");
    machine.max_load_kg = machine.mainline_tension_n = 1e9;
    hg_profile profile;
    hg_load loads[5];
    hg_rig rig = example_rig(&machine, 0, &profile);
    assert_true(hg_line_carry(&rig, hg_line_limit(&profile, &machine), 1, loads).last >= 2);
    assert_near(loads[1].payload_kg / LB, 21401.5, 0.05);
    /* The thesis's second payload has the rope behind the carriage pass through the third point. */
    assert_near(loads[2].carriage_m / FT, 840 + 11.8 * 160.555 / 60.555, 1e-9);
    assert_true(loads[2].payload_kg / LB < 16022);

    rig.tail_height_m = 25 * FT;
    assert_int_equal(hg_line_carry(&rig, hg_line_limit(&profile, &machine), 1, loads).last, 3);
    assert_near(loads[3].payload_kg / LB, 32505.9, 0.05);
    assert_true(loads[2].payload_kg / LB >
                16100); /* the thesis keeps the payload from before the tailtree */
    assert_near(loads[3].effective_kg, hg_min(loads[1].payload_kg, loads[2].payload_kg), 0);
    hg_profile_free(&profile);
}

static void rigging_costs(void **state) {
    hg_profile profile;
    hg_rig rig = example_rig(hg_config_machine(*state, "madill-071"), 0, &profile);
    assert_near(hg_line_rigging_cost(&rig), 29.71, 0.005);
    rig.machine = hg_config_machine(*state, "marc-v");
    rig.tail_height_m = 25 * FT;
    assert_near(hg_line_rigging_cost(&rig), 85.26, 0.005);
    profile.stations.items[3].footing.stays_timbered = true;
    assert_near(hg_line_rigging_cost(&rig), 85.26 + 15.0 / 60 * 95, 0.005);
    hg_profile_free(&profile);
}

static void parcel_values(void **state) {
    static const struct {
        const char *machine;
        size_t type;
        double logs, distance_ft, lateral_ft, cost_mbf, value;
    } CASES[] = {
        {"madill-071", 2, 2, 141, 66.67, 13.53, 2203.79},
        {"madill-071", 2, 2, 227, 66.67, 13.99, 2197.10},
        {"marc-v", 2, 4, 141, 66.67, 10.30, 2251.13},
        {"marc-v", 2, 4, 227, 66.67, 10.72, 2245.05},
        {"marc-v", 1, 5, 198, 110.94, 14.99, 686.41},
        {"marc-v", 1, 5, 282, 55.47, 13.74, 695.10},
    };
    const hg_config *config = *state;
    for (size_t i = 0; i < HG_COUNT(CASES); i++) {
        const hg_timber *timber = &config->types.items[CASES[i].type - 1];
        hg_turn_model model = hg_turn_model_of(hg_config_machine(config, CASES[i].machine), timber);
        hg_trip trip = {16032 * LB, CASES[i].distance_ft * FT, CASES[i].lateral_ft * FT,
                        -110 / 360.555, .downhill = false};
        double cost_m3 = hg_turn_seconds_m3(&model, trip) * model.machine->cost_per_s;
        double volume_m3 = timber->volume_m3_m2 * 100 * FT * 100 * FT;
        assert_near(hg_turn_logs(&model, trip.payload_kg), CASES[i].logs, 0);
        assert_near(cost_m3 * config->mbf_m3, CASES[i].cost_mbf, 0.01);
        assert_near(
            volume_m3 *
                (hg_timber_worth_m3(config, timber, config->felling_m3, config->haul_m3) - cost_m3),
            CASES[i].value, 0.05);
    }
}

static void turns_are_half_logs_and_take_time(void **state) {
    const hg_config *config = *state;
    hg_machine machine = *hg_config_machine(config, "marc-v");
    hg_turn_model model = hg_turn_model_of(&machine, &config->types.items[1]);
    assert_near(model.least_kg / LB, 230 * 8, 1e-9); /* one log outweighs the minimum turn */
    assert_near(hg_turn_logs(&model, 2.99 * model.log_kg), 2.5, 0);
    assert_near(hg_turn_logs(&model, 3 * model.log_kg), 3, 0);

    machine.cycle.fixed_s = -1000;
    machine.downhill.time_factor = 1.25;
    assert_near(hg_turn_seconds_m3(&model, (hg_trip){.payload_kg = model.log_kg}) * model.log_m3,
                60, 1e-9);
    assert_near(
        hg_turn_seconds_m3(&model, (hg_trip){.payload_kg = model.log_kg, .downhill = true}) *
            model.log_m3,
        75, 1e-9);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rigid_link_payloads),
        cmocka_unit_test(payloads_along_the_example_line),
        cmocka_unit_test(rigging_costs),
        cmocka_unit_test(parcel_values),
        cmocka_unit_test(turns_are_half_logs_and_take_time),
    };
    return cmocka_run_group_tests(tests, load_example, free_example);
}
