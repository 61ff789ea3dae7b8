/* Flattens a YAML document into settings. */
#include "config/entries.h"

#include <string.h>
#include <yaml.h>

/* The nodes and bytes are counted with aliases written out. */
enum {
    MAX_DEPTH = 8,
    MAX_ALIASES = 1000,
    MAX_NODES = 200000,
    MAX_BYTES = 16 << 20,
    MAX_KEY_BYTES = 250
};

typedef struct {
    hg_entries *settings;
    const char *source;
    yaml_document_t document;
    size_t visited, bytes; /* aliases can make a small file endless */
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

static bool refuse_size(const walk *w, size_t line) {
    return HG_REFUSE(w->error,
                     "%s, line %zu: with any aliases written out, the file is over the limit of %d "
                     "values or %d MB; keep what is in use",
                     w->source, line, MAX_NODES, MAX_BYTES >> 20);
}

static bool count_node(walk *w, const yaml_node_t *node) {
    w->bytes += scalar_text(node) ? node->data.scalar.length : 0;
    return (++w->visited <= MAX_NODES && w->bytes <= MAX_BYTES) ||
           refuse_size(w, node->start_mark.line + 1);
}

static bool join_list(walk *w, const yaml_node_t *list, hg_text *text) {
    for (yaml_node_item_t *item = list->data.sequence.items.start;
         item < list->data.sequence.items.top; item++) {
        const yaml_node_t *word = yaml_document_get_node(&w->document, *item);
        if (!scalar_text(word))
            return refuse(w, list, "must be 'key: value' lines, or a list of plain words");
        if (!count_node(w, word)) return false;
        hg_text_list(text, scalar_text(word));
    }
    return true;
}

/* A merged value gives way to one that is already there. */
static bool add_value(walk *w, const yaml_node_t *key, const yaml_node_t *value, bool is_merged) {
    if (is_merged && hg_entries_find(w->settings, hg_text_get(&w->key))) return true;
    hg_text text = {0}, origin = {0};
    hg_text_format(&origin, "%s, line %zu", w->source, key->start_mark.line + 1);
    bool ok = true;
    if (scalar_text(value))
        hg_text_add(&text, scalar_text(value));
    else
        ok = join_list(w, value, &text);
    if (ok && (text.failed || origin.failed || w->key.failed)) ok = HG_NO_MEMORY(w->error);
    if (ok && text.count == 0) ok = refuse(w, key, "has no value; give one or remove the line");
    if (ok && hg_entries_find(w->settings, hg_text_get(&w->key)))
        ok = refuse(w, key, "is set twice; keep one");
    ok = ok && hg_entries_put(w->settings,
                              (hg_entry){hg_text_get(&w->key), text.items, origin.items, false},
                              w->error);
    hg_text_free(&text);
    hg_text_free(&origin);
    return ok;
}

static bool add_mapping(walk *w, const yaml_node_t *mapping, int depth, bool is_merged);

// NOLINTNEXTLINE(misc-no-recursion): at most MAX_DEPTH deep
static bool add_pair(walk *w, const yaml_node_pair_t *pair, int depth, bool is_merged) {
    const yaml_node_t *key = yaml_document_get_node(&w->document, pair->key);
    const yaml_node_t *value = yaml_document_get_node(&w->document, pair->value);
    if (!scalar_text(key) || w->key.count + key->data.scalar.length > MAX_KEY_BYTES)
        return refuse(w, key, "has a key that is not a short, plain word");
    if (depth > MAX_DEPTH)
        return refuse(w, key, "is nested too deeply or repeats itself; write it out");
    if (!count_node(w, value)) return false;
    if (strcmp(scalar_text(key), "<<") == 0)
        return value->type == YAML_MAPPING_NODE
                   ? add_mapping(w, value, depth + 1, true)
                   : refuse(w, key, "can merge only one alias of 'key: value' lines");
    hg_text_format(&w->key, "%s%s", w->key.count ? "." : "", scalar_text(key));
    return value->type == YAML_MAPPING_NODE ? add_mapping(w, value, depth + 1, is_merged)
                                            : add_value(w, key, value, is_merged);
}

/* The merge key comes last, wherever it stands. */
// NOLINTNEXTLINE(misc-no-recursion): at most MAX_DEPTH deep
static bool add_mapping(walk *w, const yaml_node_t *mapping, int depth, bool is_merged) {
    size_t prefix = w->key.count;
    for (int merging = 0; merging <= 1; merging++)
        for (const yaml_node_pair_t *pair = mapping->data.mapping.pairs.start;
             pair < mapping->data.mapping.pairs.top; pair++) {
            const char *key = scalar_text(yaml_document_get_node(&w->document, pair->key));
            w->key.count = prefix;
            hg_text_add(&w->key, "");
            if ((key && strcmp(key, "<<") == 0) == merging && !add_pair(w, pair, depth, is_merged))
                return false;
        }
    return true;
}

static bool refuse_syntax(const walk *w, const yaml_parser_t *parser, const char *yaml) {
    size_t line = parser->problem_mark.line;
    /* A fault in the encoding has no line, but an offset. */
    for (size_t i = 0; parser->error == YAML_READER_ERROR && i < parser->problem_offset; i++)
        line += yaml[i] == '\n';
    for (size_t i = 0; i < line && strchr(yaml, '\n'); i++)
        yaml = strchr(yaml, '\n') + 1;
    if (yaml[strspn(yaml, " ")] == '\t')
        return HG_REFUSE(w->error, "%s, line %zu: YAML allows no tab here; indent with spaces",
                         w->source, line + 1);
    return HG_REFUSE(w->error, "%s, line %zu: %s; mend the YAML there", w->source, line + 1,
                     parser->problem ? parser->problem : "unreadable");
}

/* Comes before loading, which takes libyaml a time that grows with the square of both counts. */
static bool check_shape(walk *w, yaml_parser_t *parser, const char *yaml) {
    int depth = 0, names = 0, events = 0;
    for (yaml_event_type_t type = YAML_NO_EVENT; type != YAML_STREAM_END_EVENT;) {
        yaml_event_t event;
        if (!yaml_parser_parse(parser, &event)) return refuse_syntax(w, parser, yaml);
        size_t line = event.start_mark.line + 1;
        type = event.type;
        depth += (type == YAML_MAPPING_START_EVENT || type == YAML_SEQUENCE_START_EVENT) -
                 (type == YAML_MAPPING_END_EVENT || type == YAML_SEQUENCE_END_EVENT);
        names += type == YAML_ALIAS_EVENT ||
                 (type == YAML_SCALAR_EVENT && event.data.scalar.anchor) ||
                 (type == YAML_MAPPING_START_EVENT && event.data.mapping_start.anchor) ||
                 (type == YAML_SEQUENCE_START_EVENT && event.data.sequence_start.anchor);
        yaml_event_delete(&event);
        if (depth > MAX_DEPTH)
            return HG_REFUSE(w->error,
                             "%s, line %zu: nested too deeply, as the limit is %d levels; check "
                             "the indents and brackets",
                             w->source, line, MAX_DEPTH);
        /* A value has a key, and perhaps a start and an end. */
        if (++events > 3 * MAX_NODES) return refuse_size(w, line);
        if (names > MAX_ALIASES)
            return HG_REFUSE(w->error,
                             "%s, line %zu: more anchors and aliases than the limit of %d; write "
                             "some out",
                             w->source, line, MAX_ALIASES);
    }
    return true;
}

static bool add_document(walk *w, yaml_parser_t *parser, const char *yaml, bool *more) {
    if (!yaml_parser_load(parser, &w->document)) return refuse_syntax(w, parser, yaml);
    const yaml_node_t *root = yaml_document_get_root_node(&w->document);
    *more = root != NULL;
    hg_text_clear(&w->key);
    bool ok =
        !root || (scalar_text(root) && !*scalar_text(root)) ||
        (root->type == YAML_MAPPING_NODE ? add_mapping(w, root, 1, false)
                                         : refuse(w, root, "must be made of 'key: value' lines"));
    yaml_document_delete(&w->document);
    return ok;
}

static bool add_documents(walk *w, yaml_parser_t *parser, const char *yaml) {
    bool ok = true;
    for (bool more = true; ok && more;)
        ok = add_document(w, parser, yaml, &more);
    return ok;
}

static bool parse_with(walk *w, const char *yaml,
                       bool (*pass)(walk *w, yaml_parser_t *parser, const char *yaml)) {
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser)) return HG_NO_MEMORY(w->error);
    yaml_parser_set_input_string(&parser, (const unsigned char *)yaml, strlen(yaml));
    bool ok = pass(w, &parser, yaml);
    yaml_parser_delete(&parser);
    return ok;
}

bool hg_entries_read_yaml(hg_entries *settings, const char *yaml, const char *source,
                          hg_error *error) {
    if (strlen(yaml) > MAX_BYTES)
        return HG_REFUSE(error, "%s is over the limit of %d MB; check that it is the right file",
                         source, MAX_BYTES >> 20);
    walk w = {.settings = settings, .source = source, .error = error};
    bool ok = parse_with(&w, yaml, check_shape) && parse_with(&w, yaml, add_documents);
    hg_text_free(&w.key);
    return ok;
}
