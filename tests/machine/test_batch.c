/* On random ground: a batch bears what each of its rigs bears alone, and no rope is overloaded. */
#include "support.h"

#include "machine/cable/line.h"
#include "machine/cable/system.h"

enum { STATIONS = 60, TRIALS = 1000 };

/* A valley or a ridge, with bumps and a few stations that need lift. */
static void random_ground(uint64_t *seed, hg_station *stations) {
    double slope = between(seed, -0.9, 0.3), bend = between(seed, -0.005, 0.03);
    stations[0] = (hg_station){.ground_m = 800};
    for (size_t i = 1; i < STATIONS; i++) {
        double rise_m = 5 * (slope + bend * (double)i + between(seed, -0.3, 0.3));
        stations[i] = (hg_station){
            .distance_m = 5 * (double)i,
            .ground_m = stations[i - 1].ground_m + rise_m,
            .ground_length_m = stations[i - 1].ground_length_m + hypot(5, rise_m),
        };
        if (next_random(seed) < 0.03) {
            stations[i].suspension = below(seed, 2) ? HG_SUSPEND_FULL : HG_SUSPEND_PARTIAL;
            stations[i].canopy_m = between(seed, 0, 10);
        }
    }
    anchor_anywhere(stations, STATIONS);
}

static hg_machine random_machine(uint64_t *seed) {
    hg_machine machine = {
        .reach_m = 500,
        .max_tail_height_m = 20,
        .skyline_kg_m = 2,
        .mainline_kg_m = 1,
        .haulback_kg_m = 1.5,
        .carriage_kg = 500,
        .clearance_m = {1.5, 6, 15},
        .drag_factor = 1.5,
        .min_chord_slope = 0.15,
        .anchors.max_guy_angle_rad = 1.5,
    };
    machine.spar_height_m = between(seed, 10, 30);
    machine.max_tension_n = between(seed, 500, 20000) * HG_GRAVITY;
    machine.mainline_tension_n = between(seed, 1000, 12000) * HG_GRAVITY;
    machine.max_load_kg = between(seed, 2000, 10000);
    return machine;
}

static void fill(uint64_t *seed, hg_rig_batch *batch) {
    for (size_t tries = 1 + below(seed, HG_BATCH_RIGS); tries > 0; tries--) {
        hg_rig rig = {batch->machine, batch->stations, 2 + below(seed, STATIONS - 2), 0, NULL};
        rig.tail_height_m = between(seed, 0, 20);
        if (hg_line_fault(&rig) == HG_STOP_TAILHOLD) hg_batch_add(batch, &rig);
    }
}

/* Returns the last station yarded. */
static size_t compare(const hg_rig_batch *batch, hg_demand demand) {
    hg_lanes payloads_kg[STATIONS];
    size_t yarded = hg_batch_carry(batch, demand, payloads_kg), farthest = 0;
    for (size_t lane = 0; lane < batch->count; lane++) {
        hg_load loads[STATIONS];
        hg_yarding limit = hg_yarding_before(demand.last + 1, HG_STOP_BARRIER);
        size_t last = hg_line_carry(&batch->rigs[lane], limit, demand.least_kg, loads).last;
        farthest = last > farthest ? last : farthest;
        for (size_t i = 1; i <= yarded; i++) {
            double kg = payloads_kg[i].of[lane];
            if (i <= last)
                assert_near(kg, hg_min(loads[i].effective_kg, demand.most_kg), 0);
            else
                assert_true(kg >= 0 && kg < demand.least_kg);
        }
    }
    assert_int_equal(yarded, farthest);
    return yarded;
}

static void compare_on_random_ground(hg_system system) {
    uint64_t seed = 1;
    size_t yarded = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        hg_station stations[STATIONS + 1];
        random_ground(&seed, stations);
        hg_machine machine = random_machine(&seed);
        machine.system = system;
        hg_passage room[STATIONS];
        hg_rig_batch batch = {.machine = &machine, .stations = stations, .passages = room};
        fill(&seed, &batch);
        hg_demand demand = {.last = 1 + below(&seed, STATIONS - 1)};
        demand.least_kg = between(&seed, 100, 1500);
        demand.most_kg = demand.least_kg * between(&seed, 1, 8);
        if (batch.count > 0) yarded += compare(&batch, demand);
    }
    assert_true(yarded > 5 * (size_t)TRIALS);
}

static void skylines_bear_the_same_in_a_batch(void **state) {
    (void)state;
    compare_on_random_ground(HG_GRAVITY_SKYLINE);
    compare_on_random_ground(HG_LIVE_SKYLINE);
    compare_on_random_ground(HG_RUNNING_SKYLINE);
}

static void highleads_bear_the_same_in_a_batch(void **state) {
    (void)state;
    compare_on_random_ground(HG_HIGHLEAD);
}

/* Returns the number of stations yarded. */
static size_t check_limits(const hg_rig *rig) {
    hg_load loads[STATIONS];
    hg_yarding limit = hg_yarding_before(STATIONS, HG_STOP_BARRIER);
    size_t last = hg_line_carry(rig, limit, 100, loads).last;
    for (size_t i = 1; i <= last; i++) {
        hg_line_state state = hg_line_state_at(rig, i, loads[i]);
        const hg_station *at = &rig->stations[i];
        assert_true(state.tension_n > 0 && state.tension_n <= rig->machine->max_tension_n);
        assert_true(state.mainline_n <= rig->machine->mainline_tension_n);
        assert_true(state.carriage_m >=
                    at->ground_m + at->canopy_m + rig->machine->clearance_m[at->suspension]);
    }
    return last;
}

static void every_payload_has_a_state_within_the_limits(void **state) {
    uint64_t seed = 2;
    size_t yarded = 0;
    (void)state;
    for (int trial = 0; trial < TRIALS; trial++) {
        hg_station stations[STATIONS + 1];
        random_ground(&seed, stations);
        hg_machine machine = random_machine(&seed);
        machine.system = (hg_system)(HG_GRAVITY_SKYLINE + trial % 3);
        hg_rig rig = {&machine, stations, 2 + below(&seed, STATIONS - 2), 0, NULL};
        rig.tail_height_m = hg_max(0, between(&seed, -5, 20));
        yarded += check_limits(&rig);
    }
    assert_true(yarded > 5 * (size_t)TRIALS);
}

static void no_log_pulls_more_than_the_most_drag(void **state) {
    double most = 0;
    (void)state;
    for (int rise = -100; rise <= 300; rise++)
        for (int height = 0; height <= 100; height++) {
            hg_incline ground = hg_log_incline((hg_point){0, 0}, (hg_point){100, -rise});
            hg_pull pull = hg_log_pull(ground, height / 100.0);
            most = hg_max(most, hg_hypot(pull.back, pull.down));
        }
    assert_true(most > 1 && most <= HG_MOST_DRAG_SHARE);
}

static void any_tailhold_costs_what_the_best_does(void **state) {
    uint64_t seed = 2;
    size_t counts[3] = {0}; /* on stumps, on artificial anchors, and not held */
    (void)state;
    for (int trial = 0; trial < TRIALS; trial++) {
        hg_station stations[STATIONS + 1];
        hg_tail_memory memory = {0};
        random_ground(&seed, stations);
        hg_machine machine = random_machine(&seed);
        machine.system = HG_RUNNING_SKYLINE;
        machine.anchors = (hg_anchor_rules){2, true, 500, 0.9};
        for (size_t i = 0; i < STATIONS; i++)
            stations[i].footing = (hg_footing){{20 + 20 * (double)below(&seed, 3), 30, HG_BY_TABLE},
                                               .may_anchor = true};
        for (size_t tail = 2; tail < STATIONS; tail++) {
            hg_rig rig = {&machine, stations, tail, (double)below(&seed, 12), NULL};
            hg_tail best = hg_tail_find(&rig), any = hg_tail_find_any(&rig, &memory);
            assert_int_equal(any.stop, best.stop);
            assert_near(hg_tail_cost(&rig, any), hg_tail_cost(&rig, best), 0);
            counts[best.stop != HG_STOP_TAILHOLD ? 2 : best.rank == HG_RANK_ARTIFICIAL]++;
        }
    }
    assert_true(counts[0] > TRIALS && counts[1] > TRIALS && counts[2] > TRIALS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_log_pulls_more_than_the_most_drag),
        cmocka_unit_test(any_tailhold_costs_what_the_best_does),
        cmocka_unit_test(skylines_bear_the_same_in_a_batch),
        cmocka_unit_test(highleads_bear_the_same_in_a_batch),
        cmocka_unit_test(every_payload_has_a_state_within_the_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
