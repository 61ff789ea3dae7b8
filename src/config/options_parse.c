/* Turns the options into typed settings. */
#include "config/options.h"

#include <math.h>
#include <omp.h>
#include <string.h>

static const double MAX_SHARDS = 100000;

/* Reads two numbers with `separator` between them. */
static bool read_pair(const char *text, const char *blanks, char separator, double *first,
                      double *second) {
    const char *rest = hg_number_scan(text, first);
    if (!rest) return false;
    rest += strspn(rest, blanks);
    return *rest == separator && hg_number_parse(rest + 1, second);
}

static bool is_whole_up_to(double number, double most) {
    return number == floor(number) && number >= 1 && number <= most;
}

bool hg_shard_setting_parse(const char *text, hg_shard_setting *shard, hg_error *error) {
    double number = 1, count = 1;
    bool is_read = !text || read_pair(text, "", '/', &number, &count);
    if (!is_read || !is_whole_up_to(count, MAX_SHARDS) || !is_whole_up_to(number, count))
        return HG_REFUSE(error,
                         "--shard takes I/N, such as 3/8, with I from 1 to N and N up to %.0f, not "
                         "'%s'",
                         MAX_SHARDS, text);
    *shard = (hg_shard_setting){text, (size_t)number - 1, (size_t)count};
    return true;
}

static bool parse_point(const char *flag, const char *text, hg_point_setting *point,
                        hg_error *error) {
    *point = (hg_point_setting){.flag = flag, .text = text};
    if (!text || read_pair(text, " ", ',', &point->at.x, &point->at.y)) return true;
    return HG_REFUSE(error, "--%s takes X,Y, such as 512300.5,4871200, not '%s'", flag, text);
}

/* Fills the option's member, with its default if it has no values. */
static bool fill_member(hg_settings *settings, const hg_option_spec *option, hg_texts values,
                        hg_error *error) {
    const char *text = values.count > 0 ? values.items[values.count - 1] : NULL;
    void *member = (char *)settings + option->offset;
    if (option->given_offset) *(bool *)((char *)settings + option->given_offset) = text != NULL;
    double number = option->fallback;
    if (text) hg_number_parse(text, &number); /* a number was checked when it was set */
    switch (option->type) {
    case HG_OPTION_SWITCH:
        *(bool *)member = text != NULL;
        break;
    case HG_OPTION_TEXT:
        *(const char **)member = text;
        break;
    case HG_OPTION_TEXTS:
        *(hg_texts *)member = values;
        break;
    case HG_OPTION_NUMBER:
        *(double *)member = number;
        break;
    case HG_OPTION_WHOLE:
        *(uint64_t *)member = (uint64_t)number;
        break;
    case HG_OPTION_POINT:
        return parse_point(option->info.name, text, member, error);
    case HG_OPTION_SHARD:
        return hg_shard_setting_parse(text, member, error);
    case HG_OPTION_ENUM:
        *(int *)member = text ? hg_option_choice(option, text) : (int)option->fallback;
        break;
    case HG_OPTION_FILES:
        *(hg_files *)member =
            (hg_files){option->info.name, text, values, option->traits & HG_REPEATS};
        break;
    }
    return true;
}

static hg_given_option describe(const hg_option_spec *option, hg_texts values) {
    return (hg_given_option){.name = option->info.name,
                             .values = values,
                             .is_input = option->type == HG_OPTION_FILES,
                             .names_field = option->traits & HG_NAMES_FIELD,
                             .decides_plan = !(option->traits & (HG_OF_CALL | HG_OF_CONFIG)),
                             .is_recorded = !(option->traits & HG_UNRECORDED)};
}

bool hg_settings_parse(hg_settings *settings, const hg_options *options, hg_pool *pool,
                       hg_error *error) {
    hg_given_option *given;
    if (!HG_POOL_ARRAY(pool, given, hg_option_count, error)) return false;
    *settings = (hg_settings){.command = options->command, .given = given};
    for (size_t i = 0; i < hg_option_count; i++) {
        const hg_option_spec *option = &hg_option_table[i];
        hg_texts values = {options->values[i].items, options->values[i].count};
        if (!fill_member(settings, option, values, error)) return false;
        if (values.count > 0) given[settings->given_count++] = describe(option, values);
    }
    if (settings->run.threads == 0) settings->run.threads = (uint64_t)omp_get_max_threads();
    settings->config.stored_yaml = options->stored_yaml;
    settings->config.stored_in = settings->inputs.plan.path;
    return true;
}

bool hg_config_sources_are_given(const hg_config_sources *sources) {
    return sources->preset || sources->file.path || sources->sets.count > 0 || sources->machines;
}

static void add_flag(hg_text *text, const char *name, const char *value) {
    hg_text_format(text, " --%s%s", name, *value ? " " : "");
    if (strpbrk(value, " \t\n'\"\\$`|&;<>()*?[]{}#~!")) /* a shell would not take it as it is */
        hg_text_quote(text, value, "'\\''");
    else
        hg_text_add(text, value);
}

void hg_settings_command_line(const hg_settings *settings, hg_text *text) {
    hg_text_format(text, "harvest-gis %s", hg_command_at(settings->command)->name);
    for (size_t i = 0; i < settings->given_count; i++) {
        const hg_given_option *option = &settings->given[i];
        for (size_t k = 0; k < option->values.count; k++)
            add_flag(text, option->name, option->values.items[k]);
    }
}
