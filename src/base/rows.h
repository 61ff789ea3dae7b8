/* Rows for the layers of a GeoPackage, as one run of bytes that any thread can make and a file can
 * keep. Reading stops at the first byte that makes no sense. */
#ifndef HG_BASE_ROWS_H
#define HG_BASE_ROWS_H

#include "base/plane.h"
#include "base/text.h"

/* Starts zeroed; free `bytes`, whose `failed` tells of a lack of memory. */
typedef struct {
    hg_text bytes;
} hg_rows;

/* NULL, NaN and no bytes leave a field or the geometry null. */
void hg_rows_begin(hg_rows *rows, const char *layer);
void hg_rows_set_text(hg_rows *rows, const char *field, const char *text);
void hg_rows_set_number(hg_rows *rows, const char *field, double number);
void hg_rows_set_blob(hg_rows *rows, const char *field, const void *bytes, size_t size);
void hg_rows_set_polygons(hg_rows *rows, const void *wkb, size_t size);

/* The place of a point, or the next vertex of a line. */
void hg_rows_add_point(hg_rows *rows, hg_point point);

typedef struct {
    const char *layer;
    const char *cells, *end;
} hg_row;

/* `row` starts zeroed, and holds until the rows change. False after the last. */
bool hg_rows_next(const hg_rows *rows, hg_row *row);
void hg_rows_add_row(hg_rows *rows, const hg_row *row);

bool hg_row_is(const hg_row *row, const char *layer);
const char *hg_row_text(const hg_row *row, const char *field);
bool hg_row_says(const hg_row *row, const char *field, const char *text);
double hg_row_number(const hg_row *row, const char *field);

typedef enum {
    HG_CELL_LAYER,
    HG_CELL_TEXT,
    HG_CELL_NUMBER,
    HG_CELL_BLOB,
    HG_CELL_POLYGONS,
    HG_CELL_POINT
} hg_cell_kind;

typedef struct {
    hg_cell_kind kind;
    const char *name, *bytes;
    size_t size;
    double number;
    hg_point point;
} hg_cell;

/* `cell` starts zeroed. False after the last. */
bool hg_row_next(const hg_row *row, hg_cell *cell);

#endif
