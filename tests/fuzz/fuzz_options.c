/* A command, then an option a line as NAME or NAME=VALUE. They are checked, but never run. */
#include "fuzzing.h"

static void read_values(const hg_options *options) {
    for (hg_option option = 0; option < HG_OPTION_COUNT; option++) {
        if (!options->values[option]) continue;
        hg_point point;
        hg_error error = {0};
        if (fuzz_accepted(hg_options_point(options, option, &point, &error), &error))
            CHECK(isfinite(point.x) && isfinite(point.y));
        CHECK(isfinite(hg_options_number(options, option, 0)));
    }
    CHECK(hg_options_threads(options) >= 1);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hg_options options = {0};
    hg_text command_line = {0};
    hg_error error = {0};
    char *rest = fuzz_text(data, size, &options.pool);
    hg_command command = hg_command_find(hg_word_next(&rest, "\n"));
    options.command = command == HG_COMMAND_COUNT ? HG_PLAN : command;
    for (char *name; (name = hg_word_next(&rest, "\n"));) {
        char *value = strchr(name, '=');
        if (value) *value++ = '\0';
        fuzz_accepted(hg_options_set(&options, name, value, &error), &error);
    }
    fuzz_accepted(hg_options_check(&options, &error), &error);
    read_values(&options);
    hg_options_command_line(&options, &command_line);
    hg_text_free(&command_line);
    hg_options_free(&options);
    return 0;
}
