#include "support.h"

#include "base/file.h"

static bool take_line(char *line, void *user, hg_error *error) {
    (void)error;
    hg_text_list(user, line);
    return true;
}

static void assert_reads(const char *contents, const char *lines) {
    hg_text text = {0};
    hg_error error;
    memory_file("/vsigzip//vsimem/lines.gz", contents);
    assert_true(hg_file_read_lines("/vsimem/lines.gz", take_line, &text, &error));
    assert_string_equal(hg_text_get(&text), lines);
    hg_text_free(&text);
}

static void a_file_that_was_replaced_is_read_afresh(void **state) {
    (void)state;
    assert_reads("one\n", "one");
    assert_reads("a longer line\nand another\n", "a longer line, and another");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_file_that_was_replaced_is_read_afresh)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
