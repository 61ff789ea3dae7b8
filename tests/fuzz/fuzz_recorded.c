/* What a plan or a journal records of its run: a command, then lines NAME=VALUE. They are taken as
 * the recorded options, whose files are never sought, and as a fingerprint. */
#include "fuzzing.h"

#include "district/part.h"

static bool find_file(const char *flag, const char **name, void *finder, hg_error *error) {
    (void)finder;
    return **name != '?' || HG_REFUSE(error, "the stored --%s is gone", flag);
}

static bool add_rows(hg_recorded_options *recorded, char *rest, hg_error *error) {
    for (char *name; (name = hg_word_next(&rest, "\n"));) {
        char *value = name + strcspn(name, "=");
        if (*value) *value++ = '\0';
        if (!hg_recorded_options_add(recorded, name, value, error)) return false;
    }
    return true;
}

static void inherit(char *rest) {
    const char *command = hg_word_next(&rest, "\n");
    hg_options given = {.command = hg_id_same(command, "report") ? HG_REPORT : HG_EVALUATE};
    hg_options merged = {0};
    hg_recorded_options recorded = {.plan = "plan.gpkg", .yaml = "", .find_file = find_file};
    hg_notes warnings = {0};
    hg_error error = {0};
    if (hg_id_same(command, "replan")) CHECK(hg_options_set(&given, "replan", NULL, NULL));
    if (fuzz_accepted(add_rows(&recorded, rest, &error), &error) &&
        fuzz_accepted(hg_options_inherit(&merged, &given, &recorded, &warnings, &error), &error)) {
        /* A plan never decides what is written, or over what. */
        static const char *const OF_THE_CALL[] = {"output", "overwrite", "report",
                                                  "export-problem"};
        for (size_t i = 0; i < HG_COUNT(OF_THE_CALL); i++)
            CHECK(!hg_options_get(&merged, OF_THE_CALL[i]));
        fuzz_parse(&merged);
    }
    free(recorded.rows.items);
    hg_notes_free(&warnings);
    hg_options_free(&merged);
    hg_options_free(&given);
}

static void compare_fingerprints(const char *text) {
    static const char OTHER[] = "the program's version=0\nthe data of --dem=00000000000000ff\n";
    CHECK(!*hg_fingerprint_compare(text, text).text);
    CHECK(hg_changes_has_same_data(text, text, "dem"));
    CHECK(*hg_fingerprint_compare(text, OTHER).text || strstr(text, "--dem="));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hg_pool pool = {0};
    char *text = fuzz_text(data, size, &pool);
    compare_fingerprints(text);
    inherit(text);
    hg_pool_free(&pool);
    return 0;
}
