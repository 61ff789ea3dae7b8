/* Writes dotted keys as nested, commented YAML. */
#include "config/entries.h"

#include <string.h>

enum { COMMENT_COLUMN = 44 };

/* Whether YAML would read the bare text as something else. */
static bool needs_quotes(const char *value) {
    if (strpbrk(value, ":#'\"")) return true;
    if (strchr("[]{},&*!|>%@`? ", *value)) return true;
    if (strcmp(value, "-") == 0 || hg_word_starts(value, "- ")) return true;
    return hg_word_ends(value, " ");
}

static void add_value(hg_text *yaml, const char *value) {
    if (!needs_quotes(value)) {
        hg_text_add(yaml, value);
        return;
    }
    hg_text_add(yaml, "'");
    for (; *value; value++)
        hg_text_bytes(yaml, *value == '\'' ? "''" : value, *value == '\'' ? 2 : 1);
    hg_text_add(yaml, "'");
}

static void indent(hg_text *yaml, size_t depth) {
    for (size_t i = 0; i < depth; i++)
        hg_text_add(yaml, "  ");
}

void hg_printer_add(hg_printer *printer, const char *key, const char *value, const char *help) {
    hg_text *yaml = &printer->yaml;
    const char *name = key;
    size_t depth = 0;
    for (const char *dot; (dot = strchr(name, '.')); name = dot + 1, depth++) {
        if (strncmp(hg_text_get(&printer->last_key), key, (size_t)(dot - key) + 1) == 0) continue;
        hg_text_add(yaml, depth == 0 ? "\n" : "");
        indent(yaml, depth);
        hg_text_bytes(yaml, name, (size_t)(dot - name));
        hg_text_add(yaml, ":\n");
    }
    size_t start = yaml->count;
    indent(yaml, depth);
    hg_text_format(yaml, "%s: ", name);
    add_value(yaml, value);
    if (help) {
        for (size_t column = yaml->count - start; column < COMMENT_COLUMN - 1; column++)
            hg_text_add(yaml, " ");
        hg_text_format(yaml, " # %s", help);
    }
    hg_text_add(yaml, "\n");
    hg_text_clear(&printer->last_key);
    hg_text_add(&printer->last_key, key);
}

void hg_printer_free(hg_printer *printer) {
    hg_text_free(&printer->yaml);
    hg_text_free(&printer->last_key);
}
