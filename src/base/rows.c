/* A cell is its kind in one byte, its name with a zero after it, its size, and that many bytes. */
#include "base/rows.h"

#include <stdint.h>
#include <string.h>

static void add(hg_rows *rows, hg_cell_kind kind, const char *name, const void *bytes,
                size_t size) {
    uint32_t stored_size = (uint32_t)size;
    rows->bytes.failed |= stored_size != size;
    hg_text_bytes(&rows->bytes, &(char){(char)kind}, 1);
    hg_text_bytes(&rows->bytes, name, strlen(name) + 1);
    hg_text_bytes(&rows->bytes, (const char *)&stored_size, sizeof stored_size);
    hg_text_bytes(&rows->bytes, bytes, size);
}

void hg_rows_begin(hg_rows *rows, const char *layer) {
    add(rows, HG_CELL_LAYER, layer, "", 0);
}

void hg_rows_set_text(hg_rows *rows, const char *field, const char *text) {
    if (text) add(rows, HG_CELL_TEXT, field, text, strlen(text) + 1);
}

void hg_rows_set_number(hg_rows *rows, const char *field, double number) {
    if (!isnan(number)) add(rows, HG_CELL_NUMBER, field, &number, sizeof number);
}

void hg_rows_set_blob(hg_rows *rows, const char *field, const void *bytes, size_t size) {
    if (bytes) add(rows, HG_CELL_BLOB, field, bytes, size);
}

void hg_rows_set_polygons(hg_rows *rows, const void *wkb, size_t size) {
    if (wkb) add(rows, HG_CELL_POLYGONS, "", wkb, size);
}

void hg_rows_add_point(hg_rows *rows, hg_point point) {
    add(rows, HG_CELL_POINT, "", &point, sizeof point);
}

static bool read_value(hg_cell *cell) {
    if (cell->kind == HG_CELL_NUMBER && cell->size == sizeof cell->number)
        return memcpy(&cell->number, cell->bytes, cell->size) != NULL;
    if (cell->kind == HG_CELL_POINT && cell->size == sizeof cell->point)
        return memcpy(&cell->point, cell->bytes, cell->size) != NULL;
    if (cell->kind == HG_CELL_TEXT) return cell->size > 0 && cell->bytes[cell->size - 1] == '\0';
    return cell->kind == HG_CELL_LAYER || cell->kind == HG_CELL_BLOB ||
           cell->kind == HG_CELL_POLYGONS;
}

static bool read_cell(const char *at, const char *end, hg_cell *cell) {
    uint32_t size;
    const char *name_end = at && at < end ? memchr(at + 1, '\0', (size_t)(end - at - 1)) : NULL;
    if (!name_end || (size_t)(end - name_end - 1) < sizeof size) return false;
    memcpy(&size, name_end + 1, sizeof size);
    *cell = (hg_cell){(hg_cell_kind)(unsigned char)*at, at + 1, name_end + 1 + sizeof size, size,
                      .number = NAN};
    return size <= (size_t)(end - cell->bytes) && read_value(cell);
}

bool hg_rows_next(const hg_rows *rows, hg_row *row) {
    const char *start = hg_text_get(&rows->bytes), *end = start + rows->bytes.count;
    hg_cell cell;
    if (!read_cell(row->end ? row->end : start, end, &cell) || cell.kind != HG_CELL_LAYER)
        return false;
    *row = (hg_row){cell.name, cell.bytes + cell.size, cell.bytes + cell.size};
    while (read_cell(row->end, end, &cell) && cell.kind != HG_CELL_LAYER)
        row->end = cell.bytes + cell.size;
    return true;
}

void hg_rows_add_row(hg_rows *rows, const hg_row *row) {
    hg_rows_begin(rows, row->layer);
    hg_text_bytes(&rows->bytes, row->cells, (size_t)(row->end - row->cells));
}

bool hg_row_next(const hg_row *row, hg_cell *cell) {
    return read_cell(cell->bytes ? cell->bytes + cell->size : row->cells, row->end, cell);
}

bool hg_row_is(const hg_row *row, const char *layer) {
    return strcmp(row->layer, layer) == 0;
}

static bool find(const hg_row *row, hg_cell_kind kind, const char *field, hg_cell *cell) {
    while (hg_row_next(row, cell))
        if (cell->kind == kind && strcmp(cell->name, field) == 0) return true;
    return false;
}

const char *hg_row_text(const hg_row *row, const char *field) {
    hg_cell cell = {0};
    return find(row, HG_CELL_TEXT, field, &cell) ? cell.bytes : NULL;
}

bool hg_row_says(const hg_row *row, const char *field, const char *text) {
    const char *own = hg_row_text(row, field);
    return own && strcmp(own, text) == 0;
}

double hg_row_number(const hg_row *row, const char *field) {
    hg_cell cell = {0};
    return find(row, HG_CELL_NUMBER, field, &cell) ? cell.number : NAN;
}
