/* Checks the keys of a configuration as it is written, before any value is read. */
#include "config/entries.h"

#include <stdio.h>
#include <string.h>

/* Keeps every key short enough to be read back from YAML. */
enum { MAX_NAME_BYTES = 100 };

/* What follows a prefix, or NULL if the text does not start with it. */
static const char *after(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

/* The REST of a key PREFIX NAME.REST, or NULL. */
static const char *key_within(const char *key, const char *prefix) {
    const char *name = after(key, prefix), *dot = name ? strchr(name, '.') : NULL;
    return dot ? dot + 1 : NULL;
}

static bool check_name(const char *name, const char *origin, hg_error *error) {
    static const char ASCII[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_";
    const char *end = name;
    while (*end && (*end & 0x80 || strchr(ASCII, *end)))
        end++;
    if (*end || end == name)
        return HG_REFUSE(error, "%s: '%s' cannot be a name; use letters, digits, - and _", origin,
                         name);
    if (strlen(name) > MAX_NAME_BYTES)
        return HG_REFUSE(error, "%s: the name '%s' is too long; keep to %d bytes", origin, name,
                         MAX_NAME_BYTES);
    return true;
}

/* Lists the NAME of each key PREFIX NAME.REST. */
static bool list_names(hg_entries *entries, hg_record_kind kind, hg_error *error) {
    const hg_schema *schema = &hg_record_schemas[kind];
    for (size_t i = 0; i < entries->list.count; i++) {
        const hg_entry *entry = &entries->list.items[i];
        const char *rest = key_within(entry->key, schema->prefix);
        if (!rest) continue;
        char *record = hg_pool_text(entries->pool, entry->key, error);
        if (!record) return false;
        record[rest - entry->key - 1] = '\0';
        const char *name = record + strlen(schema->prefix);
        if (!check_name(name, entry->origin, error)) return false;
        if (hg_names_find(&entries->records, record) != HG_NONE) continue;
        if (!hg_names_add(&entries->records, record, 0, error)) return false;
        if (!HG_APPEND(&entries->names[kind], name, error)) return false;
        if (entries->names[kind].count > schema->most_records)
            return HG_REFUSE(error,
                             "%s: %.*s has more entries than the limit of %zu; keep those in use",
                             entry->origin, (int)strlen(schema->prefix) - 1, schema->prefix,
                             schema->most_records);
    }
    return true;
}

/* Offers the keys of the record whose name is nearest to the one in the wanted key. */
static void offer_keys(hg_nearest *nearest, const hg_entries *entries, hg_record_kind kind) {
    const hg_schema *schema = &hg_record_schemas[kind];
    const char *at = nearest->wanted;
    for (int dots = kind == HG_TIMBER_RECORD ? 2 : 1; dots > 0 && strchr(at, '.'); dots--)
        at = strchr(at, '.') + 1;
    char wanted[256] = "", key[512];
    strncat(wanted, at, strcspn(at, ".") % sizeof wanted);
    hg_nearest name = {.wanted = wanted};
    for (size_t i = 0; i < entries->names[kind].count; i++)
        hg_nearest_offer(&name, entries->names[kind].items[i]);
    for (size_t i = 0; i < schema->count; i++) {
        (void)snprintf(key, sizeof key, "%s%s.%s", schema->prefix, name.best, schema->keys[i].name);
        hg_nearest_offer(nearest, key);
    }
    if (kind != HG_TIMBER_RECORD) return;
    for (size_t i = 0; i < entries->names[HG_MACHINE_RECORD].count; i++) {
        (void)snprintf(key, sizeof key, HG_LOG_LIMIT_KEY, name.best,
                       entries->names[HG_MACHINE_RECORD].items[i]);
        hg_nearest_offer(nearest, key);
    }
}

static bool refuse_unknown(const hg_entries *entries, const hg_entry *entry, hg_error *error) {
    hg_nearest nearest = {.wanted = entry->key};
    for (size_t i = 0; i < hg_general_schema.count; i++)
        hg_nearest_offer(&nearest, hg_general_schema.keys[i].name);
    for (hg_record_kind kind = 0; kind < HG_RECORD_KINDS; kind++)
        offer_keys(&nearest, entries, kind);
    return HG_REFUSE(error, "%s: unknown key '%s'; did you mean '%s'?", entry->origin, entry->key,
                     nearest.best);
}

static bool is_known(const hg_entries *entries, const char *key) {
    for (hg_record_kind kind = 0; kind < HG_RECORD_KINDS; kind++) {
        const char *rest = key_within(key, hg_record_schemas[kind].prefix);
        if (!rest) continue;
        const char *machine = kind == HG_TIMBER_RECORD ? after(rest, HG_MAX_LOGS_PREFIX) : NULL;
        if (!machine) return hg_schema_find(&hg_record_schemas[kind], rest) != NULL;
        for (size_t i = 0; i < entries->names[HG_MACHINE_RECORD].count; i++)
            if (strcmp(entries->names[HG_MACHINE_RECORD].items[i], machine) == 0) return true;
    }
    return hg_schema_find(&hg_general_schema, key) != NULL;
}

bool hg_entries_check_keys(hg_entries *entries, hg_error *error) {
    static const hg_entry DEFAULT_CLASS[] = {
        {HG_STREAMS_PREFIX "default.buffer", "10 m", "defaults", true},
        {HG_STREAMS_PREFIX "default.suspension", "none", "defaults", true}};
    for (hg_record_kind kind = 0; kind < HG_RECORD_KINDS; kind++)
        if (!list_names(entries, kind, error)) return false;
    if (entries->names[HG_STREAM_RECORD].count == 0) {
        for (size_t i = 0; i < HG_COUNT(DEFAULT_CLASS); i++)
            if (!hg_entries_put(entries, DEFAULT_CLASS[i], error)) return false;
        if (!list_names(entries, HG_STREAM_RECORD, error)) return false;
    }
    for (size_t i = 0; i < entries->list.count; i++)
        if (!is_known(entries, entries->list.items[i].key))
            return refuse_unknown(entries, &entries->list.items[i], error);
    return true;
}

/* A misspelt name looks like a new record that lacks most of its keys. */
bool hg_key_refuse_missing(const hg_entries *entries, const char *prefix, const char *key,
                           hg_error *error) {
    const hg_entry *first = entries->list.items, *end = first + entries->list.count;
    while (first < end && !after(first->key, prefix))
        first++;
    if (first == end || !*prefix)
        return HG_REFUSE(error, "the configuration lacks %s; set it, or build on a preset", key);
    hg_nearest nearest = {.wanted = first->key};
    for (const hg_entry *other = entries->list.items; other < first; other++)
        hg_nearest_offer(&nearest, other->key);
    if (nearest.best[0] && nearest.distance <= 3)
        return HG_REFUSE(
            error, "%s: %s starts a new entry, which lacks %s; add that, or did you mean '%s'?",
            first->origin, first->key, key, nearest.best);
    return HG_REFUSE(
        error,
        "%s: the entry that starts here lacks %s; add it ('harvest-gis config' shows full entries)",
        first->origin, key);
}
