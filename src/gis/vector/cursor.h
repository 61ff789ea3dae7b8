/* Reads a layer of a file that this program wrote back into rows. */
#ifndef HG_GIS_VECTOR_CURSOR_H
#define HG_GIS_VECTOR_CURSOR_H

#include "base/rows.h"
#include "gis/vector/layer.h"

/* A table that is read once, a stretch at a time. Starts zeroed; open its layer first. */
typedef struct {
    hg_layer layer;
    void *next;
    bool has_ended, is_damaged;
} hg_cursor;

/* Copies the coming rows for as long as their `field` has this text, which may be NULL, as is a
 * field that is missing. */
bool hg_cursor_copy(hg_cursor *cursor, const char *field, const char *text, hg_rows *rows,
                    hg_error *error);

/* The text of a field in the coming row, until that is copied; NULL if there is none. */
const char *hg_cursor_peek(hg_cursor *cursor, const char *field);
void hg_cursor_free(hg_cursor *cursor);

#endif
