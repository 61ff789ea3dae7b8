/* The YAML of --config. */
// Seeds: presets/*.yaml testdata/*.yaml
#include "fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hg_options options = {.command = HG_CONFIG};
    options.values[HG_OPT_CONFIG] = fuzz_file(data, size);
    fuzz_load_config(&options);
    return 0;
}
