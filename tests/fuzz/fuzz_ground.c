/* A survey in any form, on which a machine rigs its line. The input's length picks the machine. */
#include "fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const hg_config *config = fuzz_default_config();
    hg_options options = {.command = HG_LINE};
    CHECK(hg_options_set(&options, "machine",
                         config->machines.items[size % config->machines.count].name, NULL));
    CHECK(hg_options_set(&options, "ground", fuzz_file(data, size), NULL));
    fuzz_run_line(&options);
    hg_options_free(&options);
    return 0;
}
