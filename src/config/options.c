#include "config/option_rules.h"
#include "config/option_table.h"

#include <math.h>
#include <omp.h>
#include <string.h>

#define OPTIONS hg_option_table
typedef hg_option_spec option_spec;

static const hg_command_info COMMANDS[HG_COMMAND_COUNT] = {
    [HG_PLAN] = {"plan", "--dem DEM --units FILE",
                 "lay out the harvest and write it as a GeoPackage"},
    [HG_EVALUATE] = {"evaluate", "PLAN -o OUT", "check and price a plan that was edited by hand"},
    [HG_LINE] = {"line", "(--dem DEM --from X,Y --to X,Y | --ground FILE.csv) --machine NAME",
                 "show one cableway's profile and payload"},
    [HG_LOCATE] = {"locate", "(--units POLYGONS | --points FILE)",
                   "find the best landing in the open plane"},
    [HG_SOLVE] = {"solve", "PROBLEM", "run the optimiser alone on a problem file"},
    [HG_MERGE] = {"merge", "-o OUT PART...", "join the plans of shards"},
    [HG_REPORT] = {"report", "PLAN -o FILE.html", "write the report of a stored plan"},
    [HG_CONFIG] = {"config", "", "print a full, commented configuration"},
};

hg_command hg_command_find(const char *name) {
    hg_command command = HG_PLAN;
    while (command < HG_COMMAND_COUNT && (!name || strcmp(name, COMMANDS[command].name) != 0))
        command++;
    return command;
}

const hg_command_info *hg_command_at(size_t index) {
    return index < HG_COMMAND_COUNT ? &COMMANDS[index] : NULL;
}

bool hg_option_is_of(hg_option option, hg_command command) {
    return (OPTIONS[option].commands & 1U << command) != 0;
}

bool hg_option_names_file(hg_option option) {
    static const char *const KINDS[] = {"FILE", "RASTER", "TABLE", "POINTS", "LINES", "POLYGONS"};
    const char *value = OPTIONS[option].info.value;
    for (size_t i = 0; value && i < HG_COUNT(KINDS); i++)
        if (strstr(value, KINDS[i])) return true;
    return false;
}

const hg_option_info *hg_option_at(const char *command, size_t index) {
    hg_command found = hg_command_find(command);
    for (hg_option i = 0; i < HG_OPTION_COUNT; i++)
        if (hg_option_is_of(i, found) && index-- == 0) return &OPTIONS[i].info;
    return NULL;
}

const char *hg_option_name(hg_option option) {
    return OPTIONS[option].info.name;
}

static bool check_value(const option_spec *spec, const char *value, hg_error *error) {
    const hg_option_info *info = &spec->info;
    if (!info->value) return !value || HG_REFUSE(error, "--%s takes no value", info->name);
    if (!value || !*value)
        return HG_REFUSE(error, "--%s needs a value: %s", info->name, info->value);
    if (strchr(info->value, '|') && hg_option_choice(spec, value) < 0)
        return HG_REFUSE(error, "--%s takes %s, not '%s'", info->name, info->value, value);
    double number;
    if ((spec->type == HG_AS_NUMBER || spec->type == HG_AS_WHOLE) &&
        (!hg_number_parse(value, &number) || number < spec->least || number > spec->most ||
         (spec->type == HG_AS_WHOLE && number != floor(number))))
        return HG_REFUSE(error, "--%s takes a %snumber from %g to %g, not '%s'", info->name,
                         spec->type == HG_AS_WHOLE ? "whole " : "", spec->least, spec->most, value);
    return true;
}

const char *hg_options_value(const hg_options *options, hg_option option, size_t index) {
    const hg_option_list *list = option == HG_OPT_SET    ? &options->sets
                                 : option == HG_OPT_PART ? &options->parts
                                                         : &options->layers[option];
    if (list->count > 0) return index < list->count ? list->items[index] : NULL;
    return index == 0 ? options->values[option] : NULL;
}

static bool has_value(const hg_options *options, hg_option option, const char *value) {
    const char *own;
    for (size_t i = 0; (own = hg_options_value(options, option, i)); i++)
        if (strcmp(own, value) == 0) return true;
    return false;
}

static bool take_value(hg_options *options, hg_option option, const char *value, hg_error *error) {
    bool is_layer = OPTIONS[option].traits & HG_REPEATS;
    hg_option_list *list = option == HG_OPT_SET    ? &options->sets
                           : option == HG_OPT_PART ? &options->parts
                           : is_layer              ? &options->layers[option]
                                                   : NULL;
    if (is_layer && has_value(options, option, value)) return true;
    if (!list && hg_option_names_file(option) && options->is_new[option] &&
        !has_value(options, option, value))
        return HG_REFUSE(error,
                         "--%s is given twice, as %s and as %s, but takes one file; give one",
                         hg_option_name(option), options->values[option], value);
    const char *copy = hg_pool_text(&options->pool, value, error);
    if (!copy || (list && !HG_APPEND(list, copy, error))) return false;
    options->values[option] = copy;
    options->is_new[option] = true;
    return true;
}

void hg_options_end_run(hg_options *options) {
    memset(options->is_new, 0, sizeof options->is_new);
}

bool hg_options_set(hg_options *options, const char *name, const char *value, hg_error *error) {
    const char *command = COMMANDS[options->command].name;
    hg_nearest nearest = {.wanted = name};
    for (hg_option option = 0; option < HG_OPTION_COUNT; option++) {
        const option_spec *spec = &OPTIONS[option];
        if (!hg_option_is_of(option, options->command)) continue;
        hg_nearest_offer(&nearest, spec->info.name);
        if (strcmp(name, spec->info.name) == 0)
            return check_value(spec, value, error) &&
                   take_value(options, option, value ? value : "", error);
    }
    if (nearest.distance <= 2)
        return HG_REFUSE(error, "%s has no option --%s; did you mean --%s?", command, name,
                         nearest.best);
    return HG_REFUSE(error, "%s has no option --%s; see 'harvest-gis %s --help'", command, name,
                     command);
}

const char *hg_options_get(const hg_options *options, const char *name) {
    return name ? options->values[hg_option_find(name) - OPTIONS] : NULL;
}

bool hg_options_copy(hg_options *copy, const hg_options *options, hg_error *error) {
    const char *value;
    for (hg_option option = 0; option < HG_OPTION_COUNT; option++)
        for (size_t i = 0; (value = hg_options_value(options, option, i)); i++)
            if (!take_value(copy, option, value, error)) return false;
    return true;
}

bool hg_options_exclude(const hg_options *options, hg_option option) {
    return hg_options_rule_out(options, hg_option_name(option));
}

bool hg_options_is(const hg_options *options, hg_option option, const char *choice) {
    return options->values[option] && hg_word_same(options->values[option], choice);
}

double hg_options_number(const hg_options *options, hg_option option, double fallback) {
    double number;
    return options->values[option] && hg_number_parse(options->values[option], &number) ? number
                                                                                        : fallback;
}

bool hg_options_point(const hg_options *options, hg_option option, hg_point *point,
                      hg_error *error) {
    const char *text = options->values[option], *rest = hg_number_scan(text, &point->x);
    rest = rest ? rest + strspn(rest, " ") : "";
    return (*rest == ',' && hg_number_parse(rest + 1, &point->y)) ||
           HG_REFUSE(error, "--%s takes X,Y, such as 512300.5,4871200, not '%s'",
                     hg_option_name(option), text);
}

void hg_options_command_line(const hg_options *options, hg_text *text) {
    hg_settings settings;
    hg_pool pool = {0};
    if (hg_settings_parse(&settings, options, &pool, NULL))
        hg_settings_command_line(&settings, text);
    hg_pool_free(&pool);
}

bool hg_options_attach(const hg_options *options, hg_error *error) {
    hg_options *own = (hg_options *)options;
    hg_settings *settings = hg_pool_alloc(&own->pool, 1, sizeof *settings, error);
    own->settings = settings;
    return settings && hg_settings_parse(settings, options, &own->pool, error);
}

void hg_options_free(hg_options *options) {
    free(options->sets.items);
    free(options->parts.items);
    for (hg_option option = 0; option < HG_OPTION_COUNT; option++)
        free(options->layers[option].items);
    hg_pool_free(&options->pool);
}

int hg_options_threads(const hg_options *options) {
    return (int)hg_options_number(options, HG_OPT_THREADS, omp_get_max_threads());
}
