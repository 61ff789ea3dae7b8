/* Which options a command needs, and which go together. */

#include "config/options.h"

#include <string.h>

static const struct {
    hg_command command;
    const char *option, *unless;
} REQUIRED[] = {
    {HG_PLAN, "dem", NULL},        {HG_PLAN, "units", NULL},    {HG_EVALUATE, "plan", NULL},
    {HG_EVALUATE, "output", NULL}, {HG_LINE, "dem", "ground"},  {HG_LINE, "from", "ground"},
    {HG_LINE, "to", "ground"},     {HG_LINE, "machine", NULL},  {HG_LOCATE, "units", "points"},
    {HG_SOLVE, "problem", NULL},   {HG_MERGE, "output", NULL},  {HG_MERGE, "part", NULL},
    {HG_REPORT, "plan", NULL},     {HG_REPORT, "output", NULL}, {HG_EXPORT, "plan", NULL},
    {HG_EXPORT, "output", NULL},   {HG_COMPARE, "plans", NULL},
};

/* An option needs one of two others, in a command that has the first of them. */
static const struct {
    const char *option, *first, *second;
} NEEDS[] = {
    {"dem-crs", "dem", NULL},
    {"dem-z-unit", "dem", NULL},
    {"from", "dem", NULL},
    {"to", "dem", NULL},
    {"volume-unit", "volume", "volume-field"},
    {"canopy", "dem", NULL},
    {"canopy-unit", "canopy", NULL},
    {"only-given", "landings", "cableways"},
    {"id-field", "units", NULL},
    {"stream-class-field", "streams", NULL},
    {"takeoff", "spur-cost", NULL},
    {"roads", "spur-cost", NULL},
    {"spur-cost", "takeoff", "roads"},
    {"mill", "roads", NULL},
    {"proposed-roads", "roads", NULL},
    {"aspect", "slope", NULL},
    {"pretension", "supports", NULL},
};

static const char *const EXCLUSIONS[][2] = {
    {"volume", "volume-field"}, {"dem", "ground"}, {"dem", "slope"},    {"units", "points"},
    {"takeoff", "roads"},       {"at", "count"},   {"shard", "report"}, {"apart", "sale-field"},
};

/* The options of `locate` that only one model has. */
static const struct {
    const char *option, *model;
} OF_MODEL[] = {{"row-azimuth", "rectilinear"},
                {"slope", "inclined"},
                {"dem", "inclined"},
                {"friction", "inclined"}};

static bool has(const hg_options *options, const char *name) {
    return hg_options_get(options, name) != NULL;
}

static bool has_either(const hg_options *options, const char *first, const char *second) {
    return has(options, first) || has(options, second);
}

static bool is_chosen(const hg_options *options, const char *name, const char *word) {
    return has(options, name) && hg_word_same(hg_options_get(options, name), word);
}

static bool check_required(const hg_options *options, hg_error *error) {
    const hg_command_info *command = hg_command_at(options->command);
    for (size_t i = 0; i < HG_COUNT(REQUIRED); i++) {
        if (REQUIRED[i].command != options->command) continue;
        if (!has_either(options, REQUIRED[i].option, REQUIRED[i].unless))
            return HG_REFUSE(error, "--%s is missing; call 'harvest-gis %s %s'", REQUIRED[i].option,
                             command->name, command->usage);
    }
    return true;
}

static bool check_needs(const hg_options *options, hg_error *error) {
    for (size_t i = 0; i < HG_COUNT(NEEDS); i++) {
        const char *first = NEEDS[i].first, *second = NEEDS[i].second;
        if (!hg_command_takes(options->command, hg_option_find(first))) continue;
        if (has(options, NEEDS[i].option) && !has_either(options, first, second))
            return HG_REFUSE(error, "--%s cannot be used without --%s%s%s", NEEDS[i].option, first,
                             second ? " or --" : "", second ? second : "");
    }
    return true;
}

static bool check_pattern(const hg_options *options, hg_error *error) {
    if (!is_chosen(options, "pattern", "parallel")) return true;
    if (has(options, "roads") && !has(options, "only-given")) return true;
    return HG_REFUSE(error, "--pattern parallel places its own lines along the roads; %s",
                     has(options, "roads") ? "drop --only-given" : "give --roads");
}

static bool check_locate(const hg_options *options, hg_error *error) {
    for (size_t i = 0; i < HG_COUNT(OF_MODEL); i++)
        if (has(options, OF_MODEL[i].option) && !is_chosen(options, "model", OF_MODEL[i].model))
            return HG_REFUSE(error, "--%s cannot be used without --model %s", OF_MODEL[i].option,
                             OF_MODEL[i].model);
    if (has(options, "overwrite") && !has(options, "output"))
        return HG_REFUSE(error, "--overwrite cannot be used without --output");
    return true;
}

static bool check_replan(const hg_options *options, hg_error *error) {
    if (options->command != HG_EVALUATE || has(options, "replan")) return true;
    for (size_t i = 0; i < hg_option_count; i++) {
        const char *name = hg_option_table[i].info.name;
        if (hg_option_table[i].traits & HG_OF_CHOICE && has(options, name))
            return HG_REFUSE(error, "evaluate has no option --%s without --replan", name);
    }
    return true;
}

/* What only a written page needs, and the option that asks for that page. */
static bool check_page(const hg_options *options, hg_error *error) {
    static const char *const OF_PAGE[] = {"language",   "overwrite", "dem",    "dem-crs",
                                          "dem-z-unit", "roads",     "streams"};
    bool compares = options->command == HG_COMPARE;
    const char *page = compares ? "output" : "report";
    if (!hg_command_takes(options->command, hg_option_find(page)) || has(options, page))
        return true;
    for (size_t i = 0; i < (compares ? HG_COUNT(OF_PAGE) : 1); i++)
        if (has(options, OF_PAGE[i]))
            return HG_REFUSE(error, "--%s cannot be used without --%s", OF_PAGE[i], page);
    return true;
}

bool hg_options_check(const hg_options *options, hg_error *error) {
    if (!check_required(options, error)) return false;
    if (!check_replan(options, error) || !check_page(options, error)) return false;
    if (options->command == HG_COMPARE ||
        hg_command_takes(options->command, hg_option_find("plan")))
        return true; /* the rest is checked together with the plan's stored options */
    if (!check_needs(options, error)) return false;
    if (!check_pattern(options, error)) return false;
    for (size_t i = 0; i < HG_COUNT(EXCLUSIONS); i++)
        if (has(options, EXCLUSIONS[i][0]) && has(options, EXCLUSIONS[i][1]))
            return HG_REFUSE(error, "give --%s or --%s, not both", EXCLUSIONS[i][0],
                             EXCLUSIONS[i][1]);
    if (options->command == HG_LOCATE) return check_locate(options, error);
    return true;
}

bool hg_options_rule_out(const hg_options *options, const char *name) {
    for (size_t i = 0; i < HG_COUNT(EXCLUSIONS); i++)
        for (int side = 0; side < 2; side++)
            if (strcmp(EXCLUSIONS[i][side], name) == 0 && has(options, EXCLUSIONS[i][!side]))
                return true;
    return false;
}

void hg_options_warn(const hg_options *options, hg_notes *warnings) {
    if (!is_chosen(options, "solver", "cascade")) return;
    for (size_t i = 0; i < hg_option_count; i++) {
        const char *name = hg_option_table[i].info.name;
        if (hg_option_table[i].traits & HG_OF_SEARCH && has(options, name))
            hg_notes_add(warnings, "--%s has no effect with --solver cascade", name);
    }
}
