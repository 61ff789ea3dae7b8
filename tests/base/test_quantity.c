#include "support.h"

static const hg_measures MEASURES = {4.53, "EUR", 0};

static void reads_units_into_si(void **state) {
    static const struct {
        const char *text;
        hg_quantity quantity;
        double si;
    } CASES[] = {
        {"2000 ft", {HG_LENGTH, HG_PLAIN}, 609.6},
        {"3937us-ft", {HG_LENGTH, HG_PLAIN}, 1200},
        {"120 kN", {HG_FORCE, HG_PLAIN}, 120000},
        {"1000 lb", {HG_FORCE, HG_PLAIN}, 4448.2216152605},
        {"0.0023 min/ft", {HG_TIME, HG_LENGTH}, 0.138 / 0.3048},
        {"1e-3 min / %", {HG_TIME, HG_SLOPE}, 6},
        {"45 deg", {HG_SLOPE, HG_PLAIN}, 1},
        {"15%", {HG_SLOPE, HG_PLAIN}, 0.15},
        {"30 mbf/ac", {HG_VOLUME, HG_AREA}, 135.9 / 4046.8564224},
        {"90.6 /Mbf", {HG_MONEY, HG_VOLUME}, 20},
        {"360 EUR/h", {HG_MONEY, HG_TIME}, 0.1},
        {"3200", {HG_MONEY, HG_PLAIN}, 3200},
    };
    (void)state;
    for (size_t i = 0; i < HG_COUNT(CASES); i++) {
        hg_error error;
        double si;
        require(hg_quantity_parse(CASES[i].text, CASES[i].quantity, MEASURES, &si, &error));
        assert_near(si, CASES[i].si, 1e-12 * CASES[i].si);
    }
}

static void refuses_what_it_would_have_to_guess(void **state) {
    static const char *const LENGTHS[] = {"600",   "600 kg", "1,250 m", "m",       "",
                                          "nan m", "inf m",  "0x10 m",  "1e999 m", "5 m/s"};
    hg_error error;
    double si;
    (void)state;
    for (size_t i = 0; i < HG_COUNT(LENGTHS); i++) {
        assert_false(hg_quantity_parse(LENGTHS[i], (hg_quantity){HG_LENGTH, HG_PLAIN}, MEASURES,
                                       &si, &error));
        assert_says(error.message, strchr(LENGTHS[i], ',') ? "has a comma" : "m, km, cm, in, ft");
    }
    assert_false(
        hg_quantity_parse("95 USD/h", (hg_quantity){HG_MONEY, HG_TIME}, MEASURES, &si, &error));
    assert_false(
        hg_quantity_parse("0.3", (hg_quantity){HG_SLOPE, HG_PLAIN}, MEASURES, &si, &error));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(reads_units_into_si),
                                       cmocka_unit_test(refuses_what_it_would_have_to_guess)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
