#include "config/entries.h"

#include <cpl_string.h>
#include <string.h>

const hg_entry *hg_entries_find(const hg_entries *entries, const char *key) {
    uint32_t index = hg_names_find(&entries->keys, key);
    return index == HG_NONE ? NULL : &entries->list.items[index];
}

/* The controls, line breaks, surrogates and non-characters, which a line of YAML cannot hold. */
static bool starts_with_special(const unsigned char *c) {
    switch (*c) {
    case 0x7F:
        return true;
    case 0xC2:
        return c[1] < 0xA0;
    case 0xE2:
        return c[1] == 0x80 && (c[2] == 0xA8 || c[2] == 0xA9);
    case 0xED:
        return c[1] >= 0xA0;
    case 0xEF:
        return c[1] == 0xBF && c[2] >= 0xBE;
    default:
        return *c < ' ';
    }
}

static bool is_plain(const char *text) {
    if (!CPLIsUTF8(text, -1)) return false;
    for (const unsigned char *c = (const unsigned char *)text; *c; c++)
        if (starts_with_special(c)) return false;
    return true;
}

bool hg_entries_put(hg_entries *entries, hg_entry entry, hg_error *error) {
    entry.key = hg_pool_text(entries->pool, entry.key, error);
    entry.text = hg_pool_text(entries->pool, entry.text, error);
    entry.origin = hg_pool_text(entries->pool, entry.origin, error);
    if (!entry.key || !entry.text || !entry.origin) return false;
    if (!is_plain(entry.key))
        return HG_REFUSE(error, "%s: a key must be one line of plain text, in UTF-8", entry.origin);
    if (!is_plain(entry.text))
        return HG_REFUSE(error, "%s: the value of %s must be one line of plain text, in UTF-8",
                         entry.origin, entry.key);
    uint32_t index = hg_names_find(&entries->keys, entry.key);
    if (index < entries->list.count) {
        entries->list.items[index] = entry;
        return true;
    }
    if (!hg_names_add(&entries->keys, entry.key, (uint32_t)entries->list.count, error))
        return false;
    return HG_APPEND(&entries->list, entry, error);
}

void hg_entries_free(hg_entries *entries) {
    free(entries->list.items);
    hg_names_free(&entries->keys);
    hg_names_free(&entries->records);
    for (int kind = 0; kind < HG_RECORD_KINDS; kind++)
        free(entries->names[kind].items);
}
