/* Reads a plan's options, and finds the inputs that they name. A plan may come from anyone, so its
 * paths lead only to local files. */
#include "evaluate/evaluate.h"

#include "base/file.h"
#include "gis/dataset.h"

#include <cpl_conv.h>
#include <string.h>

typedef struct {
    const char *plan;
    const char *folder; /* that the plan was made in, or NULL */
    hg_pool *pool;
    hg_notes *warnings;
} input_finder;

static bool is_slash(char c) {
    return c == '/' || c == '\\';
}

/* False for GDAL's virtual files, network shares, URLs, connection strings and inline datasets. */
static bool looks_local(const char *path) {
    if (strstr(path, "://")) return false;
    if (is_slash(path[0])) return !is_slash(path[1]) && !hg_word_starts(path + 1, "vsi");
    if (strchr("<{", path[0])) return false;
    bool has_prefix = path[strcspn(path, ":/\\")] == ':';
    return !has_prefix || !CPLIsFilenameRelative(path);
}

/* Looks where the file was, then from the plan's folder, then for its bare name beside the plan. */
static bool find_file(const input_finder *f, const char *flag, const char *path, const char **found,
                      hg_error *error) {
    enum { WHERE_IT_WAS, FROM_PLAN, BESIDE_PLAN, PLACES };
    int length = (int)(strlen(f->plan) - strlen(CPLGetFilename(f->plan)));
    const char *places[PLACES] = {
        path, path,
        hg_pool_format(f->pool, error, "%.*s%s", length, f->plan, CPLGetFilename(path))};
    if (CPLIsFilenameRelative(path)) {
        places[FROM_PLAN] = hg_pool_format(f->pool, error, "%.*s%s", length, f->plan, path);
        places[WHERE_IT_WAS] = f->folder ? hg_pool_format(f->pool, error, "%s/%s", f->folder, path)
                                         : places[FROM_PLAN];
    }
    for (size_t i = 0; i < PLACES; i++) {
        *found = places[i];
        if (!*found) return false;
        if (!looks_local(*found) || !hg_file_exists(*found)) continue;
        if (i == BESIDE_PLAN)
            hg_notes_add(f->warnings, "%s names %s, which is gone; %s is used in its place",
                         f->plan, path, *found);
        return true;
    }
    return HG_REFUSE(error,
                     "%s: its stored --%s, %s, is neither where it was nor beside the plan; give "
                     "--%s",
                     f->plan, flag, path, flag);
}

static bool check_sources(const char *plan, const char *flag, const char *path, hg_error *error) {
    hg_sources sources = {0};
    bool is_local = hg_sources_list(&sources, path, error);
    if (sources.remote)
        is_local =
            HG_REFUSE(error,
                      "%s: its stored --%s, %s, leads to %s, which is not a local file, and is not "
                      "followed; give --%s yourself",
                      plan, flag, path, sources.remote, flag);
    hg_sources_free(&sources);
    return is_local;
}

/* A name is a path, and may go on with a choice of layer after a bar. */
static bool find_input(const char *flag, const char **name, void *finder, hg_error *error) {
    const input_finder *f = finder;
    char *path = hg_pool_text(f->pool, *name, error);
    if (!path) return false;
    size_t length = strcspn(path, "|");
    const char *choice = *name + length, *found;
    while (length > 1 && is_slash(path[length - 1])) /* as a shell completes a folder */
        length--;
    path[length] = '\0';
    if (!looks_local(path))
        return HG_REFUSE(error,
                         "%s: its stored --%s, %s, is not a local file, and is not followed; give "
                         "--%s yourself",
                         f->plan, flag, *name, flag);
    if (!find_file(f, flag, path, &found, error)) return false;
    if (!check_sources(f->plan, flag, found, error)) return false;
    *name = hg_pool_format(f->pool, error, "%s%s", found, choice);
    return *name != NULL;
}

/* The table may have been edited by hand. */
static const char *trimmed(hg_plan *facts, const char *text) {
    char *copy = hg_pool_text(&facts->pool, text ? text : "", NULL);
    facts->failed |= !copy;
    return copy ? hg_word_trim(copy) : "";
}

static bool read_facts(hg_plan *facts, const hg_options *given, input_finder *finder,
                       hg_recorded_options *recorded, hg_error *error) {
    static const char PREFIX[] = "option.";
    hg_plan_format format;
    if (!hg_plan_read_facts(facts, finder->plan, &format, error)) return false;
    /* Its ids repeat from unit to unit, so in one sale its lines would lose their landings. */
    if (format == HG_FORMAT_1 && hg_options_get(given, "sale-field"))
        return HG_REFUSE(error,
                         "%s is from an earlier release, which planned each unit apart; evaluate "
                         "it without --sale-field, and then the result with it",
                         finder->plan);
    for (size_t i = 0; i < facts->run.count; i++) {
        hg_fact_row *fact = &facts->run.items[i];
        fact->value = trimmed(facts, fact->value);
        if (!hg_word_starts(fact->key, PREFIX)) continue;
        if (!hg_recorded_options_add(recorded, fact->key + strlen(PREFIX), fact->value, error))
            return false;
    }
    if (!hg_plan_check(facts, error)) return false;
    const char *folder = hg_plan_fact(facts, "working_folder");
    if (folder && !CPLIsFilenameRelative(folder)) finder->folder = folder;
    recorded->yaml = hg_plan_fact(facts, "configuration");
    if (recorded->yaml) return true;
    return HG_REFUSE(
        error, "%s is not a plan that this release can read: its table run lacks the configuration",
        finder->plan);
}

bool hg_plan_options_merge(hg_options *merged, const hg_options *given, const char *path,
                           hg_notes *warnings, hg_error *error) {
    input_finder finder = {.plan = path, .pool = &merged->pool, .warnings = warnings};
    hg_recorded_options recorded = {.plan = path, .find_file = find_input, .finder = &finder};
    hg_plan facts = {0};
    bool is_merged = read_facts(&facts, given, &finder, &recorded, error);
    if (is_merged) is_merged = hg_options_inherit(merged, given, &recorded, warnings, error);
    free(recorded.rows.items);
    hg_plan_free(&facts);
    return is_merged;
}
