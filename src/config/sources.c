/* Lays the sources of a configuration over each other. */

#include "base/file.h"
#include "config/entries.h"

#include <string.h>

static const struct {
    const char *name, *yaml;
} PRESETS[] = {
#include "presets.inc"
};

/* Whether there is a key of this name in the machine that `key` belongs to. */
static bool has_sibling(const hg_entries *entries, const char *key, const char *name) {
    const char *prefix = hg_record_schemas[HG_MACHINE_RECORD].prefix;
    if (!hg_word_starts(key, prefix)) return false;
    size_t length = strlen(prefix) + strcspn(key + strlen(prefix), ".");
    hg_text sibling = {0};
    hg_text_format(&sibling, "%.*s.%s", (int)length, key, name);
    bool has = hg_entries_find(entries, hg_text_get(&sibling)) != NULL;
    hg_text_free(&sibling);
    return has;
}

/* A file that gives a machine's system, but not the kind or the grapple of the base's machine of
 * that name, describes another one. */
static bool is_described_anew(const char *key, const hg_entries *base, const hg_entries *file) {
    static const char *const MARKS[] = {"kind", "grapple"};
    if (!has_sibling(file, key, "system")) return false;
    for (size_t i = 0; i < HG_COUNT(MARKS); i++)
        if (has_sibling(base, key, MARKS[i]) && !has_sibling(file, key, MARKS[i])) return true;
    return false;
}

/* A layer is a base if there is a file to lie `above` it. */
static bool lay_over(hg_entries *entries, const hg_entries *layer, const hg_entries *above,
                     hg_error *error) {
    for (size_t i = 0; i < layer->list.count; i++) {
        hg_entry entry = layer->list.items[i];
        entry.from_preset = above != NULL;
        if (above && entries->preset && is_described_anew(entry.key, layer, above)) continue;
        if (strcmp(entry.key, "preset") == 0) continue;
        if (!hg_entries_put(entries, entry, error)) return false;
    }
    return true;
}

/* Starts from a preset or a stored configuration, which messages call `kind` and `name`. */
static bool start_from(hg_entries *entries, const char *yaml, const char *kind, const char *name,
                       const hg_entries *file, hg_error *error) {
    const char *source = hg_pool_format(entries->pool, error, "%s %s", kind, name);
    if (!source) return false;
    hg_entries layer = {.pool = entries->pool};
    bool ok = hg_entries_read_yaml(&layer, yaml, source, error);
    if (ok) ok = lay_over(entries, &layer, file, error);
    hg_entries_free(&layer);
    return ok;
}

static bool add_preset(hg_entries *entries, const char *name, const hg_entries *file,
                       hg_error *error) {
    if (hg_word_same(name, "none")) return true;
    for (size_t i = 0; i < HG_COUNT(PRESETS); i++)
        if (hg_word_same(PRESETS[i].name, name)) {
            entries->preset = PRESETS[i].name;
            return start_from(entries, PRESETS[i].yaml, "preset", entries->preset, file, error);
        }
    hg_text known = {0};
    for (size_t i = 0; i < HG_COUNT(PRESETS); i++)
        hg_text_list(&known, PRESETS[i].name);
    hg_error_set(error, HG_BAD_INPUT, "there is no preset '%s'; choose one of %s", name,
                 hg_text_get(&known));
    hg_text_free(&known);
    return false;
}

/* Adds what the file's key `preset` names, else --preset, else the stored configuration. */
static bool add_base(hg_entries *entries, const hg_config_sources *sources, const hg_entries *file,
                     hg_error *error) {
    const hg_entry *base = hg_entries_find(file, "preset");
    const char *preset = sources->preset;
    if (base) {
        if (preset && !hg_word_same(base->text, preset) && !hg_word_same(base->text, "none"))
            return HG_REFUSE(error,
                             "%s: the file builds on preset %s, but --preset names %s; drop one",
                             base->origin, base->text, preset);
        if (!add_preset(entries, base->text, file, error))
            return HG_BLAME(error, "%s", base->origin);
        return true;
    }
    if (preset) return add_preset(entries, preset, file, error);
    if (!sources->stored_yaml) return add_preset(entries, "default", file, error);
    /* A plan without this key was drawn along the grid, and is to give back its own value. */
    if (!hg_entries_put(entries, (hg_entry){"borders.straighten", "false", "defaults", true},
                        error))
        return false;
    return start_from(entries, sources->stored_yaml, "the configuration in", sources->stored_in,
                      file, error);
}

/* Text that is pasted from a page or a letter has no-break spaces, which YAML takes for letters. */
static void make_spaces_plain(char *text) {
    char *out = text;
    for (const char *at = text; *at; at++) {
        bool is_space = hg_word_starts(at, "\xC2\xA0");
        *out++ = *(is_space ? " " : at);
        at += is_space;
    }
    *out = '\0';
}

static bool add_set(hg_entries *entries, const char *set, hg_error *error) {
    char *key = hg_pool_text(entries->pool, set, error);
    if (!key) return false;
    char *text = strchr(key, '=');
    if (!text || !*hg_word_trim(text + 1))
        return HG_REFUSE(error, "--set %s lacks a value; write KEY=VALUE", set);
    *text++ = '\0';
    return hg_entries_put(entries,
                          (hg_entry){hg_word_trim(key), hg_word_trim(text), "--set", false}, error);
}

/* A machine that the user describes joins the fleet of the preset, unless they name their own. */
static bool enlist(hg_entries *entries, const hg_entry *described, hg_error *error) {
    const hg_entry *fleet = hg_entries_find(entries, "fleet");
    const char *prefix = hg_record_schemas[HG_MACHINE_RECORD].prefix;
    if (!fleet || !fleet->from_preset || hg_word_same(fleet->text, "all")) return true;
    if (described->from_preset || !hg_word_starts(described->key, prefix) ||
        !hg_word_ends(described->key, ".system"))
        return true;
    char *rest = hg_pool_text(entries->pool, described->key + strlen(prefix), error),
         *members = hg_pool_text(entries->pool, fleet->text, error);
    if (!rest || !members) return false;
    const char *name = hg_word_next(&rest, ".");
    for (const char *member; (member = hg_word_next(&members, ", "));)
        if (hg_word_same(member, name)) return true;
    hg_entry joined = *fleet;
    joined.text = hg_pool_format(entries->pool, error, "%s, %s", fleet->text, name);
    return joined.text && hg_entries_put(entries, joined, error);
}

static bool add_all(hg_entries *entries, const hg_config_sources *sources, hg_entries *file,
                    hg_error *error) {
    if (sources->file.path) {
        /* The file is decoded like any other text, since libyaml refuses Windows-1252. */
        char *yaml = hg_file_read_text(sources->file.path, file->pool, error);
        if (!yaml) return false;
        make_spaces_plain(yaml);
        if (!hg_entries_read_yaml(file, yaml, sources->file.path, error)) return false;
        entries->is_file_empty = file->list.count == 0;
    }
    if (!add_base(entries, sources, file, error)) return false;
    if (!lay_over(entries, file, NULL, error)) return false;
    for (size_t i = 0; i < sources->sets.count; i++)
        if (!add_set(entries, sources->sets.items[i], error)) return false;
    for (size_t i = 0; i < entries->list.count; i++)
        if (!enlist(entries, &entries->list.items[i], error)) return false;
    if (!sources->machines) return true;
    return hg_entries_put(entries, (hg_entry){"fleet", sources->machines, "--machines", false},
                          error);
}

bool hg_config_sources_read(const hg_config_sources *sources, hg_entries *entries,
                            hg_error *error) {
    hg_entries file = {.pool = entries->pool};
    bool ok = add_all(entries, sources, &file, error);
    hg_entries_free(&file);
    return ok;
}
