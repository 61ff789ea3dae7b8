/* Flattens a YAML document into settings. */
#include "config/settings.h"

#include <string.h>
#include <yaml.h>

enum { MAX_DEPTH = 8, MAX_NODES = 200000, MAX_KEY_BYTES = 250 };

typedef struct {
    hg_settings *settings;
    const char *source;
    yaml_document_t document;
    size_t visited; /* aliases can make a small file endless */
    hg_text key;
    hg_error *error;
} walk;

static const char *scalar_text(const yaml_node_t *node) {
    return node->type == YAML_SCALAR_NODE ? (const char *)node->data.scalar.value : NULL;
}

static bool refuse(const walk *w, const yaml_node_t *node, const char *fault) {
    return HG_REFUSE(w->error, "%s, line %zu: %s %s", w->source, node->start_mark.line + 1,
                     w->key.count ? hg_text_get(&w->key) : "the file", fault);
}

static bool join_list(walk *w, const yaml_node_t *list, hg_text *text) {
    for (yaml_node_item_t *item = list->data.sequence.items.start;
         item < list->data.sequence.items.top; item++) {
        const char *word = scalar_text(yaml_document_get_node(&w->document, *item));
        if (!word || ++w->visited > MAX_NODES)
            return refuse(w, list, "must be 'key: value' lines, or a list of plain words");
        hg_text_list(text, word);
    }
    return true;
}

static bool add_value(walk *w, const yaml_node_t *key, const yaml_node_t *value) {
    hg_text text = {0}, origin = {0};
    hg_text_format(&origin, "%s, line %zu", w->source, key->start_mark.line + 1);
    bool ok = true;
    if (scalar_text(value))
        hg_text_add(&text, scalar_text(value));
    else
        ok = join_list(w, value, &text);
    if (ok && (text.failed || origin.failed || w->key.failed))
        ok = HG_NO_MEMORY(w->error);
    if (ok && text.count == 0)
        ok = refuse(w, key, "has no value; give one or remove the line");
    if (ok && hg_settings_find(w->settings, hg_text_get(&w->key)))
        ok = refuse(w, key, "is set twice; keep one");
    ok = ok && hg_settings_put(w->settings,
                               (hg_setting){hg_text_get(&w->key), text.items, origin.items, false},
                               w->error);
    hg_text_free(&text);
    hg_text_free(&origin);
    return ok;
}

// NOLINTNEXTLINE(misc-no-recursion): at most MAX_DEPTH deep
static bool add_mapping(walk *w, const yaml_node_t *mapping, int depth) {
    size_t prefix = w->key.count;
    for (yaml_node_pair_t *pair = mapping->data.mapping.pairs.start;
         pair < mapping->data.mapping.pairs.top; pair++) {
        const yaml_node_t *key = yaml_document_get_node(&w->document, pair->key);
        const yaml_node_t *value = yaml_document_get_node(&w->document, pair->value);
        if (!scalar_text(key) || prefix + key->data.scalar.length > MAX_KEY_BYTES)
            return refuse(w, key, "has a key that is not a short, plain word");
        if (depth > MAX_DEPTH || ++w->visited > MAX_NODES)
            return refuse(w, key, "is nested too deeply or repeats itself; write it out");
        w->key.count = prefix;
        hg_text_format(&w->key, "%s%s", prefix ? "." : "", scalar_text(key));
        if (!(value->type == YAML_MAPPING_NODE ? add_mapping(w, value, depth + 1)
                                               : add_value(w, key, value)))
            return false;
    }
    return true;
}

static bool add_document(walk *w, yaml_parser_t *parser, bool *more) {
    if (!yaml_parser_load(parser, &w->document))
        return HG_REFUSE(w->error, "%s, line %zu: %s; mend the YAML there", w->source,
                         parser->problem_mark.line + 1,
                         parser->problem ? parser->problem : "unreadable");
    const yaml_node_t *root = yaml_document_get_root_node(&w->document);
    *more = root != NULL;
    hg_text_clear(&w->key);
    bool ok =
        !root || (scalar_text(root) && !*scalar_text(root)) ||
        (root->type == YAML_MAPPING_NODE ? add_mapping(w, root, 1)
                                         : refuse(w, root, "must be made of 'key: value' lines"));
    yaml_document_delete(&w->document);
    return ok;
}

bool hg_settings_read_yaml(hg_settings *settings, const char *yaml, const char *source,
                           hg_error *error) {
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        return HG_NO_MEMORY(error);
    yaml_parser_set_input_string(&parser, (const unsigned char *)yaml, strlen(yaml));
    walk w = {.settings = settings, .source = source, .error = error};
    bool ok = true;
    for (bool more = true; ok && more;)
        ok = add_document(&w, &parser, &more);
    hg_text_free(&w.key);
    yaml_parser_delete(&parser);
    return ok;
}
