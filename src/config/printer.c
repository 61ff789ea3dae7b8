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

void hg_printer_add(hg_printer *printer, const char *key, const char *value, const char *help) {
    hg_text *yaml = &printer->yaml;
    const char *name = key;
    int indent = 0;
    for (const char *dot; (dot = strchr(name, '.')); name = dot + 1, indent += 2) {
        if (strncmp(printer->last_key, key, (size_t)(dot - key) + 1) == 0) continue;
        hg_text_format(yaml, "%s%*s%.*s:\n", indent ? "" : "\n", indent, "", (int)(dot - name),
                       name);
    }
    size_t start = yaml->count;
    hg_text_format(yaml, "%*s%s: ", indent, "", name);
    if (needs_quotes(value))
        hg_text_quote(yaml, value, "''");
    else
        hg_text_add(yaml, value);
    int gap = COMMENT_COLUMN - (int)(yaml->count - start);
    if (help) hg_text_format(yaml, "%*s# %s", gap > 1 ? gap : 1, "", help);
    hg_text_add(yaml, "\n");
    printer->last_key = key;
}
