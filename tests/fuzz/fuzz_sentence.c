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

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hg_pool pool = {0};
    const char *sentence = fuzz_text(data, size, &pool);
    check_language(size % 3 == 0 ? "en" : size % 3 == 1 ? "de" : "fr", sentence);
    hg_pool_free(&pool);
    return 0;
}
