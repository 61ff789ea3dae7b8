#include "support.h"

#include "config/options.h"

#include <cpl_vsi.h>

void check_near(double actual, double expected, double tolerance, const char *what,
                const char *file, int line) {
    if (fabs(actual - expected) <= tolerance) return;
    print_error("%s is %.10g, not %.10g within %g\n", what, actual, expected, tolerance);
    _fail(file, line);
}

void check_says(const char *message, const char *words, const char *file, int line) {
    if (strstr(message, words)) return;
    print_error("\"%s\" lacks \"%s\"\n", message, words);
    _fail(file, line);
}

const char *memory_file(const char *path, const char *text) {
    VSILFILE *file = VSIFOpenL(path, "wb");
    require(file && VSIFWriteL(text, 1, strlen(text), file) == strlen(text));
    VSIFCloseL(file);
    return path;
}

bool load_config(hg_config *config, hg_error *error, ...) {
    hg_options options = {.command = HG_CONFIG};
    va_list pairs;
    va_start(pairs, error);
    for (const char *name; (name = va_arg(pairs, const char *));)
        assert_true(hg_options_set(&options, name, va_arg(pairs, const char *), error));
    va_end(pairs);
    hg_settings settings;
    require(hg_settings_parse(&settings, &options, &options.pool, error));
    bool ok = hg_config_load(config, &settings.config, error);
    hg_options_free(&options);
    return ok;
}

double next_random(uint64_t *state) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (double)(*state >> 11) / 9007199254740992.0;
}

void anchor_anywhere(hg_station *stations, size_t count) {
    static const hg_found_anchor STRONG = {.capacity_n = INFINITY, .height_m = 100};
    stations[count] = stations[count - 1];
    stations[count].distance_m += 10;
    for (size_t i = 0; i <= count; i++) {
        stations[i].footing = (hg_footing){.found = &STRONG, .may_anchor = true};
        stations[i].has_next = i < count;
    }
}
