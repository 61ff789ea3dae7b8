/* A stand's species. The first two lines are --vegetation-field and --share-field, or a dash for
 * none. The others are the stand's fields, as NAME=VALUE. */
#include "made_up.h"

#include "input/species.h"

static void add_types(hg_config *config) {
    static const char *const CODES[] = {"FD", "HW", "Fi", "Ta", "7", "P2", "spruce-fir"};
    for (size_t i = 0; i < HG_COUNT(CODES); i++) {
        hg_timber *timber = hg_config_add_type(config, CODES[i], NULL);
        CHECK(timber);
        timber->log_m3 = 1;
        timber->price_m3 = 100;
    }
}

static const char *next_option(char **rest) {
    const char *value = hg_word_next(rest, "\n");
    return value && strcmp(value, "-") != 0 ? value : NULL;
}

static void read_stand(hg_species_reader *reader, const hg_feature *stand) {
    hg_error error = {0};
    int type, again;
    if (!fuzz_accepted(hg_species_read(reader, stand, &type, &error), &error)) return;
    CHECK(hg_species_read(reader, stand, &again, &error) && again == type);
    if (type == HG_NO_TYPE) return;
    /* All species have these figures, so a mix has them if its shares make a whole. */
    const hg_timber *timber = &reader->config->types.items[type];
    CHECK(fabs(timber->price_m3 - 100) < 1e-6 && fabs(timber->log_m3 - 1) < 1e-6);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hg_config config = {.timber_source = "timber.csv"};
    hg_notes warnings = {0};
    hg_species_reader reader = {.config = &config, .warnings = &warnings};
    hg_layer layer;
    hg_error error = {0};
    char *rest = fuzz_text(data, size, &config.pool);
    const char *codes = next_option(&rest), *shares = next_option(&rest);
    if (!codes && !shares) codes = "type";
    add_types(&config);
    fuzz_make_layer(&layer, rest);
    if (fuzz_accepted(hg_species_find_fields(&reader, &layer, codes, shares, &error), &error))
        read_stand(&reader, layer.features.items);
    hg_species_reader_free(&reader);
    hg_layer_free(&layer);
    hg_notes_free(&warnings);
    hg_config_free(&config);
    return 0;
}
