/* A standing line on a fixed profile. The lines of the input are the values of --supports,
 * --tail-height and --pretension. */
#include "fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char GROUND[] = "distance_m,ground_m\n0,200\n60,188\n130,150\n190,135\n300,70\n";
    static const char *const NAMES[] = {"supports", "tail-height", "pretension"};
    hg_options options = {.command = HG_LINE};
    hg_error error = {0};
    CHECK(hg_options_set(&options, "machine", "tower-yarder", NULL));
    CHECK(hg_options_set(&options, "ground", fuzz_file((const uint8_t *)GROUND, strlen(GROUND)),
                         NULL));
    char *rest = fuzz_text(data, size, &options.pool), *value;
    bool ok = true;
    for (size_t i = 0; ok && i < HG_COUNT(NAMES) && (value = hg_word_next(&rest, "\n")); i++)
        ok = hg_options_set(&options, NAMES[i], value, &error);
    if (fuzz_accepted(ok, &error)) fuzz_run_line(&options);
    hg_options_free(&options);
    return 0;
}
