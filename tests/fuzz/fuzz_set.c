/* Each line is the value of a --set, or of --machines if it has no equals sign. */
#include "fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hg_options options = {.command = HG_CONFIG};
    hg_error error;
    char *rest = fuzz_text(data, size, &options.pool);
    for (const char *line; (line = hg_word_next(&rest, "\n"));)
        CHECK(hg_options_set(&options, strchr(line, '=') ? "set" : "machines", line, &error));
    fuzz_load_config(&fuzz_parse(&options)->config);
    hg_options_free(&options);
    return 0;
}
