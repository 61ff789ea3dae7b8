#include "support.h"

#include "district/assembly.h"

/* Adds a unit with one spur, in the tract of its first letter, and returns how many warnings it
 * gets. */
static size_t add_spur(hg_footprints *footprints, const char *id, hg_point from, hg_point to,
                       const char *words) {
    hg_plan plan = {.unit_m = 1, .unit_id = id};
    hg_plan_add_unit(&plan)->tract_id = hg_plan_text(&plan, (char[]){id[0], 0});
    hg_road_row *road = hg_plan_add_road(&plan);
    road->road_id = "R1";
    road->shape =
        hg_plan_shape_of(&plan, (hg_point[]){from, hg_point_between(from, to, 0.3), to}, 3);
    hg_notes warnings = {0};
    hg_error error;
    require(hg_footprints_add(footprints, &plan, &warnings, &error));
    hg_plan_free(&plan);
    size_t count = warnings.lines.count;
    if (count > 0) assert_says(warnings.lines.items[0], words);
    hg_notes_free(&warnings);
    return count;
}

static void spurs_meet_by_their_width(void **state) {
    hg_footprints all = {0};
    (void)state;
    assert_int_equal(add_spur(&all, "a", (hg_point){0, 0}, (hg_point){100, 0}, ""), 0);
    assert_int_equal(add_spur(&all, "b", (hg_point){0, 5.1}, (hg_point){100, 5.1}, ""), 0);
    assert_int_equal(add_spur(&all, "c", (hg_point){20, -4.9}, (hg_point){80, -4.9},
                              "its spur R1 crosses or overlaps spur R1 of unit a"),
                     1);
    assert_int_equal(add_spur(&all, "d", (hg_point){60, -90}, (hg_point){60, 90}, "planned apart"),
                     3);
    assert_int_equal(add_spur(&all, "d2", (hg_point){0, 50}, (hg_point){90, 50}, ""), 0);
    hg_footprints_free(&all);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(spurs_meet_by_their_width)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
