#include "command/call.h"

#include "base/file.h"
#include "gis/dataset.h"

static void spare(hg_call *call, const char *name) {
    hg_wording_spare(&call->wording, name);
    hg_wording_spare(&call->english, name);
}

bool hg_call_use_options(hg_call *call, const hg_options *options, hg_error *error) {
    hg_settings *settings;
    if (!HG_POOL_ARRAY(&call->pool, settings, 1, error)) return false;
    call->options = options;
    call->settings = settings;
    if (!hg_settings_parse(settings, options, &call->pool, error)) return false;
    if (!call->wording.language &&
        !hg_wording_open(&call->wording, settings->output.language, error))
        return false;
    for (size_t i = 0; i < settings->given_count; i++)
        for (size_t k = 0; settings->given[i].is_recorded && k < settings->given[i].values.count;
             k++)
            spare(call, settings->given[i].values.items[k]);
    return true;
}

hg_measure hg_call_measure(const hg_call *call) {
    hg_measure measure = hg_measure_in(call->settings->output.measure, &call->config);
    measure.wording = &call->wording;
    return measure;
}

hg_measure hg_call_console_measure(const hg_call *call) {
    if (!(call->config.mbf_m3 > 0)) return (hg_measure){0};
    hg_measure measure = hg_call_measure(call);
    measure.wording = &call->english;
    return measure;
}

void hg_call_spare_names(hg_call *call, const hg_inputs *inputs) {
    for (size_t i = 0; i < inputs->unit_map.count; i++)
        spare(call, inputs->unit_map.units[i].id);
    for (size_t i = 0; i < inputs->given.landings.count; i++)
        spare(call, inputs->given.landings.items[i].id);
    for (size_t i = 0; i < inputs->given.lines.count; i++)
        spare(call, inputs->given.lines.items[i].id);
}

bool hg_call_read_plan(hg_call *call, hg_plan_file *file, const char *path, const char *where,
                       hg_error *error) {
    if (!hg_plan_read_units(file, path, where, error)) return false;
    hg_plan_spare_names(&file->plan, &call->wording);
    for (size_t i = 0; i < file->units.count; i++)
        hg_plan_spare_names(&file->units.items[i], &call->wording);
    return true;
}

bool hg_call_adopt_plan(hg_call *call, const char *path, hg_error *error) {
    if (!hg_plan_options_merge(&call->merged, call->options, path, &call->warnings, error))
        return false;
    return hg_call_use_options(call, &call->merged, error);
}

bool hg_call_adopt_config(hg_call *call, const char *path, hg_error *error) {
    return hg_call_adopt_plan(call, path, error) &&
           hg_config_load(&call->config, &call->settings->config, error);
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
