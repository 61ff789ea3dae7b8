#include "district/journal.h"

long long hg_journal_block_digest(const hg_block_result *result) {
    hg_digest digest = (hg_digest)hg_journal_rows_digest(&result->plan);
    for (size_t i = 0; i < HG_RESULT_LISTS; i++)
        hg_digest_bytes(&digest, result->lists[i].items,
                        result->lists[i].count * hg_result_item_sizes[i]);
    return (long long)(digest >> 1);
}

int hg_journal_block_insert(sqlite3 *database, int64_t entry, const hg_block_result *result) {
    sqlite3_stmt *insert;
    int status =
        sqlite3_prepare_v2(database, "INSERT INTO lists VALUES (?, ?, ?)", -1, &insert, NULL);
    for (int i = 0; status == SQLITE_OK && i < HG_RESULT_LISTS; i++) {
        sqlite3_bind_int64(insert, 1, entry);
        sqlite3_bind_int(insert, 2, i);
        sqlite3_bind_blob64(insert, 3, result->lists[i].items,
                            result->lists[i].count * hg_result_item_sizes[i], SQLITE_STATIC);
        sqlite3_step(insert);
        status = sqlite3_reset(insert);
    }
    sqlite3_finalize(insert);
    if (status != SQLITE_OK) return status;
    return hg_journal_rows_insert(database, entry, &result->plan);
}

static void take_list(sqlite3_stmt *query, hg_block_result *result, size_t list) {
    const void *bytes = sqlite3_column_blob(query, 0);
    size_t size = hg_result_item_sizes[list], count = (size_t)sqlite3_column_bytes(query, 0) / size;
    if (!bytes || count == 0) return;
    result->plan.failed |=
        !hg_list_grow(&result->lists[list].items, &result->lists[list].capacity, count, size, NULL);
    if (result->plan.failed) return;
    memcpy(result->lists[list].items, bytes, count * size);
    result->lists[list].count = count;
}

int hg_journal_block_select(sqlite3 *database, int64_t entry, hg_block_result *result) {
    sqlite3_stmt *query;
    int status = sqlite3_prepare_v2(
        database, "SELECT bytes FROM lists WHERE entry = ? ORDER BY list", -1, &query, NULL);
    if (status != SQLITE_OK) return status;
    sqlite3_bind_int64(query, 1, entry);
    for (size_t list = 0; list < HG_RESULT_LISTS && sqlite3_step(query) == SQLITE_ROW; list++)
        take_list(query, result, list);
    status = sqlite3_finalize(query);
    if (status != SQLITE_OK) return status;
    return hg_journal_rows_select(database, entry, &result->plan);
}
