/* Checks the keys of a configuration as it is written, before any value is read. */
#include "config/entries.h"

#include "config/schema.h"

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

static bool add_names(hg_record_names *list, hg_names *known, hg_entries *entries,
                      const char *prefix, size_t most, hg_error *error) {
    for (size_t i = 0; i < entries->list.count; i++) {
        const hg_entry *entry = &entries->list.items[i];
        if (!key_within(entry->key, prefix)) continue;
        char *name = hg_pool_text(&entries->pool, after(entry->key, prefix), error);
        if (!name) return false;
        name[strcspn(name, ".")] = '\0';
        if (!check_name(name, entry->origin, error)) return false;
        if (hg_names_find(known, name) != HG_NONE) continue;
        if (!hg_names_add(known, name, 0, error)) return false;
        if (!HG_APPEND(list, name, error)) return false;
        if (list->count > most)
            return HG_REFUSE(error,
                             "%s: %.*s has more entries than the limit of %zu; keep those in use",
                             entry->origin, (int)strlen(prefix) - 1, prefix, most);
    }
    return true;
}

/* Lists the NAME of each key PREFIX NAME.REST. */
static bool list_names(hg_record_names *list, hg_entries *entries, const char *prefix, size_t most,
                       hg_error *error) {
    hg_names known = {0};
    bool listed = add_names(list, &known, entries, prefix, most, error);
    hg_names_free(&known);
    return listed;
}

/* The name in the list that is nearest to the one after so many dots in the key. */
static hg_nearest nearest_name(const hg_record_names *list, const char *key, int dots) {
    char wanted[256] = "";
    for (; dots > 0 && strchr(key, '.'); dots--)
        key = strchr(key, '.') + 1;
    strncat(wanted, key, strcspn(key, ".") % sizeof wanted);
    hg_nearest nearest = {.wanted = wanted};
    for (size_t i = 0; i < list->count; i++)
        hg_nearest_offer(&nearest, list->items[i]);
    nearest.wanted = NULL;
    return nearest;
}

static void offer_key(hg_nearest *nearest, const char *prefix, const char *name, const char *rest,
                      const char *more) {
    hg_text key = {0};
    hg_text_format(&key, "%s%s.%s%s", prefix, name, rest, more);
    hg_nearest_offer(nearest, hg_text_get(&key));
    hg_text_free(&key);
}

static bool refuse_unknown(const hg_key_names *names, const hg_entry *entry, hg_error *error) {
    hg_nearest nearest = {.wanted = entry->key};
    hg_nearest machine = nearest_name(&names->machines, entry->key, 1),
               code = nearest_name(&names->codes, entry->key, 2),
               stream = nearest_name(&names->stream_classes, entry->key, 1);
    for (size_t i = 0; i < hg_general_schema.count; i++)
        hg_nearest_offer(&nearest, hg_general_schema.keys[i].name);
    for (size_t i = 0; i < hg_machine_schema.count; i++)
        offer_key(&nearest, HG_MACHINES_PREFIX, machine.best, hg_machine_schema.keys[i].name, "");
    for (size_t i = 0; i < hg_timber_schema.count; i++)
        offer_key(&nearest, HG_TYPES_PREFIX, code.best, hg_timber_schema.keys[i].name, "");
    for (size_t i = 0; i < names->machines.count; i++)
        offer_key(&nearest, HG_TYPES_PREFIX, code.best, HG_MAX_LOGS_PREFIX,
                  names->machines.items[i]);
    for (size_t i = 0; i < hg_stream_schema.count; i++)
        offer_key(&nearest, HG_STREAMS_PREFIX, stream.best, hg_stream_schema.keys[i].name, "");
    return HG_REFUSE(error, "%s: unknown key '%s'; did you mean '%s'?", entry->origin, entry->key,
                     nearest.best);
}

static bool is_known(const hg_key_names *names, const char *key) {
    const char *of_machine = key_within(key, HG_MACHINES_PREFIX),
               *of_stream = key_within(key, HG_STREAMS_PREFIX),
               *of_type = key_within(key, HG_TYPES_PREFIX);
    if (of_machine) return hg_schema_find(&hg_machine_schema, of_machine) != NULL;
    if (of_stream) return hg_schema_find(&hg_stream_schema, of_stream) != NULL;
    if (!of_type) return hg_schema_find(&hg_general_schema, key) != NULL;
    const char *machine = after(of_type, HG_MAX_LOGS_PREFIX);
    if (!machine) return hg_schema_find(&hg_timber_schema, of_type) != NULL;
    for (size_t i = 0; i < names->machines.count; i++)
        if (strcmp(names->machines.items[i], machine) == 0) return true;
    return false;
}

static bool add_default_stream_class(hg_key_names *names, hg_entries *entries, hg_error *error) {
    static const hg_entry KEYS[] = {
        {HG_STREAMS_PREFIX "default.buffer", "10 m", "defaults", true},
        {HG_STREAMS_PREFIX "default.suspension", "none", "defaults", true}};
    for (size_t i = 0; i < HG_COUNT(KEYS); i++)
        if (!hg_entries_put(entries, KEYS[i], error)) return false;
    return HG_APPEND(&names->stream_classes, "default", error);
}

bool hg_key_names_read(hg_key_names *names, hg_entries *entries, hg_error *error) {
    hg_record_names *streams = &names->stream_classes;
    if (!list_names(&names->machines, entries, HG_MACHINES_PREFIX, HG_MAX_MACHINES, error))
        return false;
    if (!list_names(&names->codes, entries, HG_TYPES_PREFIX, HG_MAX_TYPES, error)) return false;
    if (!list_names(streams, entries, HG_STREAMS_PREFIX, HG_MAX_STREAM_CLASSES, error))
        return false;
    if (streams->count == 0 && !add_default_stream_class(names, entries, error)) return false;
    for (size_t i = 0; i < entries->list.count; i++)
        if (!is_known(names, entries->list.items[i].key))
            return refuse_unknown(names, &entries->list.items[i], error);
    return true;
}

void hg_key_names_free(hg_key_names *names) {
    free(names->machines.items);
    free(names->codes.items);
    free(names->stream_classes.items);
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
