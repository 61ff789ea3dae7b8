#include "config/entries.h"

#include "base/file.h"

#include <cpl_string.h>
#include <string.h>

static const struct {
    const char *name, *yaml;
} PRESETS[] = {
#include "presets.inc"
};

const hg_entry *hg_entries_find(const hg_entries *settings, const char *key) {
    uint32_t index = hg_names_find(&settings->keys, key);
    return index == HG_NONE ? NULL : &settings->list.items[index];
}

/* What YAML holds on one line: UTF-8 without controls, line breaks, surrogates or non-characters.
 */
static bool is_plain(const char *text) {
    if (!CPLIsUTF8(text, -1)) return false;
    for (const unsigned char *c = (const unsigned char *)text; *c; c++)
        if (*c < ' ' || *c == 0x7F || (*c == 0xC2 && c[1] < 0xA0) ||
            (*c == 0xE2 && c[1] == 0x80 && (c[2] == 0xA8 || c[2] == 0xA9)) ||
            (*c == 0xED && c[1] >= 0xA0) || (*c == 0xEF && c[1] == 0xBF && c[2] >= 0xBE))
            return false;
    return true;
}

bool hg_entries_put(hg_entries *settings, hg_entry setting, hg_error *error) {
    setting.key = hg_pool_text(&settings->pool, setting.key, error);
    setting.text = hg_pool_text(&settings->pool, setting.text, error);
    setting.origin = hg_pool_text(&settings->pool, setting.origin, error);
    if (!setting.key || !setting.text || !setting.origin) return false;
    if (!is_plain(setting.key))
        return HG_REFUSE(error, "%s: a key must be one line of plain text, in UTF-8",
                         setting.origin);
    if (!is_plain(setting.text))
        return HG_REFUSE(error, "%s: the value of %s must be one line of plain text, in UTF-8",
                         setting.origin, setting.key);
    uint32_t index = hg_names_find(&settings->keys, setting.key);
    if (index < settings->list.count) {
        settings->list.items[index] = setting;
        return true;
    }
    return hg_names_add(&settings->keys, setting.key, (uint32_t)settings->list.count, error) &&
           HG_APPEND(&settings->list, setting, error);
}

static bool lay_over(hg_entries *settings, const hg_entries *layer, bool from_preset,
                     hg_error *error) {
    for (size_t i = 0; layer->list.items && i < layer->list.count; i++) {
        hg_entry setting = layer->list.items[i];
        setting.from_preset = from_preset;
        if (strcmp(setting.key, "preset") != 0 && !hg_entries_put(settings, setting, error))
            return false;
    }
    return true;
}

static bool add_preset(hg_entries *settings, const char *name, hg_error *error) {
    if (hg_word_same(name, "none")) return true;
    hg_text known = {0};
    hg_entries layer = {0};
    size_t i = 0;
    for (; i < HG_COUNT(PRESETS) && !hg_word_same(PRESETS[i].name, name); i++)
        hg_text_list(&known, PRESETS[i].name);
    bool ok = i < HG_COUNT(PRESETS) || HG_REFUSE(error, "there is no preset '%s'; choose one of %s",
                                                 name, hg_text_get(&known));
    if (ok) {
        settings->preset = PRESETS[i].name;
        const char *source = hg_pool_format(&settings->pool, error, "preset %s", settings->preset);
        ok = source && hg_entries_read_yaml(&layer, PRESETS[i].yaml, source, error) &&
             lay_over(settings, &layer, true, error);
    }
    hg_entries_free(&layer);
    hg_text_free(&known);
    return ok;
}

static bool add_stored(hg_entries *settings, const hg_options *options, hg_error *error) {
    hg_entries layer = {0};
    const char *source = hg_pool_format(&settings->pool, error, "the configuration in %s",
                                        options->values[HG_OPT_PLAN]);
    bool ok = source && hg_entries_read_yaml(&layer, options->stored_yaml, source, error) &&
              lay_over(settings, &layer, true, error);
    hg_entries_free(&layer);
    return ok;
}

/* Text that is pasted from a page or a letter has no-break spaces, which YAML takes for letters. */
static void plain_spaces(char *text) {
    char *out = text;
    for (const char *at = text; *at; at++) {
        bool is_space = hg_word_starts(at, "\xC2\xA0");
        *out++ = *(is_space ? " " : at);
        at += is_space;
    }
    *out = '\0';
}

static bool add_flag(hg_entries *settings, const char *flag, hg_error *error) {
    char *key = hg_pool_text(&settings->pool, flag, error);
    if (!key) return false;
    char *text = strchr(key, '=');
    if (!text || !*hg_word_trim(text + 1))
        return HG_REFUSE(error, "--set %s lacks a value; write KEY=VALUE", flag);
    *text++ = '\0';
    return hg_entries_put(settings,
                          (hg_entry){hg_word_trim(key), hg_word_trim(text), "--set", false}, error);
}

bool hg_entries_gather(hg_entries *settings, const hg_options *options, hg_error *error) {
    const char *path = options->values[HG_OPT_CONFIG], *preset = options->values[HG_OPT_PRESET];
    const char *fleet = options->values[HG_OPT_MACHINES];
    if (!hg_options_attach(options, error)) return false;
    hg_entries file = {0};
    bool ok = true;
    if (path) {
        char *yaml = hg_file_read_text(path, &file.pool, error);
        if (yaml) plain_spaces(yaml);
        ok = yaml && hg_entries_read_yaml(&file, yaml, path, error);
        settings->is_file_empty = file.list.count == 0;
    }
    const hg_entry *base = ok ? hg_entries_find(&file, "preset") : NULL;
    if (base && preset && !hg_word_same(base->text, preset) && !hg_word_same(base->text, "none"))
        ok = HG_REFUSE(error, "%s: the file builds on preset %s, but --preset names %s; drop one",
                       base->origin, base->text, preset);
    if (base) preset = base->text;
    if (ok && options->stored_yaml && !preset)
        ok = add_stored(settings, options, error);
    else if (ok && !add_preset(settings, preset ? preset : "default", error))
        ok = base && HG_BLAME(error, "%s", base->origin);
    ok = ok && lay_over(settings, &file, false, error);
    for (size_t i = 0; ok && i < options->sets.count; i++)
        ok = add_flag(settings, options->sets.items[i], error);
    if (ok && fleet)
        ok = hg_entries_put(settings, (hg_entry){"fleet", fleet, "--machines", false}, error);
    hg_entries_free(&file);
    return ok;
}

void hg_entries_free(hg_entries *settings) {
    free(settings->list.items);
    hg_names_free(&settings->keys);
    hg_pool_free(&settings->pool);
}
