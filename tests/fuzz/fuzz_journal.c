/* A journal whose values are damaged, though SQLite finds the file sound. Each line is TABLE COLUMN
 * VALUE, and sets that column in a block with one null row in each table. A value is text unless it
 * is a number, or bytes if it starts with a colon. */
#include "fuzzing.h"

#include "district/journal.h"

/* Returns the block's digest. */
static long long write_block(sqlite3 *database) {
    hg_block_result block = {.plan.unit_m = 1};
    for (hg_layer_id id = 0; id < HG_LAYER_COUNT; id++)
        hg_plan_add(&block.plan, id);
    CHECK(hg_sql_run(database, "CREATE TABLE lists (entry, list, bytes)") == SQLITE_OK);
    CHECK(hg_journal_rows_create(database) == SQLITE_OK);
    CHECK(hg_journal_block_insert(database, 1, &block) == SQLITE_OK);
    long long digest = hg_journal_block_digest(&block);
    hg_block_result_free(&block);
    return digest;
}

static void damage(sqlite3 *database, char *value) {
    const char *table = hg_word_next(&value, " "), *column = hg_word_next(&value, " ");
    double number;
    if (!column) return;
    const char *format = hg_number_parse(value, &number) ? "UPDATE \"%w\" SET \"%w\" = %s"
                         : *value == ':' ? "UPDATE \"%w\" SET \"%w\" = CAST(%Q AS BLOB)"
                         : *value        ? "UPDATE \"%w\" SET \"%w\" = %Q"
                                         : "UPDATE \"%w\" SET \"%w\" = NULL";
    hg_sql_run(database, format, table, column, value);
}

static void check_row(const hg_layer_spec *layer, const void *row) {
    for (const hg_field_spec *field = layer->fields; field < layer->fields + layer->field_count;
         field++)
        if (field->type != HG_TEXT_FIELD)
            CHECK(isnan(hg_field_number(field, row)));
        else
            CHECK(!hg_field_text(field, row));
    const hg_row_shape *shape = row;
    CHECK(layer->geometry == HG_NO_GEOMETRY || shape->point_count + shape->outline.size == 0);
}

static void check_as_written(const hg_block_result *block) {
    for (size_t i = 0; i < HG_RESULT_LISTS; i++)
        CHECK(block->lists[i].count == 0);
    for (hg_layer_id id = 0; id < HG_LAYER_COUNT; id++) {
        CHECK(block->plan.layers[id].count == 1);
        check_row(&hg_plan_schema[id], hg_plan_row(&block->plan, id, 0));
    }
}

static void read_block(sqlite3 *database, long long digest) {
    hg_block_result block = {.plan.unit_m = 1};
    CHECK(hg_journal_block_select(database, 1, &block) == SQLITE_OK && !block.plan.failed);
    if (hg_journal_block_digest(&block) == digest) check_as_written(&block);
    hg_block_result_free(&block);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hg_pool pool = {0};
    sqlite3 *database;
    CHECK(sqlite3_open(":memory:", &database) == SQLITE_OK);
    long long digest = write_block(database);
    char *rest = fuzz_text(data, size, &pool);
    for (char *line; (line = hg_word_next(&rest, "\n"));)
        damage(database, line);
    read_block(database, digest);
    sqlite3_close(database);
    hg_pool_free(&pool);
    return 0;
}
