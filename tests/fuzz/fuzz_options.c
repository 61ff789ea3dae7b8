/* A command, then an option a line as NAME or NAME=VALUE. They are checked, but never run. */
#include "fuzzing.h"

#include "config/options.h"

static void check_settings(const hg_settings *settings) {
    const hg_point_setting points[] = {settings->inputs.roads.mill, settings->line.from,
                                       settings->line.to, settings->locate.takeoff,
                                       settings->locate.at};
    for (size_t i = 0; i < HG_COUNT(points); i++)
        CHECK(isfinite(points[i].at.x) && isfinite(points[i].at.y));
    CHECK(settings->run.threads >= 1 && settings->run.shard.index < settings->run.shard.count);
    hg_text command_line = {0};
    hg_settings_command_line(settings, &command_line);
    hg_text_free(&command_line);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hg_options options = {0};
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
    const hg_settings *settings = fuzz_parse(&options);
    if (settings) check_settings(settings);
    hg_options_free(&options);
    return 0;
}
