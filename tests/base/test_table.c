#include "support.h"

#include "base/table.h"

/* The number in the first row's column "a", or NaN with the error set. */
static double first_number(const char *csv, hg_error *error) {
    hg_table table;
    double number = NAN;
    if (!hg_table_read_csv(&table, memory_file("/vsimem/t.csv", csv), "type", error) ||
        !hg_table_number(&table, 0, hg_table_column(&table, "a"), &number, error))
        number = NAN;
    hg_table_free(&table);
    return number;
}

static void reads_tables_as_people_save_them(void **state) {
    static const char *const TABLES[] = {
        "type,a\n1,12.5",
        "\xEF\xBB\xBFType,A\r\n1,12.5\r\n",
        "type;a\n1;12,5\n",
        "sep=;\ntype;a\n1;12,5\n",
        "type\ta\r1\t12,5\r",
        "Cruise of 2020, north\n\n type , a ,\n,,\n 1 , 12.5 ,\n",
        "\"type\",\"note\",\"a\"\n\"1\",\"a \"\"b\"\",\nc\",\"12.5\"\n",
        "type;note, long;a\n1;\xC5sen;12,500\n2;x;0,5\n",
    };
    (void)state;
    for (size_t i = 0; i < HG_COUNT(TABLES); i++) {
        hg_error error;
        assert_near(first_number(TABLES[i], &error), 12.5, 0);
    }
}

static void reads_thousands_that_cannot_be_decimals(void **state) {
    static const struct {
        const char *csv;
        double number;
    } CASES[] = {
        {"type,a\n1,\"1,250.5\"\n", 1250.5},
        {"type,a\n1,\"5,001,250\"\n", 5001250},
        {"type,a\n1,\"1250,5\"\n", 1250.5},
        {"type;a\n1;-1.250,5\n", -1250.5},
        {"type;a\n1;1 250\n", 1250},
        {"type;a\n1;1'250.5\n", 1250.5},
        {"type;a\n1;1\xA0"
         "250,125\n",
         1250.125},
        {"type;a\n1;\xE2\x88\x92"
         "3,5\n",
         -3.5},
        {"type;a\n1;1,250E3\n", 1250},
        {"type;a\n1;0,250\n", 0.25},
        {"type,a\n1,1.250\n", 1.25},
        {"type;a;b\n1;1,250;1,250,000\n", 1250},
        {"type;a;b\n1;1.250;1.100,5\n", 1250},
        {"type;a;b\n1;1,250;1.100,5\n", 1.25},
    };
    (void)state;
    for (size_t i = 0; i < HG_COUNT(CASES); i++) {
        hg_error error;
        assert_near(first_number(CASES[i].csv, &error), CASES[i].number, 0);
    }
}

static void refuses_ambiguous_and_broken_tables(void **state) {
    static const char *const CASES[][2] = {
        {"type,a\n1,\"1,250\"\n", "line 2: a is '1,250'"},
        {"type;a\n1;1,250\n", "decimal or part thousands"},
        {"type;a;b\n1;1.250;0,5\n", "decimal or part thousands"},
        {"type\ta\n1\t1.250\n", "decimal or part thousands"},
        {"Edition;2,5\ntype;a\n1;1,250\n", "decimal or part thousands"},
        {"type;a\n1;1,250,00\n", "write a plain number"},
        {"type;a\n1;12 5\n", "write a plain number"},
        {"type;a\n1;1.250 000\n", "write a plain number"},
        {"type,a\n\n1,12,5\n", "line 3: more cells"},
        {"type,a,b\n1,,2\n", "a is empty"},
        {"type,a,A\n1,2,3\n", "two columns"},
        {"type,a\n1,\"2\n", "never closed"},
        {"code,a\n1,2\n", "column 'type'"},
    };
    (void)state;
    for (size_t i = 0; i < HG_COUNT(CASES); i++) {
        hg_error error;
        assert_true(isnan(first_number(CASES[i][0], &error)));
        assert_says(error.message, CASES[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(reads_tables_as_people_save_them),
                                       cmocka_unit_test(reads_thousands_that_cannot_be_decimals),
                                       cmocka_unit_test(refuses_ambiguous_and_broken_tables)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
