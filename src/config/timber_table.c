/* The user's table of timber types. */
#include "base/hash.h"
#include "config/schema.h"

#include <string.h>

typedef struct {
    const char *column, *unit;
} column_spelling;

enum { MOST_SPELLINGS = 4 };

/* The density comes first, because the others may be given by weight. */
static const struct {
    const char *key;
    bool is_optional; /* the column may be missing, and a cell empty */
    column_spelling spellings[MOST_SPELLINGS];
} FIGURES[] = {
    {"density", false, {{"density_kg_m3", "kg/m3"}, {"density_lb_fbm", "lb/fbm"}}},
    {"volume",
     false,
     {{"volume_m3_ha", "m3/ha"},
      {"volume_mbf_ac", "Mbf/ac"},
      {"volume_t_ha", "t/ha"},
      {"volume_us_ton_ac", "us-ton/ac"}}},
    {"log",
     false,
     {{"log_m3", "m3"}, {"log_fbm", "fbm"}, {"log_t", "t"}, {"log_us_ton", "us-ton"}}},
    {"price",
     false,
     {{"price_m3", "/m3"}, {"price_mbf", "/Mbf"}, {"price_t", "/t"}, {"price_us_ton", "/us-ton"}}},
    {"dbh", true, {{"dbh_cm", "cm"}, {"dbh_in", "in"}}},
    {"height", true, {{"height_m", "m"}, {"height_ft", "ft"}}},
};

static bool read_cell(const hg_table *table, size_t row, size_t column, const hg_key *key,
                      double factor, double *si, hg_error *error) {
    if (!hg_table_number(table, row, column, si, error)) return false;
    *si *= factor;
    if (hg_key_check(key, *si, hg_table_text(table, row, column), error)) return true;
    hg_error_prefix(error, "%s", hg_table_heading(table, column));
    return hg_table_blame(table, row, error);
}

/* A tree's size without a unit would be passed over, and an estimate stand in for it. */
static bool check_unitless(const hg_table *table, size_t figure, hg_error *error) {
    size_t column = hg_table_column(table, FIGURES[figure].key);
    if (column == HG_NO_COLUMN) return true;
    return HG_REFUSE(error, "%s: the column %s has no unit; name it %s or %s", table->path,
                     hg_table_heading(table, column), FIGURES[figure].spellings[0].column,
                     FIGURES[figure].spellings[1].column);
}

/* Sets `used` to NULL if the table lacks a figure that it may. */
static bool find_spelling(const hg_table *table, size_t figure, const column_spelling **used,
                          hg_error *error) {
    const column_spelling *all = FIGURES[figure].spellings;
    hg_text columns = {0};
    size_t count = 0;
    *used = NULL;
    for (const column_spelling *one = all; one < all + MOST_SPELLINGS && one->column; one++) {
        hg_text_list(&columns, one->column);
        if (hg_table_column(table, one->column) == HG_NO_COLUMN) continue;
        *used = one;
        count++;
    }
    bool is_fine = count == 1 || (count == 0 && FIGURES[figure].is_optional);
    if (!is_fine)
        hg_error_set(error, HG_BAD_INPUT, "%s needs one of the columns %s, and has %s", table->path,
                     hg_text_get(&columns), count > 0 ? "several" : "none");
    hg_text_free(&columns);
    return is_fine;
}

static bool read_figure(const hg_table *table, size_t figure, hg_config *config, hg_error *error) {
    const column_spelling *used;
    if (!find_spelling(table, figure, &used, error)) return false;
    if (!used) return check_unitless(table, figure, error);
    const hg_key *key = hg_schema_find(&hg_record_schemas[HG_TIMBER_RECORD], FIGURES[figure].key);
    const char *one = hg_pool_format(&config->pool, error, "1 %s", used->unit);
    if (!one) return false;
    if (strstr(one, "Mbf") || strstr(one, "fbm")) config->has_board_feet = true;
    size_t column = hg_table_column(table, used->column);
    for (size_t row = 0; row < table->rows.count; row++) {
        hg_timber *timber = &config->types.items[row];
        hg_measures measures = hg_config_measures(config);
        double factor;
        measures.density_kg_m3 = timber->density_kg_m3;
        if (FIGURES[figure].is_optional && !*hg_table_text(table, row, column)) continue;
        if (!hg_quantity_parse(one, key->quantity, measures, &factor, error)) return false;
        if (!read_cell(table, row, column, key, factor, (double *)((char *)timber + key->offset),
                       error))
            return false;
    }
    return true;
}

/* `machine` is NULL for the limit of all machines. An empty cell sets none. */
static bool read_log_limits(const hg_table *table, size_t column, const hg_machine *machine,
                            hg_config *config, hg_error *error) {
    const hg_key *key = hg_schema_find(&hg_record_schemas[HG_TIMBER_RECORD], "max_logs");
    for (size_t row = 0; row < table->rows.count; row++) {
        hg_timber *timber = &config->types.items[row];
        double *limit = machine ? &timber->max_logs_by_machine[machine->index] : &timber->max_logs;
        if (!*hg_table_text(table, row, column)) continue;
        if (!read_cell(table, row, column, key, 1, limit, error)) return false;
    }
    return true;
}

static bool read_optional_column(const hg_table *table, size_t column, hg_config *config,
                                 hg_notes *warnings, hg_error *error) {
    const char *heading = hg_table_heading(table, column);
    if (hg_table_column(table, "max_logs") == column)
        return read_log_limits(table, column, NULL, config, error);
    for (size_t i = 0; hg_word_starts(heading, "max") && i < config->machine_names.count; i++) {
        const char *name = config->machine_names.items[i];
        const hg_machine *machine = hg_config_machine(config, name);
        const char *key = hg_pool_format(&config->pool, error, HG_MAX_LOGS_PREFIX "%s", name);
        if (!key) return false;
        if (hg_table_column(table, key) != column) continue;
        if (!machine) return true;
        return read_log_limits(table, column, machine, config, error);
    }
    if (!hg_word_starts(heading, HG_MAX_LOGS_PREFIX)) {
        hg_nearest nearest = {.wanted = heading};
        hg_nearest_offer(&nearest, "max_logs");
        if (nearest.distance <= 2 || hg_word_starts(heading, "max"))
            hg_notes_add(warnings, "%s: column %s is not used; did you mean max_logs?", table->path,
                         heading);
        return true;
    }
    hg_error unknown;
    if (!hg_config_need_machine(config, heading + strlen(HG_MAX_LOGS_PREFIX), &unknown))
        hg_notes_add(warnings, "%s: column %s is not used, as %s", table->path, heading,
                     unknown.message);
    return true;
}

static bool add_types(const hg_table *table, hg_config *config, hg_error *error) {
    size_t column = hg_table_column(table, HG_TIMBER_KEY_COLUMN);
    for (size_t row = 0; row < table->rows.count; row++) {
        const char *code = hg_table_text(table, row, column);
        if (!*code || hg_names_find(&config->codes.first[HG_SAME_TEXT], code) != HG_NONE) {
            hg_error_set(error, HG_BAD_INPUT, "type '%s' is %s; give each row its own code", code,
                         *code ? "repeated" : "empty");
            return hg_table_blame(table, row, error);
        }
        if (!hg_config_add_type(config, code, error)) return false;
    }
    return true;
}

bool hg_timber_table_apply(const hg_table *table, hg_config *config, hg_notes *warnings,
                           hg_error *error) {
    if (table->rows.count > HG_MAX_TYPES)
        return HG_REFUSE(error, "%s has %zu types, and the limit is %d; keep those in use",
                         table->path, table->rows.count, HG_MAX_TYPES);
    if (table->rows.count == 0)
        return HG_REFUSE(error, "%s has no rows under its header; add one for each type",
                         table->path);
    config->types.count = 0;
    hg_type_codes_free(&config->codes);
    config->timber_source = hg_pool_text(&config->pool, table->path, error);
    if (!config->timber_source) return false;
    if (!add_types(table, config, error)) return false;
    for (size_t figure = 0; figure < HG_COUNT(FIGURES); figure++)
        if (!read_figure(table, figure, config, error)) return false;
    for (size_t column = 0; column < table->header.cell_count; column++)
        if (!read_optional_column(table, column, config, warnings, error)) return false;
    return true;
}
