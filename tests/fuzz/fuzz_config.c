/* The YAML of --config. */
// Seeds: presets/*.yaml testdata/*.yaml
#include "fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_load_config(&(hg_config_sources){.file.path = fuzz_file(data, size)});
    return 0;
}
