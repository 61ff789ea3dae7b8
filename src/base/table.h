/* A table of text cells with named columns, from a CSV file or a spreadsheet. */
#ifndef HG_BASE_TABLE_H
#define HG_BASE_TABLE_H

#include "base/text.h"

/* What a table tells of its marks, which decides whether "1,250" is 1.25 or 1250. Starts zeroed. */
typedef struct {
    bool may_group_by_point;       /* it is a CSV file that does not part its cells by commas */
    bool shows_comma, shows_point; /* some number can only have this as its decimal mark */
    bool shows_groups;             /* some number can only have its thousands marked */
} hg_number_style;

/* Call it for every cell before any is read. */
void hg_number_style_learn(hg_number_style *style, const char *text);

/* `name` says what the number is, for a refusal. */
bool hg_number_style_read(const hg_number_style *style, const char *name, const char *text,
                          double *number, hg_error *error);

#define HG_NO_COLUMN SIZE_MAX

typedef struct {
    size_t line; /* in the file, from 1 */
    size_t first_cell, cell_count;
} hg_table_row;

typedef struct {
    const char *path;
    char separator; /* 0 for a spreadsheet */
    hg_number_style numbers;
    hg_table_row header;
    HG_LIST(hg_table_row) rows; /* under the header; none is empty */
    HG_LIST(const char *) cells;
    hg_pool pool;
} hg_table;

/* The header is the first row with a cell `key`, which may list several names, parted by bars. It
 * also tells the separator. */
bool hg_table_read_csv(hg_table *table, const char *path, const char *key, hg_error *error);

/* For other readers: add the cells of each row, end the row, and at last find the header. */
bool hg_table_add_cell(hg_table *table, const char *text, hg_error *error);
bool hg_table_end_row(hg_table *table, size_t line, hg_error *error);
bool hg_table_find_header(hg_table *table, const char *key, hg_error *error);

/* In any letter case and with any spaces or punctuation, so that "Volume (m3/ha)" is volume_m3_ha;
 * HG_NO_COLUMN if there is none. */
size_t hg_table_column(const hg_table *table, const char *name);

/* The column of the first of these names, parted by bars, that the table has. */
size_t hg_table_any_column(const hg_table *table, const char *names);
const char *hg_table_heading(const hg_table *table, size_t column);

/* Trimmed; empty for a missing cell or column. */
const char *hg_table_text(const hg_table *table, size_t row, size_t column);
bool hg_table_number(const hg_table *table, size_t row, size_t column, double *number,
                     hg_error *error);

/* Puts the file and line before the error's message, and is false. */
bool hg_table_blame(const hg_table *table, size_t row, hg_error *error);
void hg_table_free(hg_table *table);

#endif
