#include "support.h"

#include "optimise/rules/rigged_ropes.h"

enum { LANDINGS = 40, ROPES = 900, ROUNDS = 6 };

/* Far from the origin, where floats are coarse. Half lie on a grid and run along it, so that many
 * are parallel, or only touch. */
static void scatter(uint64_t *seed, hg_rope_path *ropes) {
    hg_point places[LANDINGS];
    for (size_t i = 0; i < LANDINGS; i++) {
        places[i] = (hg_point){between(seed, 9000, 9700), between(seed, 9000, 9700)};
        if (i % 2 == 0)
            places[i] = (hg_point){10 * rint(places[i].x / 10), 50 * rint(places[i].y / 50)};
    }
    for (uint32_t line = 0; line < ROPES; line++) {
        uint32_t id = (uint32_t)below(seed, LANDINGS);
        hg_rope_start start = {id, id % 7 == 0, 40, id % 5 == 0, id % 11 == 0};
        double turns = below(seed, 2) ? next_random(seed) : (double)below(seed, 8) / 8;
        ropes[line] = hg_rope_path_of(start, places[id], hg_point_heading(2 * HG_PI * turns),
                                      5 * (double)below(seed, 70));
        ropes[line].line = line;
    }
}

/* Gives the number of lines that are in its way. */
static size_t compare_with_exact_rule(hg_rigged_ropes *rigged, const hg_rope_path *ropes,
                                      const float *reaches_m, uint32_t line) {
    const hg_rule_geometry geometry = {.step_m = 5};
    double clear_m[ROPES];
    size_t count = 0;
    for (size_t i = 0; i < ROPES; i++)
        clear_m[i] = INFINITY;
    hg_rigged_ropes_find_near(rigged, &ropes[line]);
    for (size_t i = 0; i < rigged->near.count; i++) {
        assert_true(reaches_m[rigged->near.items[i].line] > 0);
        clear_m[rigged->near.items[i].line] = rigged->near.items[i].clear_m;
    }
    for (uint32_t other = 0; other < ROPES; other++) {
        if (reaches_m[other] == 0 || !hg_ropes_may_meet(&ropes[line], &ropes[other])) continue;
        double limit_m = hg_rule_clear_reach_m(&geometry, &ropes[line], &ropes[other],
                                               hg_min(reaches_m[other], ropes[other].length_m));
        if (limit_m == HG_WHOLE) continue;
        assert_true(clear_m[other] <= limit_m + geometry.step_m);
        count++;
    }
    return count;
}

static void no_rope_that_is_in_the_way_is_missed(void **state) {
    static hg_rope_path ropes[ROPES];
    float reaches_m[ROPES] = {0};
    hg_rigged_ropes rigged = {0};
    uint64_t seed = 1;
    size_t in_the_way = 0, near = 0;
    (void)state;
    scatter(&seed, ropes);
    for (int round = 0; round < ROUNDS; round++) {
        for (uint32_t line = 0; line < ROPES; line++) {
            bool is_open = next_random(&seed) < (round % 2 == 0 ? 0.8 : 0.05);
            reaches_m[line] = below(&seed, 2) ? HG_WHOLE : 5 * (float)(1 + below(&seed, 60));
            reaches_m[line] = is_open ? reaches_m[line] : 0;
            assert_true(hg_rigged_ropes_set(&rigged, &ropes[line], reaches_m[line]));
        }
        for (uint32_t line = 0; line < ROPES; line++) {
            in_the_way += compare_with_exact_rule(&rigged, ropes, reaches_m, line);
            near += rigged.near.count;
        }
    }
    assert_true(in_the_way > 10 * (size_t)ROPES);
    assert_true(near < 2 * in_the_way);
    hg_rigged_ropes_free(&rigged);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_rope_that_is_in_the_way_is_missed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
