/* Tables in whichever form people keep them. */
#ifndef HG_GIS_VECTOR_SHEET_H
#define HG_GIS_VECTOR_SHEET_H

#include "base/table.h"

/* Whether the file's ending is that of a table. */
bool hg_sheet_is_table(const char *path);

/* Reads CSV or, by the file's ending, the one sheet of an XLSX or ODS workbook that has a column
 * `key`. */
bool hg_sheet_read(hg_table *table, const char *path, const char *key, hg_error *error);

/* The same, but of a workbook only the sheet of this name, unless that is NULL. */
bool hg_sheet_read_named(hg_table *table, const char *path, const char *name, const char *key,
                         hg_error *error);

#endif
