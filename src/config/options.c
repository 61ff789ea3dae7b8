#include "config/options.h"

#include <math.h>
#include <string.h>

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
    [HG_EXPORT] = {"export", "PLAN -o FILE",
                   "write a plan for the field, for CAD or as a workbook"},
    [HG_COMPARE] = {"compare", "PLAN PLAN...", "set plans side by side, and say what differs"},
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

const hg_option_info *hg_option_at(const char *command, size_t index) {
    hg_command found = hg_command_find(command);
    for (size_t i = 0; i < hg_option_count; i++)
        if (hg_command_takes(found, &hg_option_table[i]) && index-- == 0)
            return &hg_option_table[i].info;
    return NULL;
}

static bool check_value(const hg_option_spec *spec, const char *value, hg_error *error) {
    const hg_option_info *info = &spec->info;
    if (!info->value) return !value || HG_REFUSE(error, "--%s takes no value", info->name);
    if (!value || !*value)
        return HG_REFUSE(error, "--%s needs a value: %s", info->name, info->value);
    if (strchr(info->value, '|') && hg_option_choice(spec, value) < 0)
        return HG_REFUSE(error, "--%s takes %s, not '%s'", info->name, info->value, value);
    bool is_whole = spec->type == HG_OPTION_WHOLE;
    if (!is_whole && spec->type != HG_OPTION_NUMBER) return true;
    double number;
    bool fits = hg_number_parse(value, &number) && number >= spec->least && number <= spec->most;
    if (fits && (!is_whole || number == floor(number))) return true;
    return HG_REFUSE(error, "--%s takes a %snumber from %g to %g, not '%s'", info->name,
                     is_whole ? "whole " : "", spec->least, spec->most, value);
}

/* They stay open, a shapefile as two files and a plan once for each of its layers, and a process
 * may commonly have 1,024 open. */
enum { MAX_REPEATED_FILES = 400, MAX_COMPARED_PLANS = 50 };

static bool check_room(const hg_options *options, const hg_option_spec *spec, const char *value,
                       hg_error *error) {
    if (strcmp(spec->info.name, "plans") == 0) {
        if (options->values[spec - hg_option_table].count < MAX_COMPARED_PLANS) return true;
        return HG_REFUSE(error, "%s is one plan more than the limit of %d; compare fewer at once",
                         value, MAX_COMPARED_PLANS);
    }
    size_t count = 0;
    for (size_t row = 0; row < hg_option_count; row++)
        count += hg_option_table[row].traits & HG_REPEATS ? options->values[row].count : 0;
    if (count < MAX_REPEATED_FILES) return true;
    return HG_REFUSE(error,
                     "--%s %s is one file more than the limit of %d for all options that may be "
                     "repeated; join the files, as with ogrmerge.py -single",
                     spec->info.name, value, MAX_REPEATED_FILES);
}

static bool take_value(hg_options *options, size_t row, const char *value, hg_error *error) {
    const hg_option_spec *spec = &hg_option_table[row];
    const char **values = options->values[row].items;
    bool is_known = false;
    for (size_t i = 0; i < options->values[row].count; i++)
        is_known |= strcmp(values[i], value) == 0;
    if (spec->traits & HG_REPEATS) {
        if (is_known) return true;
        if (!check_room(options, spec, value, error)) return false;
    } else if (spec->type != HG_OPTION_TEXTS) {
        bool names_file =
            spec->type == HG_OPTION_FILES || (*value && strstr(spec->info.value, "FILE"));
        if (names_file && options->is_new[row] && !is_known)
            return HG_REFUSE(error,
                             "--%s is given twice, as %s and as %s, but takes one file; give one",
                             spec->info.name, values[0], value);
        options->values[row].count = 0;
    }
    const char *copy = hg_pool_text(&options->pool, value, error);
    if (!copy) return false;
    options->is_new[row] = true;
    return HG_APPEND(&options->values[row], copy, error);
}

void hg_options_end_run(hg_options *options) {
    memset(options->is_new, 0, sizeof options->is_new);
}

bool hg_options_set(hg_options *options, const char *name, const char *value, hg_error *error) {
    const char *command = COMMANDS[options->command].name;
    hg_nearest nearest = {.wanted = name};
    for (size_t row = 0; row < hg_option_count; row++) {
        const hg_option_spec *spec = &hg_option_table[row];
        if (!hg_command_takes(options->command, spec)) continue;
        hg_nearest_offer(&nearest, spec->info.name);
        if (strcmp(name, spec->info.name) != 0) continue;
        if (!check_value(spec, value, error)) return false;
        return take_value(options, row, value ? value : "", error);
    }
    if (nearest.distance <= 2)
        return HG_REFUSE(error, "%s has no option --%s; did you mean --%s?", command, name,
                         nearest.best);
    return HG_REFUSE(error, "%s has no option --%s; see 'harvest-gis %s --help'", command, name,
                     command);
}

const char *hg_options_get(const hg_options *options, const char *name) {
    if (!name) return NULL;
    size_t row = (size_t)(hg_option_find(name) - hg_option_table);
    size_t count = options->values[row].count;
    return count > 0 ? options->values[row].items[count - 1] : NULL;
}

bool hg_options_copy(hg_options *copy, const hg_options *options, hg_error *error) {
    for (size_t row = 0; row < hg_option_count; row++)
        for (size_t i = 0; i < options->values[row].count; i++)
            if (!take_value(copy, row, options->values[row].items[i], error)) return false;
    return true;
}

void hg_options_free(hg_options *options) {
    for (size_t row = 0; row < hg_option_count; row++)
        free(options->values[row].items);
    hg_pool_free(&options->pool);
}
