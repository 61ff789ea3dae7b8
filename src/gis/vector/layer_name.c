/* A layer's name as QGIS writes it: PATH|layername=NAME|subset=CONDITION and so on. */
#include "gis/vector/layer_steps.h"

enum { NAME, NUMBER, SUBSET, GEOMETRY, UNIQUE, KEY_COUNT };

static const char *const KEYS[KEY_COUNT] = {
    "layername=", "layerid=", "subset=", "geometrytype=", "uniqueGeometryType="};

/* KEY_COUNT for an unknown key. */
static size_t key_of(const char *part) {
    for (size_t key = 0; key < KEY_COUNT; key++)
        if (hg_word_starts(part, KEYS[key])) return key;
    return KEY_COUNT;
}

/* A condition may have bars of its own, in text and as an operator. */
static char *end_of_subset(char *text) {
    for (char quote = 0; *text; text++) {
        if (quote) {
            if (*text == quote) quote = 0;
        } else if (strchr("'\"", *text)) {
            quote = *text;
        } else if (*text == '|' && key_of(text + 1) < KEY_COUNT) {
            break;
        }
    }
    return text;
}

static bool take_number(hg_layer *layer, const char *value, hg_error *error) {
    double number;
    if (!value) return true;
    if (!hg_number_parse(value, &number) || number < 0 || number > 1e9 || number != floor(number))
        return HG_REFUSE(error, "%s: layerid takes a layer's number, from 0", layer->name);
    layer->choice.number = (int)number;
    return true;
}

static bool take_geometry(hg_layer *layer, char *value, hg_error *error) {
    static const struct {
        const char *word;
        int dimension;
    } TYPES[] = {{"polygon", 2}, {"surface", 2}, {"line", 1},
                 {"curve", 1},   {"string", 1},  {"point", 0}};
    if (!value) return true;
    hg_word_lower(value);
    for (size_t i = 0; i < HG_COUNT(TYPES); i++)
        if (strstr(value, TYPES[i].word)) {
            layer->choice.dimension = TYPES[i].dimension;
            return true;
        }
    if (strstr(value, "unknown")) return true;
    return HG_REFUSE(error, "%s: geometrytype takes Point, LineString or Polygon", layer->name);
}

bool hg_layer_parse_name(hg_layer *layer, hg_error *error) {
    char *values[KEY_COUNT] = {0}, *at = hg_pool_text(&layer->pool, layer->name, error);
    if (!at) return false;
    layer->path = at;
    for (at += strcspn(at, "|"); *at;) {
        *at++ = '\0';
        size_t key = key_of(at);
        if (key == KEY_COUNT || values[key])
            return HG_REFUSE(error,
                             "%s: only |layername=, |layerid=, |subset= and |geometrytype= may "
                             "follow a path, each once",
                             layer->name);
        values[key] = at + strlen(KEYS[key]);
        at = key == SUBSET ? end_of_subset(at) : at + strcspn(at, "|");
    }
    layer->choice = (hg_layer_choice){values[NAME], NULL, -1, -1};
    if (values[SUBSET] && *hg_word_trim(values[SUBSET])) layer->choice.subset = values[SUBSET];
    if (!take_number(layer, values[NUMBER], error)) return false;
    return take_geometry(layer, values[GEOMETRY], error);
}
