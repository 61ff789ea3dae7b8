/* A surveyed profile, on which a machine rigs its line. The input's length picks the machine. */
#include "fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const hg_config *config = fuzz_default_config();
    hg_options options = {.command = HG_LINE};
    options.values[HG_OPT_MACHINE] = config->machines.items[size % config->machines.count].name;
    options.values[HG_OPT_GROUND] = fuzz_file(data, size);
    fuzz_run_line(&options);
    return 0;
}
