#include "base/table.h"

#include "base/file.h"

#include <string.h>

enum { MAX_COLUMNS = 2000 };

bool hg_table_add_cell(hg_table *table, const char *text, hg_error *error) {
    char *copy = hg_pool_text(&table->pool, text, error);
    if (!copy) return false;
    return HG_APPEND(&table->cells, hg_word_trim(copy), error);
}

bool hg_table_end_row(hg_table *table, size_t line, hg_error *error) {
    hg_table_row row = {.line = line};
    if (table->rows.count > 0) {
        hg_table_row last = table->rows.items[table->rows.count - 1];
        row.first_cell = last.first_cell + last.cell_count;
    }
    while (table->cells.count > row.first_cell && !*table->cells.items[table->cells.count - 1])
        table->cells.count--;
    row.cell_count = table->cells.count - row.first_cell;
    if (row.cell_count == 0) return true;
    return HG_APPEND(&table->rows, row, error);
}

static const char *cell_of(const hg_table *table, hg_table_row row, size_t column) {
    return column < row.cell_count ? table->cells.items[row.first_cell + column] : "";
}

const char *hg_table_heading(const hg_table *table, size_t column) {
    return cell_of(table, table->header, column);
}

const char *hg_table_text(const hg_table *table, size_t row, size_t column) {
    return cell_of(table, table->rows.items[row], column);
}

size_t hg_table_column(const hg_table *table, const char *name) {
    for (size_t column = 0; column < table->header.cell_count; column++)
        if (hg_word_alike(hg_table_heading(table, column), name)) return column;
    return HG_NO_COLUMN;
}

size_t hg_table_any_column(const hg_table *table, const char *names) {
    for (const char *at = names; *at; at += *at == '|') {
        char name[64] = "";
        size_t length = strcspn(at, "|");
        memcpy(name, at, length < sizeof name ? length : sizeof name - 1);
        size_t column = hg_table_column(table, name);
        if (column != HG_NO_COLUMN) return column;
        at += length;
    }
    return HG_NO_COLUMN;
}

bool hg_table_blame(const hg_table *table, size_t row, hg_error *error) {
    return HG_BLAME(error, "%s, line %zu", table->path, table->rows.items[row].line);
}

/* Makes the first row with several cells and the key the header. Its index, or SIZE_MAX. */
static size_t header_row(hg_table *table, const char *key) {
    for (size_t row = 0; row < table->rows.count; row++) {
        table->header = table->rows.items[row];
        if (table->header.cell_count > 1 && hg_table_any_column(table, key) != HG_NO_COLUMN)
            return row;
    }
    return SIZE_MAX;
}

bool hg_table_find_header(hg_table *table, const char *key, hg_error *error) {
    size_t header = header_row(table, key);
    if (header == SIZE_MAX)
        return HG_REFUSE(error, "%s has no header row with a column '%.*s'; add one", table->path,
                         (int)strcspn(key, "|"), key);
    if (table->header.cell_count > MAX_COLUMNS)
        return HG_REFUSE(error, "%s has %zu columns, and the limit is %d; drop those not needed",
                         table->path, table->header.cell_count, MAX_COLUMNS);
    table->rows.count -= header + 1;
    memmove(table->rows.items, table->rows.items + header + 1,
            table->rows.count * sizeof *table->rows.items);
    for (size_t column = 0; column < table->header.cell_count; column++) {
        const char *name = hg_table_heading(table, column);
        if (!hg_word_alike(name, "") && hg_table_column(table, name) != column)
            return HG_REFUSE(error, "%s has two columns '%s'; keep one", table->path, name);
    }
    for (size_t row = 0; row < table->rows.count; row++) {
        if (table->separator == ',' &&
            table->rows.items[row].cell_count > table->header.cell_count) {
            hg_error_set(
                error, HG_BAD_INPUT,
                "more cells than the header has; write numbers with a decimal point and no commas");
            return hg_table_blame(table, row, error);
        }
        for (size_t column = 0; column < table->header.cell_count; column++)
            hg_number_style_learn(&table->numbers, hg_table_text(table, row, column));
    }
    return true;
}

bool hg_table_number(const hg_table *table, size_t row, size_t column, double *number,
                     hg_error *error) {
    if (hg_number_style_read(&table->numbers, hg_table_heading(table, column),
                             hg_table_text(table, row, column), number, error))
        return true;
    return hg_table_blame(table, row, error);
}

/* Reads one cell, quoted or not, and returns where it ends; NULL if its quote never closes. */
static const char *scan_cell(const char *at, char separator, hg_text *cell, size_t *line) {
    const char ends[] = {separator, '\r', '\n', '\0'};
    hg_text_clear(cell);
    at += strspn(at, " ");
    if (*at == '"') {
        for (at++; *at != '"' || *++at == '"'; at++) {
            if (!*at) return NULL;
            *line += *at == '\n';
            hg_text_bytes(cell, at, 1);
        }
    }
    size_t length = strcspn(at, ends);
    hg_text_bytes(cell, at, length);
    return at + length;
}

/* Splits the text into rows and cells at the table's separator. `cell` is scratch. */
static bool split(hg_table *table, const char *at, hg_text *cell, hg_error *error) {
    table->rows.count = table->cells.count = 0;
    for (size_t line = 1, first_line = 1;; at++) {
        at = scan_cell(at, table->separator, cell, &line);
        if (!at)
            return HG_REFUSE(error, "%s, line %zu: a quote is never closed", table->path,
                             first_line);
        if (cell->failed) return HG_NO_MEMORY(error);
        if (!hg_table_add_cell(table, hg_text_get(cell), error)) return false;
        if (*at == table->separator) continue;
        if (!hg_table_end_row(table, first_line, error)) return false;
        if (!*at) return true;
        if (strncmp(at, "\r\n", 2) == 0) at++;
        first_line = ++line;
    }
}

bool hg_table_read_csv(hg_table *table, const char *path, const char *key, hg_error *error) {
    *table = (hg_table){.path = path};
    const char *text = hg_file_read_text(path, &table->pool, error);
    if (!text) return false;
    hg_text cell = {0};
    bool is_split = false;
    for (const char *separator = ";\t|,"; *separator; separator++) {
        table->separator = *separator;
        is_split = split(table, text, &cell, error);
        if (is_split && header_row(table, key) != SIZE_MAX) break;
    }
    hg_text_free(&cell);
    if (!is_split) return false;
    table->numbers.may_group_by_point = table->separator != ',';
    return hg_table_find_header(table, key, error);
}

void hg_table_free(hg_table *table) {
    free(table->rows.items);
    free(table->cells.items);
    hg_pool_free(&table->pool);
    *table = (hg_table){0};
}
