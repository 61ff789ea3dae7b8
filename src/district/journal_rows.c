#include "district/journal.h"

/* The fields follow these. No column has a type, so SQLite changes no value. */
enum { ENTRY_COLUMN, PLACE_COLUMN, POINTS_COLUMN, OUTLINE_COLUMN, FIRST_FIELD_COLUMN };

long long hg_journal_rows_form(void) {
    const hg_point sample = {1, 2};
    hg_digest digest = 0;
    hg_digest_bytes(&digest, &sample, sizeof sample);
    hg_digest_bytes(&digest, hg_result_item_sizes, sizeof hg_result_item_sizes);
    for (const hg_layer_spec *layer = hg_plan_schema; layer < hg_plan_schema + HG_LAYER_COUNT;
         layer++)
        for (size_t i = 0; i < layer->field_count; i++)
            hg_digest_text(&digest, layer->fields[i].name);
    return (long long)(digest >> 1);
}

static void digest_row(hg_digest *digest, const hg_layer_spec *layer, const void *row) {
    for (size_t i = 0; i < layer->field_count; i++) {
        const hg_field_spec *field = &layer->fields[i];
        if (field->type == HG_TEXT_FIELD)
            hg_digest_text(digest, hg_field_text(field, row));
        else
            hg_digest_number(digest, hg_field_number(field, row));
    }
    if (layer->geometry == HG_NO_GEOMETRY) return;
    const hg_row_shape *shape = row;
    hg_digest_bytes(digest, shape->outline.bytes, shape->outline.size);
    if (!shape->outline.bytes)
        hg_digest_bytes(digest, shape->points, shape->point_count * sizeof(hg_point));
}

long long hg_journal_rows_digest(const hg_plan *plan) {
    hg_digest digest = 0;
    for (hg_layer_id id = 0; id < HG_LAYER_COUNT; id++) {
        hg_digest_number(&digest, (double)plan->layers[id].count);
        for (size_t i = 0; i < plan->layers[id].count; i++)
            digest_row(&digest, &hg_plan_schema[id], hg_plan_row(plan, id, i));
    }
    return (long long)(digest >> 1);
}

int hg_sql_run(sqlite3 *database, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *statements = sqlite3_vmprintf(format, arguments);
    va_end(arguments);
    int status = statements ? sqlite3_exec(database, statements, NULL, NULL, NULL) : SQLITE_NOMEM;
    sqlite3_free(statements);
    return status;
}

/* Prepares `start`, then `each` for every field, then `end`. A %s stands for the name of the layer
 * in the first, and of the field in the second. */
static int prepare(sqlite3 *database, const hg_layer_spec *layer, const char *start,
                   const char *each, const char *end, sqlite3_stmt **statement) {
    sqlite3_str *words = sqlite3_str_new(database);
    sqlite3_str_appendf(words, start, layer->name);
    for (size_t i = 0; i < layer->field_count; i++)
        sqlite3_str_appendf(words, each, layer->fields[i].name);
    sqlite3_str_appendall(words, end);
    char *text = sqlite3_str_finish(words);
    *statement = NULL;
    int status = text ? sqlite3_prepare_v2(database, text, -1, statement, NULL) : SQLITE_NOMEM;
    sqlite3_free(text);
    return status;
}

int hg_journal_rows_create(sqlite3 *database) {
    for (hg_layer_id id = 0; id < HG_LAYER_COUNT; id++) {
        sqlite3_stmt *create;
        int status =
            prepare(database, &hg_plan_schema[id], "CREATE TABLE %s (entry, place, points, outline",
                    ", [%s]", ", PRIMARY KEY (entry, place)) WITHOUT ROWID", &create);
        if (status != SQLITE_OK) return status;
        sqlite3_step(create);
        status = sqlite3_finalize(create);
        if (status != SQLITE_OK) return status;
    }
    return SQLITE_OK;
}

/* Parameters count from 1. NULL and NaN are stored as null. */
static int bind_row(sqlite3_stmt *insert, const hg_layer_spec *layer, const void *row) {
    for (size_t i = 0; i < layer->field_count; i++) {
        const hg_field_spec *field = &layer->fields[i];
        int place = 1 + FIRST_FIELD_COLUMN + (int)i;
        int status =
            field->type == HG_TEXT_FIELD
                ? sqlite3_bind_text(insert, place, hg_field_text(field, row), -1, SQLITE_STATIC)
                : sqlite3_bind_double(insert, place, hg_field_number(field, row));
        if (status != SQLITE_OK) return status;
    }
    if (layer->geometry == HG_NO_GEOMETRY) return SQLITE_OK;
    const hg_row_shape *shape = row;
    if (shape->outline.bytes)
        return sqlite3_bind_blob64(insert, 1 + OUTLINE_COLUMN, shape->outline.bytes,
                                   shape->outline.size, SQLITE_STATIC);
    return sqlite3_bind_blob64(insert, 1 + POINTS_COLUMN, shape->points,
                               shape->point_count * sizeof(hg_point), SQLITE_STATIC);
}

static int insert_rows(sqlite3_stmt *insert, int64_t entry, const hg_plan *plan, hg_layer_id id) {
    for (size_t i = 0; i < plan->layers[id].count; i++) {
        sqlite3_clear_bindings(insert);
        sqlite3_bind_int64(insert, 1 + ENTRY_COLUMN, entry);
        sqlite3_bind_int64(insert, 1 + PLACE_COLUMN, (int64_t)i);
        int status = bind_row(insert, &hg_plan_schema[id], hg_plan_row(plan, id, i));
        if (status != SQLITE_OK) return status;
        sqlite3_step(insert);
        status = sqlite3_reset(insert);
        if (status != SQLITE_OK) return status;
    }
    return SQLITE_OK;
}

int hg_journal_rows_insert(sqlite3 *database, int64_t entry, const hg_plan *plan) {
    for (hg_layer_id id = 0; id < HG_LAYER_COUNT; id++) {
        sqlite3_stmt *insert;
        int status = prepare(database, &hg_plan_schema[id], "INSERT INTO %s VALUES (?, ?, ?, ?",
                             ", ?", ")", &insert);
        if (status != SQLITE_OK) return status;
        status = insert_rows(insert, entry, plan, id);
        sqlite3_finalize(insert);
        if (status != SQLITE_OK) return status;
    }
    return SQLITE_OK;
}

/* NULL if there are no bytes. */
static void *copy_blob(sqlite3_stmt *query, int column, hg_plan *plan, size_t *size) {
    const void *bytes = sqlite3_column_blob(query, column);
    *size = (size_t)sqlite3_column_bytes(query, column);
    if (!bytes) return NULL;
    void *copy = hg_pool_copy(&plan->pool, bytes, *size, 1, NULL);
    plan->failed |= !copy;
    return copy;
}

static void take_row(sqlite3_stmt *query, hg_plan *plan, hg_layer_id id) {
    const hg_layer_spec *layer = &hg_plan_schema[id];
    void *row = hg_plan_add(plan, id);
    for (size_t i = 0; i < layer->field_count; i++) {
        const hg_field_spec *field = &layer->fields[i];
        int column = FIRST_FIELD_COLUMN + (int)i;
        if (field->type == HG_TEXT_FIELD)
            hg_plan_set_text(plan, id, field, (const char *)sqlite3_column_text(query, column));
        else if (sqlite3_column_type(query, column) != SQLITE_NULL)
            hg_field_set_number(field, row, sqlite3_column_double(query, column));
    }
    if (layer->geometry == HG_NO_GEOMETRY) return;
    hg_row_shape *shape = row;
    size_t size;
    shape->points = copy_blob(query, POINTS_COLUMN, plan, &size);
    shape->point_count = size / sizeof(hg_point);
    shape->outline.bytes = copy_blob(query, OUTLINE_COLUMN, plan, &shape->outline.size);
}

int hg_journal_rows_select(sqlite3 *database, int64_t entry, hg_plan *plan) {
    for (hg_layer_id id = 0; id < HG_LAYER_COUNT; id++) {
        sqlite3_stmt *query;
        int status = prepare(database, &hg_plan_schema[id], "SELECT * FROM %s", "",
                             " WHERE entry = ? ORDER BY place", &query);
        if (status != SQLITE_OK) return status;
        sqlite3_bind_int64(query, 1, entry);
        while (sqlite3_step(query) == SQLITE_ROW)
            take_row(query, plan, id);
        status = sqlite3_finalize(query);
        if (status != SQLITE_OK) return status;
    }
    return SQLITE_OK;
}
