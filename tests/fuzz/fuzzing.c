#include "fuzzing.h"

#include "export/summary.h"
#include "gis/dataset.h"

#include <cpl_vsi.h>
#include <stdio.h>

int LLVMFuzzerInitialize(int *count, char ***arguments) {
    (void)count;
    (void)arguments;
    hg_gis_enter();
    return 0;
}

void fuzz_fail(const char *what, const char *file, int line) {
    (void)fprintf(stderr, "%s:%d: not true: %s\n", file, line, what);
    abort();
}

bool fuzz_accepted(bool ok, const hg_error *error) {
    CHECK(ok || (error->status == HG_BAD_INPUT && error->message[0]));
    return ok;
}

const char *fuzz_file(const uint8_t *data, size_t size) {
    static const char PATH[] = "/vsimem/fuzzed";
    VSILFILE *file = VSIFOpenL(PATH, "wb");
    CHECK(file && (size == 0 || VSIFWriteL(data, 1, size, file) == size));
    VSIFCloseL(file);
    return PATH;
}

char *fuzz_text(const uint8_t *data, size_t size, hg_pool *pool) {
    const uint8_t *zero = memchr(data, 0, size);
    size_t length = zero ? (size_t)(zero - data) : size;
    char *text = hg_pool_alloc(pool, length + 1, 1, NULL);
    CHECK(text);
    return memcpy(text, data, length);
}

static void check_stored(const hg_config *config) {
    hg_config_sources sources = {.stored_yaml = config->yaml, .stored_in = "plan.gpkg"};
    hg_config again;
    hg_error error;
    if (!hg_config_load(&again, &sources, &error)) fuzz_fail(error.message, __FILE__, __LINE__);
    CHECK(strcmp(again.yaml, config->yaml) == 0);
    hg_config_free(&again);
}

const hg_settings *fuzz_parse(hg_options *options) {
    hg_error error = {0};
    hg_settings *settings;
    CHECK(HG_POOL_ARRAY(&options->pool, settings, 1, &error));
    bool ok = hg_settings_parse(settings, options, &options->pool, &error);
    return fuzz_accepted(ok, &error) ? settings : NULL;
}

void fuzz_load_config(const hg_config_sources *sources) {
    hg_config config;
    hg_error error = {0};
    if (fuzz_accepted(hg_config_load(&config, sources, &error), &error)) {
        CHECK(config.machines.count > 0 && isfinite(config.haul_m3));
        check_stored(&config);
    }
    hg_config_free(&config);
}

const hg_config *fuzz_default_config(void) {
    static hg_config config;
    hg_error error;
    CHECK(config.yaml || hg_config_load(&config, &(hg_config_sources){.machines = "all"}, &error));
    return &config;
}

void fuzz_run_line(hg_options *options) {
    const hg_config *config = fuzz_default_config();
    hg_single_line line = {0};
    hg_text text = {0};
    hg_error error = {0};
    if (fuzz_accepted(hg_single_line_make(&line, fuzz_parse(options), config, &error), &error)) {
        hg_line_summary(&text, &line, config, hg_measure_in(HG_MEASURE_METRIC, config));
        CHECK(!strstr(hg_text_get(&text), "nan") && !strstr(hg_text_get(&text), "inf "));
        hg_line_summary_json(&text, &line, config);
    }
    hg_text_free(&text);
    hg_single_line_free(&line);
}
