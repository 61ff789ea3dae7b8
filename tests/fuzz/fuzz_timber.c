/* The table of timber types. */
// Seeds: testdata/timber.csv
#include "fuzzing.h"

#include "config/config.h"

static void check_types(const hg_config *config) {
    for (size_t i = 0; i < config->types.count; i++) {
        const hg_timber *timber = &config->types.items[i];
        int type;
        hg_error error;
        CHECK(hg_config_find_type(config, timber->code, &type, &error) && type == (int)i);
        CHECK(timber->volume_m3_m2 >= 0 && timber->log_m3 > 0 && timber->density_kg_m3 > 0);
        CHECK(isfinite(timber->price_m3));
        for (size_t k = 0; k < config->machines.count; k++)
            CHECK(!(hg_timber_max_logs(timber, &config->machines.items[k]) < 1));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    /* The table changes only the types, so the rest is borrowed. */
    hg_config config = *fuzz_default_config();
    memset(&config.types, 0, sizeof config.types);
    memset(&config.codes, 0, sizeof config.codes);
    config.pool = (hg_pool){0};
    hg_table table;
    hg_notes warnings = {0};
    hg_error error = {0};
    bool ok = hg_table_read_csv(&table, fuzz_file(data, size), HG_TIMBER_KEY_COLUMN, &error) &&
              hg_timber_table_apply(&table, &config, &warnings, &error);
    hg_table_free(&table);
    if (fuzz_accepted(ok, &error)) check_types(&config);
    hg_notes_free(&warnings);
    free(config.types.items);
    hg_type_codes_free(&config.codes);
    hg_pool_free(&config.pool);
    return 0;
}
