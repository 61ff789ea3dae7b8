#include "command/call.h"

#include "base/file.h"
#include "gis/dataset.h"

bool hg_call_use_options(hg_call *call, const hg_options *options, hg_error *error) {
    hg_settings *settings;
    if (!HG_POOL_ARRAY(&call->pool, settings, 1, error)) return false;
    call->options = options;
    call->settings = settings;
    return hg_settings_parse(settings, options, &call->pool, error);
}

bool hg_call_adopt_plan(hg_call *call, const char *path, hg_error *error) {
    if (!hg_plan_options_merge(&call->merged, call->options, path, &call->warnings, error))
        return false;
    return hg_call_use_options(call, &call->merged, error);
}

static bool apply_timber_table(hg_call *call, const char *path, hg_error *error) {
    if (!path) return true;
    hg_table table = {0};
    bool ok = hg_sheet_read(&table, path, HG_TIMBER_KEY_COLUMN, error);
    if (ok) ok = hg_timber_table_apply(&table, &call->config, &call->warnings, error);
    hg_table_free(&table);
    return ok;
}

bool hg_call_load_config(hg_call *call, hg_error *error) {
    if (!hg_config_load(&call->config, &call->settings->config, error)) return false;
    if (!apply_timber_table(call, call->settings->inputs.timber.table.path, error)) return false;
    if (call->config.is_file_empty)
        hg_notes_add(&call->warnings,
                     "%s sets nothing; check that it is the right file for --config",
                     call->settings->config.file.path);
    return true;
}

static bool check_sources(hg_sources *sources, const char *flag, const char *input,
                          const char *output, hg_error *error) {
    if (!hg_sources_list(sources, input, error)) return false;
    for (size_t i = 0; i < sources->files.count; i++) {
        if (!hg_os_same_file(sources->files.items[i], output)) continue;
        if (i < sources->own_count)
            return HG_REFUSE(error,
                             "%s is the output and also the input of --%s; name another output",
                             output, flag);
        return HG_REFUSE(error, "%s is the output and also a source of %s; name another output",
                         output, input);
    }
    return true;
}

bool hg_call_check_output(hg_call *call, const char *output, hg_error *error) {
    const hg_settings *settings = call->settings;
    if (!hg_file_exists(output)) return true;
    for (size_t i = 0; i < settings->given_count; i++) {
        const hg_given_option *option = &settings->given[i];
        if (!option->is_input) continue;
        for (size_t k = 0; k < option->values.count; k++) {
            hg_sources sources = {0};
            bool ok = check_sources(&sources, option->name, option->values.items[k], output, error);
            hg_sources_free(&sources);
            if (!ok) return false;
        }
    }
    for (size_t i = 0; i < settings->inputs.parts.count; i++)
        if (hg_os_same_file(settings->inputs.parts.items[i], output))
            return HG_REFUSE(error, "%s is the output and also a part; name another output",
                             output);
    return true;
}
