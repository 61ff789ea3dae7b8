/* The elastic rope, against reference values. */
#include "support.h"

#include "machine/cable/standing.h"

/* With a modulus of 100 kN/mm2 and the load at mid-span. Each pair of results is SEILAPLAN 3.8.1's
 * and an exact elastic catenary's. */
static const struct {
    double span_m, rise_m, steel_mm2, kn_m, pretension_kn, load_kn, sag_m[2], tension_kn[2];
} CASES[] = {
    {100, 0, 266.09, 0.0232, 70, 35, {4.758, 4.775}, {190.00, 189.32}},
    {300, 0, 266.09, 0.0232, 70, 20, {12.062, 12.089}, {146.00, 145.61}},
    {200, -80, 266.09, 0.0232, 70, 35, {11.030, 11.015}, {183.07, 183.30}},
    {400, -200, 219.91, 0.0194, 70, 25, {22.457, 22.541}, {146.06, 145.45}},
    {150, 60, 219.91, 0.0194, 50, 15, {6.278, 6.331}, {106.58, 105.67}},
};

static void single_spans(void **state) {
    (void)state;
    for (size_t i = 0; i < HG_COUNT(CASES); i++) {
        hg_rope rope = {.weight_n_m = 1e3 * CASES[i].kn_m, .stiffness_n = 1e5 * CASES[i].steel_mm2};
        hg_rope_add_node(&rope, (hg_point){CASES[i].span_m, CASES[i].rise_m});
        hg_rope_tension(&rope, 1e3 * CASES[i].pretension_kn);
        hg_pose pose;
        require(hg_rope_load(&rope, (hg_burden){0, CASES[i].span_m / 2, 1e3 * CASES[i].load_kn},
                             1e4, &pose));
        double sag_m = CASES[i].rise_m / 2 - pose.load_m,
               tension_kn = pose.hang.pull_n / 1e3 * rope.chords_m[0] / CASES[i].span_m;
        assert_near(sag_m / CASES[i].sag_m[0], 1, 0.015);
        assert_near(tension_kn / CASES[i].tension_kn[0], 1, 0.015);
        assert_near(sag_m / CASES[i].sag_m[1], 1, 0.001);
        assert_near(tension_kn / CASES[i].tension_kn[1], 1, 0.001);
    }
}

static hg_rope two_spans(double tension_n) {
    hg_rope rope = {.weight_n_m = 20, .stiffness_n = 2.2e7};
    hg_rope_add_node(&rope, (hg_point){150, -40});
    hg_rope_add_node(&rope, (hg_point){500, -300});
    hg_rope_tension(&rope, tension_n);
    return rope;
}

static void an_empty_rope_has_its_pretension(void **state) {
    (void)state;
    hg_rope rope = two_spans(4e4);
    hg_pose pose;
    for (size_t span = 0; span < 2; span++) {
        require(
            hg_rope_load(&rope, (hg_burden){span, hg_rope_middle_m(&rope, span), 0}, 1e6, &pose));
        assert_near(pose.tensions_n[0], 4e4, 20);
        assert_near(pose.tensions_n[2], 4e4 - 20 * 300, 40);
    }
}

static void a_slack_rope_is_refused(void **state) {
    (void)state;
    hg_rope rope = two_spans(9e3);
    hg_pose pose;
    assert_false(hg_rope_load(&rope, (hg_burden){0, 75, 0}, 1e4, &pose));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(single_spans),
        cmocka_unit_test(an_empty_rope_has_its_pretension),
        cmocka_unit_test(a_slack_rope_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
