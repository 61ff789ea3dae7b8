/* A number, and a quantity of every dimension per every other. */
#include "fuzzing.h"

static void check_number(const char *text) {
    double number, again;
    if (!hg_number_parse(text, &number)) return;
    hg_text printed = {0};
    hg_text_format(&printed, "%.17g", number);
    CHECK(hg_number_parse(hg_text_get(&printed), &again) && again == number);
    hg_text_free(&printed);
}

static void check_quantity(const char *text, hg_quantity quantity) {
    const hg_measures measures = {.mbf_m3 = 5, .currency = "EUR"};
    hg_error error;
    double si, again;
    if (!fuzz_accepted(hg_quantity_parse(text, quantity, measures, &si, &error), &error)) return;
    CHECK(!isnan(si));
    hg_quantity_text printed = hg_quantity_format(si, quantity);
    if (fabs(si) > 1e-200 && fabs(si) < 1e200)
        CHECK(hg_quantity_parse(printed.text, quantity, measures, &again, &error) &&
              fabs(again - si) <= 1e-7 * fabs(si));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hg_pool pool = {0};
    const char *text = fuzz_text(data, size, &pool);
    check_number(text);
    for (hg_dimension of = HG_PLAIN; of <= HG_LOG; of++)
        for (hg_dimension per = HG_PLAIN; per <= HG_LOG; per++)
            check_quantity(text, (hg_quantity){of, per});
    hg_pool_free(&pool);
    return 0;
}
