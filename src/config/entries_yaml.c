/* Flattens YAML into entries with dotted keys. */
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
    hg_entries *entries;
    const char *yaml, *source;
    yaml_document_t document;
    size_t visited, bytes;      /* aliases can make a small file endless */
    hg_text key, value, origin; /* of the entry at hand */
    hg_error *error;
} yaml_reader;

static const char *scalar_text(const yaml_node_t *node) {
    return node->type == YAML_SCALAR_NODE ? (const char *)node->data.scalar.value : NULL;
}

static bool refuse(const yaml_reader *r, const yaml_node_t *node, const char *fault) {
    return HG_REFUSE(r->error, "%s, line %zu: %s %s", r->source, node->start_mark.line + 1,
                     r->key.count ? hg_text_get(&r->key) : "the file", fault);
}

static bool refuse_size(const yaml_reader *r, size_t line) {
    return HG_REFUSE(r->error,
                     "%s, line %zu: with any aliases written out, the file is over the limit of %d "
                     "values or %d MB; keep what is in use",
                     r->source, line, MAX_NODES, MAX_BYTES >> 20);
}

static bool count_node(yaml_reader *r, const yaml_node_t *node) {
    r->bytes += scalar_text(node) ? node->data.scalar.length : 0;
    if (++r->visited > MAX_NODES || r->bytes > MAX_BYTES)
        return refuse_size(r, node->start_mark.line + 1);
    return true;
}

/* Puts a word, or a list of words with commas, into r->value. */
static bool read_value(yaml_reader *r, const yaml_node_t *value) {
    hg_text_clear(&r->value);
    if (scalar_text(value)) {
        hg_text_add(&r->value, scalar_text(value));
        return true;
    }
    for (yaml_node_item_t *item = value->data.sequence.items.start;
         item < value->data.sequence.items.top; item++) {
        const yaml_node_t *word = yaml_document_get_node(&r->document, *item);
        if (!scalar_text(word))
            return refuse(r, value, "must be 'key: value' lines, or a list of plain words");
        if (!count_node(r, word)) return false;
        hg_text_list(&r->value, scalar_text(word));
    }
    return true;
}

/* A merged value gives way to one that is already there. */
static bool add_value(yaml_reader *r, const yaml_node_t *key, const yaml_node_t *value,
                      bool is_merged) {
    bool is_set = hg_entries_find(r->entries, hg_text_get(&r->key)) != NULL;
    if (is_merged && is_set) return true;
    if (!read_value(r, value)) return false;
    hg_text_clear(&r->origin);
    hg_text_format(&r->origin, "%s, line %zu", r->source, key->start_mark.line + 1);
    if (r->value.failed || r->origin.failed || r->key.failed) return HG_NO_MEMORY(r->error);
    if (r->value.count == 0) return refuse(r, key, "has no value; give one or remove the line");
    if (is_set) return refuse(r, key, "is set twice; keep one");
    hg_entry entry = {hg_text_get(&r->key), r->value.items, r->origin.items, false};
    return hg_entries_put(r->entries, entry, r->error);
}

static bool add_mapping(yaml_reader *r, const yaml_node_t *mapping, int depth, bool is_merged);

// NOLINTNEXTLINE(misc-no-recursion): at most MAX_DEPTH deep
static bool add_pair(yaml_reader *r, const yaml_node_pair_t *pair, int depth, bool is_merged) {
    const yaml_node_t *key = yaml_document_get_node(&r->document, pair->key);
    const yaml_node_t *value = yaml_document_get_node(&r->document, pair->value);
    if (!scalar_text(key) || r->key.count + key->data.scalar.length > MAX_KEY_BYTES)
        return refuse(r, key, "has a key that is not a short, plain word");
    if (depth > MAX_DEPTH)
        return refuse(r, key, "is nested too deeply or repeats itself; write it out");
    if (!count_node(r, value)) return false;
    if (strcmp(scalar_text(key), "<<") == 0)
        return value->type == YAML_MAPPING_NODE
                   ? add_mapping(r, value, depth + 1, true)
                   : refuse(r, key, "can merge only one alias of 'key: value' lines");
    hg_text_format(&r->key, "%s%s", r->key.count ? "." : "", scalar_text(key));
    return value->type == YAML_MAPPING_NODE ? add_mapping(r, value, depth + 1, is_merged)
                                            : add_value(r, key, value, is_merged);
}

static bool is_merge_key(yaml_reader *r, const yaml_node_pair_t *pair) {
    const char *key = scalar_text(yaml_document_get_node(&r->document, pair->key));
    return key && strcmp(key, "<<") == 0;
}

/* The merge key comes last, wherever it stands. */
// NOLINTNEXTLINE(misc-no-recursion): at most MAX_DEPTH deep
static bool add_mapping(yaml_reader *r, const yaml_node_t *mapping, int depth, bool is_merged) {
    size_t prefix = r->key.count;
    for (int merging = 0; merging <= 1; merging++)
        for (const yaml_node_pair_t *pair = mapping->data.mapping.pairs.start;
             pair < mapping->data.mapping.pairs.top; pair++) {
            if (is_merge_key(r, pair) != merging) continue;
            r->key.count = prefix;
            hg_text_add(&r->key, "");
            if (!add_pair(r, pair, depth, is_merged)) return false;
        }
    return true;
}

static bool refuse_syntax(const yaml_reader *r, const yaml_parser_t *parser) {
    const char *yaml = r->yaml;
    size_t line = parser->problem_mark.line;
    /* A fault in the encoding has no line, but an offset. */
    for (size_t i = 0; parser->error == YAML_READER_ERROR && i < parser->problem_offset; i++)
        line += yaml[i] == '\n';
    for (size_t i = 0; i < line && strchr(yaml, '\n'); i++)
        yaml = strchr(yaml, '\n') + 1;
    if (yaml[strspn(yaml, " ")] == '\t')
        return HG_REFUSE(r->error, "%s, line %zu: YAML allows no tab here; indent with spaces",
                         r->source, line + 1);
    return HG_REFUSE(r->error, "%s, line %zu: %s; mend the YAML there", r->source, line + 1,
                     parser->problem ? parser->problem : "unreadable");
}

/* Comes before loading, which takes libyaml a time that grows with the square of both counts. */
static bool check_shape(yaml_reader *r, yaml_parser_t *parser) {
    int depth = 0, names = 0, events = 0;
    for (yaml_event_type_t type = YAML_NO_EVENT; type != YAML_STREAM_END_EVENT;) {
        yaml_event_t event;
        if (!yaml_parser_parse(parser, &event)) return refuse_syntax(r, parser);
        size_t line = event.start_mark.line + 1;
        type = event.type;
        switch (type) {
        case YAML_MAPPING_START_EVENT:
            depth++;
            names += event.data.mapping_start.anchor != NULL;
            break;
        case YAML_SEQUENCE_START_EVENT:
            depth++;
            names += event.data.sequence_start.anchor != NULL;
            break;
        case YAML_MAPPING_END_EVENT:
        case YAML_SEQUENCE_END_EVENT:
            depth--;
            break;
        case YAML_SCALAR_EVENT:
            names += event.data.scalar.anchor != NULL;
            break;
        default:
            names += type == YAML_ALIAS_EVENT;
        }
        yaml_event_delete(&event);
        if (depth > MAX_DEPTH)
            return HG_REFUSE(r->error,
                             "%s, line %zu: nested too deeply, as the limit is %d levels; check "
                             "the indents and brackets",
                             r->source, line, MAX_DEPTH);
        /* A value has a key, and perhaps a start and an end. */
        if (++events > 3 * MAX_NODES) return refuse_size(r, line);
        if (names > MAX_ALIASES)
            return HG_REFUSE(r->error,
                             "%s, line %zu: more anchors and aliases than the limit of %d; write "
                             "some out",
                             r->source, line, MAX_ALIASES);
    }
    return true;
}

static bool add_root(yaml_reader *r, const yaml_node_t *root) {
    hg_text_clear(&r->key);
    if (root->type == YAML_MAPPING_NODE) return add_mapping(r, root, 1, false);
    if (scalar_text(root) && !*scalar_text(root)) return true;
    return refuse(r, root, "must be made of 'key: value' lines");
}

static bool add_documents(yaml_reader *r, yaml_parser_t *parser) {
    while (yaml_parser_load(parser, &r->document)) {
        const yaml_node_t *root = yaml_document_get_root_node(&r->document);
        bool is_end = !root, ok = is_end || add_root(r, root);
        yaml_document_delete(&r->document);
        if (is_end || !ok) return ok;
    }
    return refuse_syntax(r, parser);
}

static bool parse_with(yaml_reader *r, bool (*pass)(yaml_reader *r, yaml_parser_t *parser)) {
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser)) return HG_NO_MEMORY(r->error);
    yaml_parser_set_input_string(&parser, (const unsigned char *)r->yaml, strlen(r->yaml));
    bool ok = pass(r, &parser);
    yaml_parser_delete(&parser);
    return ok;
}

bool hg_entries_read_yaml(hg_entries *entries, const char *yaml, const char *source,
                          hg_error *error) {
    if (strlen(yaml) > MAX_BYTES)
        return HG_REFUSE(error, "%s is over the limit of %d MB; check that it is the right file",
                         source, MAX_BYTES >> 20);
    yaml_reader r = {.entries = entries, .yaml = yaml, .source = source, .error = error};
    if (!parse_with(&r, check_shape)) return false;
    bool ok = parse_with(&r, add_documents);
    hg_text_free(&r.key);
    hg_text_free(&r.value);
    hg_text_free(&r.origin);
    return ok;
}
