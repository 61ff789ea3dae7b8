/* A plan stores its configuration as YAML, so whatever is accepted must be read back. */
#include "support.h"

static void odd_values_are_read_back(void **state) {
    static const char *const FILES[] = {"currency: '-'", "currency: '- a'", "currency: 'a '",
                                        "currency: \xE2\x82\xAC"};
    (void)state;
    for (size_t i = 0; i < HG_COUNT(FILES); i++) {
        hg_config first, second;
        hg_error error;
        require(load_config(&first, &error, "config", memory_file("/vsimem/c", FILES[i]), NULL));
        require(load_config(&second, &error, "config", memory_file("/vsimem/c", first.yaml), NULL));
        assert_string_equal(first.currency, second.currency);
        hg_config_free(&first);
        hg_config_free(&second);
    }
}

static void assert_refused(const char *set, const char *words) {
    hg_config config;
    hg_error error;
    assert_false(load_config(&config, &error, "set", set, NULL));
    assert_int_equal(error.status, HG_BAD_INPUT);
    assert_says(error.message, words);
    hg_config_free(&config);
}

static void what_yaml_cannot_hold_is_refused(void **state) {
    static const char *const SETS[] = {"currency=\xA3",
                                       "currency=a\x7F",
                                       "currency=\xC2\x85",
                                       "currency=\xE2\x80\xA8",
                                       "currency=\xED\xA0\x80",
                                       "currency=\xEF\xBF\xBF",
                                       "timber.types.L\xE4.log=1 m3"};
    (void)state;
    for (size_t i = 0; i < HG_COUNT(SETS); i++)
        assert_refused(SETS[i], "one line of plain text, in UTF-8");
    hg_text set = {0};
    hg_text_format(&set, "timber.types.%0101d.log=1 m3", 1);
    assert_refused(hg_text_get(&set), "too long");
    hg_text_free(&set);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(odd_values_are_read_back),
                                       cmocka_unit_test(what_yaml_cannot_hold_is_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
