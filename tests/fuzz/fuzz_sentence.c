/* A sentence that a plan stores, in other languages and units. */
#include "fuzzing.h"

#include "config/wording.h"

static void check_language(const char *language, const char *sentence) {
    hg_wording wording = {0};
    hg_error error = {0};
    hg_text own = {0}, spared = {0};
    CHECK(hg_wording_open(&wording, language, &error));
    hg_measure measure = {true, 4.53, &wording};
    hg_reword(&own, measure, sentence);
    CHECK(!own.failed);
    /* As a name of the user's, it stays as it is. */
    hg_wording_spare(&wording, sentence);
    hg_reword(&spared, measure, sentence);
    CHECK(!strchr(sentence, ' ') || strcmp(hg_text_get(&spared), sentence) == 0);
    hg_text_free(&own);
    hg_text_free(&spared);
    hg_wording_free(&wording);
}

/* With each line as a name, the longest that fits is found at every place. */
static void check_names(const char *sentence, hg_pool *pool) {
    hg_wording wording = {0};
    char *rest = hg_pool_format(pool, NULL, "%.500s", sentence);
    for (const char *name; (name = hg_word_next(&rest, "\n"));)
        hg_wording_spare(&wording, name);
    for (const char *at = sentence; *at; at++) {
        size_t most = 0;
        for (size_t i = 0; i < wording.names.count; i++) {
            size_t length = strlen(wording.names.items[i]);
            if (length > most && strncmp(at, wording.names.items[i], length) == 0) most = length;
        }
        CHECK(hg_wording_name_at(&wording, at) == most);
    }
    hg_wording_free(&wording);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hg_pool pool = {0};
    const char *sentence = fuzz_text(data, size, &pool);
    check_language(size % 3 == 0 ? "en" : size % 3 == 1 ? "de" : "fr", sentence);
    check_names(sentence, &pool);
    hg_pool_free(&pool);
    return 0;
}
