#include "support.h"

#include "base/file.h"

#include <cpl_vsi.h>

#define BYTES(literal) literal, sizeof(literal) - 1

/* NULL if the file is refused. */
static const char *read_text(const char *bytes, size_t size, hg_pool *pool, hg_error *error) {
    VSILFILE *file = VSIFOpenL("/vsimem/text", "wb");
    require(file && VSIFWriteL(bytes, 1, size, file) == size);
    VSIFCloseL(file);
    return hg_file_read_text("/vsimem/text", pool, error);
}

/* The bytes are from Python's codecs. */
static void reads_names_in_their_encodings(void **state) {
    static const struct {
        const char *bytes;
        size_t size;
        const char *text;
    } CASES[] = {
        {BYTES(""), ""},
        {BYTES("\377\376"), ""},
        {BYTES("\357\273\277L\303\244rche"), "Lärche"},
        {BYTES("\377\376\344\000Ig<\3302\337"), "ä杉🌲"},
        {BYTES("\376\377\000\344gI\330<\3372"), "ä杉🌲"},
        {BYTES("\305\353\374,\321\356\361\355\340,\301\345\360\270\347\340"), "Ель,Сосна,Берёза"},
        {BYTES("\203X\203M,\203q\203m\203L,\203J\203\211\203}\203c"), "スギ,ヒノキ,カラマツ"},
        /* uchardet takes each of these for another encoding of Latin letters. */
        {BYTES("type,name\n1,L\303\244rche\n"), "type,name\n1,Lärche\n"},
        {BYTES("type,name\n1,Qualit\340\n"), "type,name\n1,Qualità\n"},
        {BYTES("type,name\n1,Casta\361o\n"), "type,name\n1,Castaño\n"},
        {BYTES("type,name\n1,ALBAN\312S\n"), "type,name\n1,ALBANÊS\n"},
    };
    (void)state;
    for (size_t i = 0; i < HG_COUNT(CASES); i++) {
        hg_pool pool = {0};
        const char *text = read_text(CASES[i].bytes, CASES[i].size, &pool, NULL);
        require(text);
        assert_string_equal(text, CASES[i].text);
        hg_pool_free(&pool);
    }
}

static void refuses_what_is_not_text(void **state) {
    (void)state;
    hg_pool pool = {0};
    hg_error error;
    assert_null(read_text(BYTES("x\0,\0y\0"), &pool, &error));
    assert_says(error.message, "is not a text file");
    assert_null(read_text(BYTES("\xFF\xFEx\0\0\xD8y\0"), &pool, &error)); /* half a character */
    assert_says(error.message, "is not a text file");
    hg_pool_free(&pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(reads_names_in_their_encodings),
                                       cmocka_unit_test(refuses_what_is_not_text)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
