/* A plan's rows in SQLite: a table for each layer, and a column for each field. Each function but
 * the first returns SQLite's status. */
#ifndef HG_DISTRICT_JOURNAL_ROWS_H
#define HG_DISTRICT_JOURNAL_ROWS_H

#include "plan/plan.h"

#include <sqlite3.h>

/* A number that changes with the layers and fields, and with the processor's byte order. */
long long hg_journal_rows_form(void);

/* Runs statements, which are formatted as by sqlite3_mprintf. */
int hg_sql_run(sqlite3 *database, const char *format, ...);

int hg_journal_rows_create(sqlite3 *database);

/* `entry` tells one plan's rows from those of the others. */
int hg_journal_rows_insert(sqlite3 *database, int64_t entry, const hg_plan *plan);
int hg_journal_rows_select(sqlite3 *database, int64_t entry, hg_plan *plan);

#endif
