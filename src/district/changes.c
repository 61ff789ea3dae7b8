#include "district/changes.h"

#include <string.h>

/* The digest on an option's line of a fingerprint, or 0 if it has none. */
static unsigned long long digest_in(const char *fingerprint, hg_option option) {
    hg_text name = {0};
    hg_text_format(&name, "--%s=", hg_option_name(option));
    const char *line = strstr(fingerprint, hg_text_get(&name));
    unsigned long long digest = line ? strtoull(line + name.count, NULL, 16) : 0;
    hg_text_free(&name);
    return digest;
}

bool hg_changes_has_same_data(const char *stored, const char *now, hg_option option) {
    return digest_in(stored, option) == digest_in(now, option);
}

/* Of a vector file or a table, a fingerprint has only what was read, and as it was understood. */
static bool reads_otherwise(const char *stored, const char *now, const hg_options *options) {
    const char *const *given = options->values;
    if (strncmp(stored, now, strcspn(now, "\n") + 1) != 0) /* the line with the version */
        return true;
    if (given[HG_OPT_PRESET] || given[HG_OPT_CONFIG] || given[HG_OPT_SET] || given[HG_OPT_MACHINES])
        return true;
    return !hg_changes_has_same_data(stored, now, HG_OPT_WHERE);
}

void hg_changes_warn(const char *stored, const char *now, hg_inputs *inputs) {
    const hg_options *options = inputs->options;
    const char *plan = options->values[HG_OPT_PLAN];
    for (hg_option option = 0; option < HG_OPTION_COUNT; option++) {
        if (!hg_option_names_file(option) || !options->values[option]) continue;
        if (digest_in(stored, option) == 0 || hg_changes_has_same_data(stored, now, option))
            continue;
        hg_text files = {0};
        for (size_t i = 0; hg_options_value(options, option, i); i++)
            hg_text_list(&files, hg_options_value(options, option, i));
        if (option != HG_OPT_DEM && reads_otherwise(stored, now, options))
            hg_notes_add(&inputs->warnings,
                         "what is read of --%s, %s, is not as when %s was made, through your "
                         "options, a later release or a change in the file",
                         hg_option_name(option), hg_text_get(&files), plan);
        else
            hg_notes_add(&inputs->warnings,
                         "%s (--%s) has changed since %s was made; the layout is checked and "
                         "priced on today's %s",
                         hg_text_get(&files), hg_option_name(option), plan,
                         option == HG_OPT_DEM ? "DEM" : "data");
        hg_text_free(&files);
    }
}
