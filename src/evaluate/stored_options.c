/* The options and the configuration in a plan's table `run`. A plan may come from anyone, so its
 * paths lead only to local files. */
#include "evaluate/stored.h"

#include "base/file.h"
#include "gis/raster/vrt.h"

#include <string.h>

typedef struct {
    hg_option option;
    long number; /* 1, or more for a further layer */
    const char *value;
} stored_option;

typedef struct {
    hg_options *merged;
    const hg_options *given;
    const char *plan;
    const char *values[HG_OPTION_COUNT], *version, *folder, *yaml;
    HG_LIST(stored_option) rows;
    hg_notes *warnings;
    hg_error *error;
} reader;

static bool is_slash(char c) {
    return c == '/' || c == '\\';
}

static bool is_absolute(const char *path) {
    return is_slash(path[0]) || (path[0] && path[1] == ':' && is_slash(path[2]));
}

/* False for GDAL's virtual files, network shares, URLs, connection strings and inline datasets. */
static bool looks_local(const char *path) {
    if (is_slash(path[0]))
        return !is_slash(path[1]) && !hg_word_starts(path + 1, "vsi") && !strstr(path, "://");
    size_t lead = strcspn(path, ":/\\");
    return !strstr(path, "://") && !strchr("<{", path[0]) &&
           (path[lead] != ':' || is_absolute(path));
}

static const char *last_part(const char *path) {
    const char *part = path + strlen(path);
    while (part > path && !is_slash(part[-1]))
        part--;
    return part;
}

static bool is_there(const char *path) {
    return path && looks_local(path) && hg_file_exists(path);
}

/* NULL in `found` if it is in none of the places. */
static bool find_file(reader *r, const char *path, const char **found) {
    hg_pool *pool = &r->merged->pool;
    int length = (int)(last_part(r->plan) - r->plan);
    const char *places[] = {
        path, path, hg_pool_format(pool, r->error, "%.*s%s", length, r->plan, last_part(path))};
    if (!is_absolute(path)) {
        places[1] = hg_pool_format(pool, r->error, "%.*s%s", length, r->plan, path);
        places[0] =
            r->folder ? hg_pool_format(pool, r->error, "%s/%s", r->folder, path) : places[1];
    }
    size_t i = 0;
    while (i < HG_COUNT(places) && !is_there(places[i]))
        i++;
    *found = i < HG_COUNT(places) ? places[i] : NULL;
    if (i == 2)
        hg_notes_add(r->warnings, "%s names %s, which is gone; %s is used in its place", r->plan,
                     path, *found);
    return places[0] && places[1] && places[2];
}

static bool check_sources(reader *r, const char *name, const char *path) {
    hg_vrt_files sources = {0};
    bool ok = hg_vrt_list(&sources, path, r->error);
    if (ok && sources.remote)
        ok =
            HG_REFUSE(r->error,
                      "%s: its stored --%s, %s, leads to %s, which is not a local file, and is not "
                      "followed; give --%s yourself",
                      r->plan, name, path, sources.remote, name);
    hg_vrt_free(&sources);
    return ok;
}

static bool follow(reader *r, hg_option option, const char **value) {
    const char *stored = *value, *name = hg_option_name(option), *found;
    char *path = hg_pool_text(&r->merged->pool, stored, r->error);
    if (!path) return false;
    size_t length = strcspn(path, "|");
    const char *choice = stored + length;
    while (length > 1 && is_slash(path[length - 1])) /* as a shell completes a folder */
        length--;
    path[length] = '\0';
    if (!looks_local(path))
        return HG_REFUSE(r->error,
                         "%s: its stored --%s, %s, is not a local file, and is not followed; give "
                         "--%s yourself",
                         r->plan, name, stored, name);
    if (!find_file(r, path, &found)) return false;
    if (!found)
        return HG_REFUSE(r->error,
                         "%s: its stored --%s, %s, is neither where it was nor beside the plan; "
                         "give --%s",
                         r->plan, name, path, name);
    if (!check_sources(r, name, found)) return false;
    *value = hg_pool_format(&r->merged->pool, r->error, "%s%s", found, choice);
    return *value != NULL;
}

/* Those that are about the call, and those that the stored configuration has taken in. */
static bool is_inherited(const reader *r, hg_option option) {
    static const hg_option OWN[] = {
        HG_OPT_PLAN,   HG_OPT_OUTPUT, HG_OPT_OVERWRITE, HG_OPT_JSON, HG_OPT_THREADS,
        HG_OPT_PRESET, HG_OPT_CONFIG, HG_OPT_MACHINES,  HG_OPT_SET,  HG_OPT_REPORT};
    for (size_t i = 0; i < HG_COUNT(OWN); i++)
        if (option == OWN[i]) return false;
    return r->values[option] && hg_option_is_of(option, HG_EVALUATE) && !r->given->values[option] &&
           !hg_options_exclude(r->given, option);
}

/* GDAL would fetch a coordinate system too. A URL within WKT is only a name. */
static bool is_remote_crs(const char *text) {
    const char *url = strstr(text, "://");
    return strstr(text, "/vsi") || (url && (size_t)(url - text) < strcspn(text, "["));
}

/* A report needs no input, and misses only those on its maps. */
static bool do_without(reader *r, hg_option option) {
    if (r->given->command != HG_REPORT || r->error->status != HG_BAD_INPUT) return false;
    if (hg_option_is_of(option, HG_REPORT))
        hg_notes_add(r->warnings, "the maps lack an input: %s", r->error->message);
    return true;
}

static bool inherit(reader *r, hg_option option, const char *value) {
    const char *name = hg_option_name(option);
    if (hg_option_names_file(option) && !follow(r, option, &value)) return do_without(r, option);
    if (hg_word_ends(name, "-crs") && is_remote_crs(value))
        return HG_REFUSE(r->error, "%s: its stored --%s, %s, is not followed; give --%s yourself",
                         r->plan, name, value, name);
    return hg_options_set(r->merged, name, *value ? value : NULL, r->error) ||
           HG_BLAME(r->error, "%s, table run", r->plan);
}

static bool take_row(reader *r, const char *key, const char *value) {
    static const char PREFIX[] = "option.";
    if (strcmp(key, "format_version") == 0) r->version = value;
    if (strcmp(key, "working_folder") == 0 && is_absolute(value)) r->folder = value;
    if (strcmp(key, "configuration") == 0) r->yaml = value;
    if (!hg_word_starts(key, PREFIX)) return true;
    const char *name = key + strlen(PREFIX);
    size_t length = strcspn(name, ".");
    for (hg_option option = 0; option < HG_OPTION_COUNT; option++)
        if (strlen(hg_option_name(option)) == length &&
            strncmp(name, hg_option_name(option), length) == 0) {
            stored_option row = {option, name[length] ? strtol(name + length + 1, NULL, 10) : 1,
                                 value};
            r->values[option] = value;
            return HG_APPEND(&r->rows, row, r->error);
        }
    return HG_REFUSE(r->error, "%s was made with --%s, which this release lacks; use a later one",
                     r->plan, name);
}

static bool read_rows(reader *r, hg_layer *run) {
    const char *name = hg_pool_format(&r->merged->pool, r->error, "%s|layername=run", r->plan);
    int key_field, value_field;
    if (!name || !hg_file_need(r->plan, r->error)) return false;
    if (!hg_layer_open(run, name, HG_ROWS, r->error))
        return HG_BLAME(r->error, "%s is not a plan", r->plan);
    bool ok = hg_layer_need_field(run, "key", &key_field, r->error) &&
              hg_layer_need_field(run, "value", &value_field, r->error) &&
              hg_layer_read(run, NULL, HG_NO_BOX, r->error);
    for (size_t i = 0; ok && i < run->features.count; i++) {
        const char *key, *value;
        ok = hg_layer_text(run, &run->features.items[i], key_field, &key, r->error) &&
             hg_layer_text(run, &run->features.items[i], value_field, &value, r->error) &&
             (!key || take_row(r, key, value ? value : ""));
    }
    if (ok && (!r->version || strcmp(r->version, "1") != 0 || !r->yaml))
        return HG_REFUSE(r->error,
                         "%s is not a plan that this release can read: its table run lacks the "
                         "format_version 1 or the configuration",
                         r->plan);
    if (ok && r->values[HG_OPT_SHARD] && r->given->command == HG_EVALUATE)
        return HG_REFUSE(r->error,
                         "%s is only shard %s of a plan; merge the shards, and edit the result",
                         r->plan, r->values[HG_OPT_SHARD]);
    return ok;
}

/* An override that was right for the stored DEM may be wrong for another. */
static void warn_of_overrides(reader *r) {
    static const hg_option OVERRIDES[] = {HG_OPT_DEM_CRS, HG_OPT_DEM_Z_UNIT};
    const char *dem = r->given->values[HG_OPT_DEM], *stored = r->values[HG_OPT_DEM];
    if (!dem || !stored || strcmp(last_part(dem), last_part(stored)) == 0) return;
    for (size_t i = 0; i < HG_COUNT(OVERRIDES); i++)
        if (is_inherited(r, OVERRIDES[i]))
            hg_notes_add(r->warnings, "--%s %s, which %s stores for %s, is applied to %s too",
                         hg_option_name(OVERRIDES[i]), r->values[OVERRIDES[i]], r->plan, stored,
                         dem);
}

/* An editor may have put the rows in another order, and that of layers names their landings. */
static int by_option(const void *a, const void *b) {
    const stored_option *first = a, *second = b;
    if (first->option != second->option) return HG_ORDER(first->option, second->option);
    return first->number != second->number ? HG_ORDER(first->number, second->number)
                                           : strcmp(first->value, second->value);
}

static bool take_given(reader *r, hg_option option) {
    const hg_options *given = r->given;
    hg_options *merged = r->merged;
    merged->values[option] = given->values[option];
    for (size_t i = 0; i < given->layers[option].count; i++)
        if (!HG_APPEND(&merged->layers[option], given->layers[option].items[i], r->error))
            return false;
    return true;
}

static bool merge(reader *r) {
    hg_options *merged = r->merged;
    for (hg_option option = 0; option < HG_OPTION_COUNT; option++)
        if (!take_given(r, option)) return false;
    for (size_t i = 0; i < r->given->sets.count; i++)
        if (!HG_APPEND(&merged->sets, r->given->sets.items[i], r->error)) return false;
    hg_sort(r->rows.items, r->rows.count, sizeof *r->rows.items, by_option);
    for (size_t i = 0; i < r->rows.count; i++) {
        const stored_option *row = &r->rows.items[i];
        if (is_inherited(r, row->option) && !inherit(r, row->option, row->value)) return false;
    }
    warn_of_overrides(r);
    merged->stored_yaml = hg_pool_text(&merged->pool, r->yaml, r->error);
    hg_options as_plan = *merged;
    as_plan.command = HG_PLAN;
    return merged->stored_yaml &&
           (r->given->command == HG_REPORT || hg_options_check(&as_plan, r->error));
}

bool hg_stored_options(hg_options *merged, const hg_options *given, hg_notes *warnings,
                       hg_error *error) {
    reader r = {merged, given, given->values[HG_OPT_PLAN], .warnings = warnings, .error = error};
    hg_layer run = {0};
    merged->command = HG_EVALUATE;
    bool ok = read_rows(&r, &run) && merge(&r);
    free(r.rows.items);
    hg_layer_free(&run);
    return ok;
}
