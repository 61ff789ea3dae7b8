/* The YAML of --config, and the same as a plan stores it. */
// Seeds: presets/*.yaml testdata/*.yaml
#include "fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_load_config(&(hg_config_sources){.file.path = fuzz_file(data, size)});
    hg_pool pool = {0};
    fuzz_load_config(
        &(hg_config_sources){.stored_yaml = fuzz_text(data, size, &pool), .stored_in = "a.gpkg"});
    hg_pool_free(&pool);
    return 0;
}
