/* The name of a field of volumes, which may tell their unit. */
#include "fuzzing.h"

#include "input/steps.h"

/* NaN if the name is refused. */
static double unit_of(const char *name) {
    hg_settings settings = {.inputs.timber.volume_field = name};
    hg_inputs inputs = {.settings = &settings, .config = fuzz_default_config()};
    hg_error error = {0};
    if (!fuzz_accepted(hg_inputs_find_volume_unit(&inputs, &error), &error)) return NAN;
    CHECK(inputs.notes.assumptions.lines.count > 0 && inputs.timber_map.volume_unit_m3_m2 > 0);
    hg_notes_free(&inputs.notes.assumptions);
    return inputs.timber_map.volume_unit_m3_m2;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hg_pool pool = {0};
    char *name = fuzz_text(data, size, &pool);
    double unit = unit_of(name);
    hg_word_lower(name);
    double again = unit_of(name);
    CHECK(isnan(unit) ? isnan(again) : again == unit);
    hg_pool_free(&pool);
    return 0;
}
