#include "config/options_inherit.h"

#include <cpl_conv.h>
#include <string.h>

typedef struct {
    hg_options *merged;
    const hg_options *given;
    const hg_recorded_options *recorded;
    const char *values[HG_OPTION_COUNT]; /* the last that is recorded of each */
    hg_notes *warnings;
    hg_error *error;
} option_merger;

bool hg_recorded_options_add(hg_recorded_options *recorded, const char *key, const char *value,
                             hg_error *error) {
    size_t length = strcspn(key, ".");
    hg_recorded_option row = {0, key[length] ? strtol(key + length + 1, NULL, 10) : 1, value};
    for (; row.option < HG_OPTION_COUNT; row.option++) {
        const char *name = hg_option_name(row.option);
        if (strlen(name) == length && strncmp(key, name, length) == 0)
            return HG_APPEND(&recorded->rows, row, error);
    }
    return HG_REFUSE(error, "%s was made with --%s, which this release lacks; use a later one",
                     recorded->plan, key);
}

/* Not those about the call, nor those that the recorded configuration has taken in. */
static bool is_inherited(const option_merger *m, hg_option option) {
    static const hg_option OWN[] = {
        HG_OPT_PLAN,   HG_OPT_OUTPUT, HG_OPT_OVERWRITE, HG_OPT_JSON, HG_OPT_THREADS,
        HG_OPT_PRESET, HG_OPT_CONFIG, HG_OPT_MACHINES,  HG_OPT_SET,  HG_OPT_REPORT};
    for (size_t i = 0; i < HG_COUNT(OWN); i++)
        if (option == OWN[i]) return false;
    if (!m->values[option] || m->given->values[option]) return false;
    return hg_option_is_of(option, HG_EVALUATE) && !hg_options_exclude(m->given, option);
}

/* GDAL would fetch a coordinate system too. A URL within WKT is only a name. */
static bool is_remote_crs(const char *text) {
    const char *url = strstr(text, "://");
    if (strstr(text, "/vsi")) return true;
    return url && (size_t)(url - text) < strcspn(text, "[");
}

/* Answers the failure to find an input. A report misses only those on its maps. */
static bool do_without(const option_merger *m, hg_option option) {
    if (m->given->command == HG_EVALUATE || m->error->status != HG_BAD_INPUT) return false;
    if (hg_option_is_of(option, HG_REPORT))
        hg_notes_add(m->warnings, "the maps lack an input: %s", m->error->message);
    return true;
}

static bool inherit(const option_merger *m, hg_option option, const char *value) {
    const hg_recorded_options *recorded = m->recorded;
    const char *name = hg_option_name(option);
    if (hg_option_names_file(option) &&
        !recorded->find_file(name, &value, recorded->finder, m->error))
        return do_without(m, option);
    if (hg_word_ends(name, "-crs") && is_remote_crs(value))
        return HG_REFUSE(m->error, "%s: its stored --%s, %s, is not followed; give --%s yourself",
                         recorded->plan, name, value, name);
    if (!hg_options_set(m->merged, name, *value ? value : NULL, m->error))
        return HG_BLAME(m->error, "%s, table run", recorded->plan);
    return true;
}

/* An override that was right for the recorded DEM may be wrong for another. */
static void warn_of_overrides(const option_merger *m) {
    static const hg_option OVERRIDES[] = {HG_OPT_DEM_CRS, HG_OPT_DEM_Z_UNIT};
    const char *dem = m->given->values[HG_OPT_DEM], *recorded = m->values[HG_OPT_DEM];
    if (!dem || !recorded) return;
    if (strcmp(CPLGetFilename(dem), CPLGetFilename(recorded)) == 0) return;
    for (size_t i = 0; i < HG_COUNT(OVERRIDES); i++)
        if (is_inherited(m, OVERRIDES[i]))
            hg_notes_add(m->warnings, "--%s %s, which %s stores for %s, is applied to %s too",
                         hg_option_name(OVERRIDES[i]), m->values[OVERRIDES[i]], m->recorded->plan,
                         recorded, dem);
}

/* An editor may have put the rows in another order, and that of layers names their landings. */
static int by_option(const void *a, const void *b) {
    const hg_recorded_option *first = a, *second = b;
    if (first->option != second->option) return HG_ORDER(first->option, second->option);
    if (first->number != second->number) return HG_ORDER(first->number, second->number);
    return strcmp(first->value, second->value);
}

static bool copy_list(hg_option_list *copy, const hg_option_list *list, hg_error *error) {
    for (size_t i = 0; i < list->count; i++)
        if (!HG_APPEND(copy, list->items[i], error)) return false;
    return true;
}

static bool copy_given(hg_options *merged, const hg_options *given, hg_error *error) {
    for (hg_option option = 0; option < HG_OPTION_COUNT; option++) {
        merged->values[option] = given->values[option];
        if (!copy_list(&merged->layers[option], &given->layers[option], error)) return false;
    }
    return copy_list(&merged->sets, &given->sets, error);
}

bool hg_options_inherit(hg_options *merged, const hg_options *given, hg_recorded_options *recorded,
                        hg_notes *warnings, hg_error *error) {
    option_merger m = {merged, given, recorded, .warnings = warnings, .error = error};
    hg_recorded_option *rows = recorded->rows.items;
    for (size_t i = 0; i < recorded->rows.count; i++)
        m.values[rows[i].option] = rows[i].value;
    if (m.values[HG_OPT_SHARD] && given->command == HG_EVALUATE)
        return HG_REFUSE(error,
                         "%s is only shard %s of a plan; merge the shards, and edit the result",
                         recorded->plan, m.values[HG_OPT_SHARD]);
    merged->command = HG_EVALUATE;
    if (!copy_given(merged, given, error)) return false;
    merged->values[HG_OPT_PLAN] = recorded->plan;
    hg_sort(rows, recorded->rows.count, sizeof *rows, by_option);
    for (size_t i = 0; i < recorded->rows.count; i++) {
        if (!is_inherited(&m, rows[i].option)) continue;
        if (!inherit(&m, rows[i].option, rows[i].value)) return false;
    }
    warn_of_overrides(&m);
    merged->stored_yaml = hg_pool_text(&merged->pool, recorded->yaml, error);
    if (!merged->stored_yaml) return false;
    if (given->command != HG_EVALUATE) return true;
    hg_options as_plan = *merged;
    as_plan.command = HG_PLAN;
    return hg_options_check(&as_plan, error);
}
