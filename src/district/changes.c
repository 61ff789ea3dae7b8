#include "district/part.h"

#include <string.h>

/* The digest on an option's line of a fingerprint, or 0 if it has none. */
static unsigned long long digest_in(const char *fingerprint, const char *flag) {
    hg_text name = {0};
    hg_text_format(&name, "--%s=", flag);
    const char *line = strstr(fingerprint, hg_text_get(&name));
    unsigned long long digest = line ? strtoull(line + name.count, NULL, 16) : 0;
    hg_text_free(&name);
    return digest;
}

bool hg_changes_has_same_data(const char *stored, const char *now, const char *flag) {
    return digest_in(stored, flag) == digest_in(now, flag);
}

bool hg_changes_has_same_inputs(const char *stored, const char *now, const hg_settings *settings) {
    for (size_t i = 0; i < settings->given_count; i++)
        if (!hg_changes_has_same_data(stored, now, settings->given[i].name)) return false;
    return true;
}

/* Whether the same file could give another digest now. Of a vector file or a table, a fingerprint
 * has only what was read, and as it was understood. */
static bool may_read_otherwise(const char *stored, const char *now, const hg_settings *settings) {
    if (strncmp(stored, now, strcspn(now, "\n") + 1) != 0) /* the line with the version */
        return true;
    if (hg_config_sources_are_given(&settings->config)) return true;
    return !hg_changes_has_same_data(stored, now, "where");
}

void hg_changes_warn(const char *stored, const char *now, const hg_settings *settings,
                     hg_notes *warnings) {
    const char *plan = settings->inputs.plan.path;
    for (size_t i = 0; i < settings->given_count; i++) {
        const hg_given_option *option = &settings->given[i];
        if (!option->is_input || digest_in(stored, option->name) == 0) continue;
        if (hg_changes_has_same_data(stored, now, option->name)) continue;
        bool is_dem = strcmp(option->name, settings->inputs.dem.file.flag) == 0;
        hg_text files = {0};
        for (size_t k = 0; k < option->values.count; k++)
            hg_text_list(&files, option->values.items[k]);
        if (!is_dem && may_read_otherwise(stored, now, settings))
            hg_notes_add(warnings,
                         "what is read of --%s, %s, is not as when %s was made, through your "
                         "options, a later release or a change in the file",
                         option->name, hg_text_get(&files), plan);
        else
            hg_notes_add(warnings,
                         "%s (--%s) has changed since %s was made; the layout is checked and "
                         "priced on today's %s",
                         hg_text_get(&files), option->name, plan, is_dem ? "DEM" : "data");
        hg_text_free(&files);
    }
}
