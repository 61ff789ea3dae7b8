/* Merges the options that a plan records with those given to a later command. */

#include "config/options.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <string.h>

bool hg_recorded_options_add(hg_recorded_options *recorded, const char *name, const char *value,
                             hg_error *error) {
    size_t length = strcspn(name, ".");
    char flag[64];
    CPLStrlcpy(flag, name, length < sizeof flag ? length + 1 : sizeof flag);
    hg_recorded_option row = {hg_option_find(flag),
                              name[length] ? strtol(name + length + 1, NULL, 10) : 1, value};
    if (!row.option)
        return HG_REFUSE(error, "%s was made with --%s, which this release lacks; use a later one",
                         recorded->plan, name);
    return HG_APPEND(&recorded->rows, row, error);
}

static const char *recorded_value(const hg_recorded_options *recorded, const char *name) {
    for (size_t i = 0; i < recorded->rows.count; i++)
        if (strcmp(recorded->rows.items[i].option->info.name, name) == 0)
            return recorded->rows.items[i].value;
    return NULL;
}

static bool is_inherited(const hg_option_spec *option, const hg_options *given) {
    if (option->traits & (HG_OF_CALL | HG_OF_CONFIG)) return false;
    if (!hg_command_takes(HG_EVALUATE, option)) return false;
    if (option->traits & HG_OF_CHOICE && !hg_options_get(given, "replan")) return false;
    return !hg_options_get(given, option->info.name) &&
           !hg_options_rule_out(given, option->info.name);
}

/* GDAL would fetch a coordinate system from a server. A URL within WKT is only a name. */
static bool is_remote_crs(const char *text) {
    const char *url = strstr(text, "://");
    return strstr(text, "/vsi") || (url && (size_t)(url - text) < strcspn(text, "["));
}

static bool inherit(hg_options *merged, hg_command command, const hg_recorded_options *recorded,
                    const hg_recorded_option *row, hg_notes *warnings, hg_error *error) {
    const char *name = row->option->info.name, *value = row->value, *plan = recorded->plan;
    if (row->option->type == HG_OPTION_FILES &&
        !recorded->find_file(name, &value, recorded->finder, error)) {
        if (command == HG_EVALUATE || error->status != HG_BAD_INPUT) return false;
        /* A report needs no input, and misses only those on its maps. */
        if (hg_command_takes(HG_REPORT, row->option))
            hg_notes_add(warnings, "the maps lack an input: %s", error->message);
        return true;
    }
    if (row->option->traits & HG_NAMES_CRS && is_remote_crs(value))
        return HG_REFUSE(error, "%s: its stored --%s, %s, is not followed; give --%s yourself",
                         plan, name, value, name);
    if (!hg_options_set(merged, name, *value ? value : NULL, error))
        return HG_BLAME(error, "%s, table run", plan);
    return true;
}

/* An override that was right for the recorded DEM may be wrong for another. */
static void warn_of_overrides(const hg_options *given, const hg_recorded_options *recorded,
                              hg_notes *warnings) {
    static const char *const OVERRIDES[] = {"dem-crs", "dem-z-unit"};
    const char *dem = hg_options_get(given, "dem"), *stored = recorded_value(recorded, "dem");
    if (!dem || !stored) return;
    if (strcmp(CPLGetFilename(dem), CPLGetFilename(stored)) == 0) return;
    for (size_t i = 0; i < HG_COUNT(OVERRIDES); i++) {
        const char *value = recorded_value(recorded, OVERRIDES[i]);
        if (value && !hg_options_get(given, OVERRIDES[i]))
            hg_notes_add(warnings, "--%s %s, which %s stores for %s, is applied to %s too",
                         OVERRIDES[i], value, recorded->plan, stored, dem);
    }
}

/* An editor may have put the rows in another order, and that of files names their landings. */
static int by_option(const void *a, const void *b) {
    const hg_recorded_option *first = a, *second = b;
    if (first->option != second->option) return HG_ORDER(first->option, second->option);
    if (first->number != second->number) return HG_ORDER(first->number, second->number);
    return strcmp(first->value, second->value);
}

bool hg_options_inherit(hg_options *merged, const hg_options *given, hg_recorded_options *recorded,
                        hg_notes *warnings, hg_error *error) {
    const char *shard = recorded_value(recorded, "shard");
    if (shard && given->command == HG_EVALUATE)
        return HG_REFUSE(error,
                         "%s is only shard %s of a plan; merge the shards, and edit the result",
                         recorded->plan, shard);
    merged->command = HG_EVALUATE;
    if (!hg_options_copy(merged, given, error)) return false;
    if (!hg_options_set(merged, "plan", recorded->plan, error)) return false;
    hg_sort(recorded->rows.items, recorded->rows.count, sizeof *recorded->rows.items, by_option);
    for (size_t i = 0; i < recorded->rows.count; i++) {
        if (!is_inherited(recorded->rows.items[i].option, given)) continue;
        if (!inherit(merged, given->command, recorded, &recorded->rows.items[i], warnings, error))
            return false;
    }
    warn_of_overrides(given, recorded, warnings);
    merged->stored_yaml = hg_pool_text(&merged->pool, recorded->yaml, error);
    if (!merged->stored_yaml) return false;
    if (given->command != HG_EVALUATE) return true;
    hg_options as_plan = *merged;
    as_plan.command = HG_PLAN;
    return hg_options_check(&as_plan, error);
}
