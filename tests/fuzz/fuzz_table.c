/* CSV tables, with every cell read as a number. */
// Seeds: testdata/logs.csv
#include "fuzzing.h"

#include "base/table.h"

static void read_cells(const hg_table *table) {
    CHECK(hg_table_column(table, "x") != HG_NO_COLUMN);
    for (size_t row = 0; row < table->rows.count; row++)
        for (size_t column = 0; column <= table->rows.items[row].cell_count; column++) {
            double number;
            hg_error error = {0};
            if (fuzz_accepted(hg_table_number(table, row, column, &number, &error), &error))
                CHECK(isfinite(number));
        }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hg_table table;
    hg_error error = {0};
    if (fuzz_accepted(hg_table_read_csv(&table, fuzz_file(data, size), "x", &error), &error))
        read_cells(&table);
    hg_table_free(&table);
    return 0;
}
