/* The rules for one line, on ground simple enough to work out by hand. */
#include "support.h"

#include "machine/cable/line.h"
#include "site/site.h"

enum { STATIONS = 41 }; /* 200 m */

static const hg_machine SKYLINE = {
    .system = HG_LIVE_SKYLINE,
    .reach_m = 1000,
    .spar_height_m = 20,
    .max_tail_height_m = 20,
    .tail_height_step_m = 7.5,
    .skyline_kg_m = 2,
    .mainline_kg_m = 1,
    .max_tension_n = 12000 * HG_GRAVITY,
    .mainline_tension_n = 1e9,
    .max_load_kg = 1e6,
    .carriage_kg = 500,
    .clearance_m = {1.5, 6, 15},
    .drag_factor = 1.5,
    .min_chord_slope = 0.15,
    .max_side_slope = 0.6,
    .anchors.max_guy_angle_rad = 1.5,
    .downhill = {10, 1000, 1},
};

typedef struct {
    hg_machine machine;
    hg_station stations[STATIONS + 1];
    hg_load loads[STATIONS];
    double tail_height_m, barrier_m;
    hg_rig rig;
} trial;

static trial on_plane(double slope) {
    trial t = {.machine = SKYLINE, .barrier_m = INFINITY};
    for (int i = 0; i < STATIONS; i++)
        t.stations[i] = (hg_station){.distance_m = 5.0 * i, .ground_m = 5.0 * i * slope};
    anchor_anywhere(t.stations, STATIONS);
    return t;
}

static hg_yarding run(trial *t, double least_kg) {
    for (int i = 1; i < STATIONS; i++)
        t->stations[i].ground_length_m =
            t->stations[i - 1].ground_length_m +
            hypot(5, t->stations[i].ground_m - t->stations[i - 1].ground_m);
    hg_profile profile = {{t->stations, STATIONS, STATIONS}, t->barrier_m};
    t->rig = (hg_rig){&t->machine, t->stations, STATIONS - 1, t->tail_height_m, NULL};
    return hg_line_carry(&t->rig, hg_line_limit(&profile, &t->machine), least_kg, t->loads);
}

static hg_line_state state_at(const trial *t, size_t station) {
    return hg_line_state_at(&t->rig, station, t->loads[station]);
}

static void assert_ends(trial *t, size_t last, hg_stop stop) {
    hg_yarding yarding = run(t, 100);
    assert_int_equal(yarding.stop, stop);
    assert_int_equal(yarding.last, last);
}

static trial highlead_on_plane(double slope) {
    trial t = on_plane(slope);
    t.machine.system = HG_HIGHLEAD;
    t.machine.haulback_kg_m = 1.5;
    return t;
}

static void rope_must_reach(void **state) {
    trial t = on_plane(-0.75); /* 250 m along the ground */
    (void)state;
    t.tail_height_m = 10;
    t.machine.reach_m = 250 + 40 + 20 + 0.01;
    assert_ends(&t, STATIONS - 2, HG_STOP_TAILHOLD);
    t.machine.reach_m -= 0.02;
    assert_ends(&t, 0, HG_STOP_ROPE_TOO_SHORT);
    t.tail_height_m = 21;
    assert_ends(&t, 0, HG_STOP_TAIL_TOO_HIGH);
}

static void gravity_needs_a_falling_chord(void **state) {
    trial t = on_plane(-0.101); /* with the spar as high as the tailtree and 10 m more, 15.1 % */
    (void)state;
    t.machine.system = HG_GRAVITY_SKYLINE;
    t.tail_height_m = 10;
    assert_ends(&t, STATIONS - 2, HG_STOP_TAILHOLD);
    t.tail_height_m = 10.4;
    assert_ends(&t, 0, HG_STOP_CHORD_TOO_FLAT);
}

static void carriage_rides_over_a_hump_on_either_side(void **state) {
    trial t = on_plane(0);
    (void)state;
    t.tail_height_m = 20;
    t.stations[20].ground_m = 12;
    assert_ends(&t, STATIONS - 2, HG_STOP_TAILHOLD);
    assert_near(state_at(&t, 20).carriage_m, 13.5, 1e-9);
    /* The leg of 150 m may graze the hump by 0.25 m, and there sags by w 50 100 / 2T. */
    for (size_t i = 10; i <= 30; i += 20) {
        hg_line_state ropes = state_at(&t, i);
        double sag_m = 2 * HG_GRAVITY * 50 * 100 / (2 * ropes.tension_n);
        assert_near(ropes.carriage_m, 20 - 1.5 * (8.25 - sag_m), 0.05);
    }
    for (int i = 21; i < STATIONS - 1; i++)
        assert_true(t.loads[i].effective_kg <= t.loads[20].payload_kg);

    t.barrier_m = 30; /* the rope must clear the ground past the end of yarding too */
    t.stations[20].ground_m = 20.1;
    assert_ends(&t, 0, HG_STOP_ROPE_IN_GROUND);
}

/* At mid-span of a level line with sag s, P = 2 Th s / 100 - the ropes - the carriage. */
static double level_payload_kg(double sag_m) {
    double t = sag_m / 100, carriage_tension = 12000 - 2 * sag_m;
    double horizontal =
        100 / hypot(1, t) * (t + sqrt(carriage_tension * carriage_tension / 1e4 - 1));
    return 2 * horizontal * t - 2.5 * hypot(100, sag_m) - 500;
}

static void suspension_lifts_the_carriage_and_ends_the_drag(void **state) {
    trial t = on_plane(0);
    (void)state;
    t.tail_height_m = 20;
    run(&t, 1);
    assert_near(t.loads[20].payload_kg, 1.5 * level_payload_kg(18.5), 1e-6);
    t.stations[20].suspension = HG_SUSPEND_PARTIAL;
    run(&t, 1);
    assert_near(t.loads[20].payload_kg, 1.5 * level_payload_kg(14), 1e-6);
    t.stations[20].suspension = HG_SUSPEND_FULL;
    run(&t, 1);
    assert_near(t.loads[20].payload_kg, level_payload_kg(5), 2);
    assert_near(state_at(&t, 20).tension_n, t.machine.max_tension_n, 2);
    assert_int_equal(run(&t, level_payload_kg(5) + 1).last, 19);

    t.stations[20].suspension = HG_SUSPEND_NONE;
    t.stations[30].ground_m =
        20 - 9.5 / 2; /* holds the carriage 10.5 m up, half way to the full clearance */
    run(&t, 1);
    assert_near(t.loads[20].payload_kg, 1.25 * level_payload_kg(9.5), 1e-6);
}

static void machine_and_mainline_cap_the_payload(void **state) {
    trial t = on_plane(-0.75);
    (void)state;
    t.tail_height_m = 20;
    t.machine.max_load_kg = 2000;
    run(&t, 1);
    assert_near(t.loads[20].payload_kg, 2000, 0);
    assert_true(state_at(&t, 20).tension_n < t.machine.max_tension_n);
    t.machine.mainline_tension_n = 2000 * HG_GRAVITY;
    run(&t, 1);
    double drop_m = 20 + 75 - 1.5;
    assert_near(t.loads[20].payload_kg,
                (2000 - drop_m - 500 * drop_m / hypot(100, drop_m)) / (0.6 + 0.6 * 0.8), 1e-6);
}

static void highlead_drags_on_any_slope(void **state) {
    trial t = highlead_on_plane(0);
    (void)state;
    assert_ends(&t, STATIONS - 1, HG_STOP_TAILHOLD);
    assert_near(t.loads[20].payload_kg, (12000 - 20) / 0.6 - 500 - 150, 1e-6);
    assert_near(state_at(&t, 20).tension_n, t.machine.max_tension_n, 1e-6);
    t = highlead_on_plane(-0.75);
    run(&t, 1);
    assert_near(t.loads[20].payload_kg, (12000 - 95) / (0.6 + 0.6 * 0.8) - 500 - 1.5 * 125, 1e-6);
    t = highlead_on_plane(0.75); /* the logs slide by themselves */
    run(&t, 1);
    assert_near(t.loads[20].payload_kg, t.machine.max_load_kg, 0);
}

static void highlead_stops_at_blind_lead_and_suspension(void **state) {
    trial t = highlead_on_plane(0);
    (void)state;
    t.stations[20].ground_m = 9.9; /* the chord is 10 m up here */
    assert_ends(&t, STATIONS - 1, HG_STOP_TAILHOLD);
    t.stations[20].ground_m = 10.1;
    assert_ends(&t, 19, HG_STOP_BLIND_LEAD);
    t.stations[8].suspension = HG_SUSPEND_PARTIAL;
    assert_ends(&t, 7, HG_STOP_NO_LIFT);
}

static void limits_of_the_ground_shorten_the_yarding(void **state) {
    trial t = on_plane(0.45); /* above the spar's top from 45 m */
    (void)state;
    t.tail_height_m = 20;
    t.machine.downhill.max_distance_m = 120;
    assert_ends(&t, 24, HG_STOP_DOWNHILL_DISTANCE);
    t.stations[15].side_slope = 0.61;
    assert_ends(&t, 14, HG_STOP_SIDE_SLOPE);
    t.machine.downhill.max_slope = 0.4;
    assert_ends(&t, 8, HG_STOP_DOWNHILL_SLOPE);
    t.barrier_m = 24;
    assert_ends(&t, 4, HG_STOP_BARRIER);
}

static void a_steep_face_ends_downhill_yarding_behind_a_flat(void **state) {
    trial t = on_plane(0);
    (void)state;
    for (int i = 20; i < STATIONS; i++)
        t.stations[i].ground_m = 1.25 * (t.stations[i].distance_m - 100);
    t.machine.downhill.max_slope = 0.7;
    assert_ends(&t, 23, HG_STOP_DOWNHILL_SLOPE); /* 25 m of rise in the 30 m before station 24 */
}

static void tail_heights_end_at_the_limit(void **state) {
    (void)state;
    assert_int_equal(hg_line_tail_height_count(&SKYLINE), 4);
    assert_near(hg_line_tail_height_m(&SKYLINE, 2), 15, 0);
    assert_near(hg_line_tail_height_m(&SKYLINE, 3), 20, 0);
}

/* The cut is a triangle with a base of 10 m, whose bank of 150 % meets ground of 30 % at 3.75 m. */
static void earthwork_is_the_cut_of_a_half_bench(void **state) {
    const hg_landing_rules rules = {.width_m = 20, .cut_slope = 1.5};
    (void)state;
    assert_near(hg_landing_earthwork_m3(&rules, 0), 0, 0);
    assert_near(hg_landing_earthwork_m3(&rules, 0.3), 20 * 10 * 3.75 / 2, 1e-9);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rope_must_reach),
        cmocka_unit_test(gravity_needs_a_falling_chord),
        cmocka_unit_test(carriage_rides_over_a_hump_on_either_side),
        cmocka_unit_test(suspension_lifts_the_carriage_and_ends_the_drag),
        cmocka_unit_test(machine_and_mainline_cap_the_payload),
        cmocka_unit_test(highlead_drags_on_any_slope),
        cmocka_unit_test(highlead_stops_at_blind_lead_and_suspension),
        cmocka_unit_test(limits_of_the_ground_shorten_the_yarding),
        cmocka_unit_test(a_steep_face_ends_downhill_yarding_behind_a_flat),
        cmocka_unit_test(tail_heights_end_at_the_limit),
        cmocka_unit_test(earthwork_is_the_cut_of_a_half_bench),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
