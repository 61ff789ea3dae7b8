#include "problems.h"
#include "support.h"

#include "optimise/layout.h"

#include <stdio.h>

static hg_rope_path rope_of(uint32_t landing, double x, double y, double azimuth_deg,
                            double length_m) {
    return hg_rope_path_of((hg_rope_start){.id = landing, .spacing_m = 40}, (hg_point){x, y},
                           hg_point_heading(azimuth_deg * HG_PI / 180), length_m);
}

static void a_line_ends_at_the_last_station_before_another(void **state) {
    hg_rule_geometry geometry = {.step_m = 5};
    hg_rope_path north = rope_of(0, 0, 0, 0, 200), east = rope_of(1, -50, 103, 90, 100),
                 south = rope_of(2, 0, 300, 180, 200);
    (void)state;
    assert_near(hg_rule_clear_reach_m(&geometry, &north, &east, 100), 100, 0);
    assert_true(hg_rule_clear_reach_m(&geometry, &north, &east, 45) == HG_WHOLE);
    assert_near(hg_rule_clear_reach_m(&geometry, &north, &south, 150), 145, 0);
    assert_true(hg_ropes_may_meet(&north, &east) && hg_ropes_may_meet(&north, &south));
    east.landing = north.landing;
    assert_false(hg_ropes_may_meet(&north, &east));
}

static void a_line_keeps_off_other_landings_and_is_rigged_once(void **state) {
    hg_rule_geometry geometry = {.step_m = 5};
    hg_rope_path north = rope_of(0, 0, 0, 0, 200), skidder = rope_of(1, 6, 100, 0, 0);
    (void)state;
    /* It would come within 10 m of the landing 8 m before it. */
    assert_true(hg_ropes_may_meet(&north, &skidder));
    assert_near(hg_rule_clear_reach_m(&geometry, &north, &skidder, 0), 90, 0);
    assert_near(hg_rule_clear_reach_m(&geometry, &skidder, &north, 95), 0, 0);
    assert_true(hg_rule_clear_reach_m(&geometry, &skidder, &north, 90) == HG_WHOLE);

    hg_rope_path near = rope_of(2, -39, 0, 270, 100), far = rope_of(3, -41, 0, 270, 100);
    assert_true(hg_ropes_may_meet(&north, &near));
    assert_near(hg_rule_clear_reach_m(&geometry, &near, &north, 200), 0, 0);
    assert_true(hg_rule_clear_reach_m(&geometry, &far, &north, 200) == HG_WHOLE);
    near.landing.is_stand = true;
    assert_true(hg_rule_clear_reach_m(&geometry, &near, &north, 200) == HG_WHOLE);

    hg_rope_path twin = rope_of(0, 0, 0, 3, 300), next = rope_of(0, 0, 0, 4, 300);
    twin.line = next.line = 1;
    assert_true(hg_ropes_may_meet(&north, &twin));
    assert_near(hg_rule_clear_reach_m(&geometry, &twin, &north, 200), 0, 0);
    assert_false(hg_ropes_may_meet(&north, &next) || hg_ropes_may_meet(&north, &north));
}

/* Six parcels in a row, 10 m apart from x = 5. Line a, node 2, runs east from x = 0, and line b,
 * node 5, west from x = 60. Line a values parcel 3 most, which lies between two of b's. */
static uint32_t owner_of_parcel_3(double area_m2, const char *bid_of_b) {
    char text[512];
    (void)snprintf(text, sizeof text,
                   "harvest-problem 1\nparcel 0 0\nparcel 1 0\nparcel 2 0\nparcel 3 0\nparcel 4 0\n"
                   "parcel 5 0\nlanding l 0\nsetting s l 0\ncableway a s 0\nlanding m 0\n"
                   "setting t m 0\ncableway b t 0\nyard a 0 9\nyard a 1 9\nyard a 3 9\nyard b 2 9\n"
                   "yard b 4 9\nyard b 5 9\n%s",
                   bid_of_b);
    hg_problem problem = problem_of_text(text);
    hg_tile x = {{5, 15, 25, 35, 45, 55}}, y = {{0}};
    double areas_m2[] = {600, 600, 1100, area_m2, 600, 600};
    hg_rope_path ropes[6] = {[2] = rope_of(0, 0, 5, 90, 40), [5] = rope_of(1, 60, -5, 270, 40)};
    hg_rule_geometry geometry = {
        &x,       &y,
        areas_m2, {(size_t[]){0, 1, 3, 5, 7, 9, 10}, (uint32_t[]){1, 0, 2, 1, 3, 2, 4, 3, 5, 4}},
        ropes,    5,
        40};
    hg_solution solution = {0};
    hg_error error;
    require(hg_solution_start(&solution, &problem, &error));
    solution.open[2] = solution.open[5] = true;
    require(hg_solution_assign(&solution, &problem, &error) &&
            hg_fragments_clear(&solution, &problem, &geometry, &error));
    uint32_t owner = solution.owner[3];
    assert_near(solution.value, owner == 2 ? 54 : 52, 0);
    hg_solution_free(&solution);
    hg_problem_free(&problem);
    return owner;
}

static void a_fragment_goes_to_a_neighbour_that_can_yard_it(void **state) {
    (void)state;
    assert_int_equal(owner_of_parcel_3(999, "yard b 3 7\n"), 5);
    assert_int_equal(owner_of_parcel_3(1001, "yard b 3 7\n"), 2);
    assert_int_equal(owner_of_parcel_3(999, ""), 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_line_ends_at_the_last_station_before_another),
        cmocka_unit_test(a_line_keeps_off_other_landings_and_is_rigged_once),
        cmocka_unit_test(a_fragment_goes_to_a_neighbour_that_can_yard_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
