#include "input/species.h"

#include "config/schema.h"

#include <string.h>

#define DIGITS "0123456789."

typedef struct {
    hg_species items[HG_MAX_SPECIES];
    size_t count;
    double sum;
} mixture;

static bool split(hg_species_reader *r, const char *list, const char **names, size_t *count,
                  hg_error *error) {
    char *rest = hg_pool_text(&r->pool, list, error);
    if (!rest) return false;
    *count = 0;
    for (char *name; (name = hg_word_next(&rest, ","));) {
        if (*count == HG_MAX_SPECIES)
            return HG_REFUSE(error, "'%s' lists over %d fields; keep to the chief species", list,
                             HG_MAX_SPECIES);
        names[(*count)++] = hg_word_trim(name);
    }
    return true;
}

bool hg_species_find_fields(hg_species_reader *r, const hg_layer *layer, const char *codes,
                            const char *shares, hg_error *error) {
    const char *code_names[HG_MAX_SPECIES] = {0}, *share_names[HG_MAX_SPECIES] = {0};
    size_t code_count = 0;
    r->layer = layer;
    r->count = 1;
    r->share_fields[0] = HG_NO_FIELD;
    if (!shares) {
        if (hg_layer_need_field(layer, codes, &r->code_fields[0], error)) return true;
        return strchr(codes, ',')
                   ? HG_REFUSE(error, "%s; several fields need --share-field", error->message)
                   : false;
    }
    if (!split(r, shares, share_names, &r->count, error)) return false;
    if (codes && !split(r, codes, code_names, &code_count, error)) return false;
    if (r->count == 0 || (codes && code_count != r->count))
        return HG_REFUSE(error,
                         "--share-field lists %zu fields and --vegetation-field %zu; give one "
                         "share for each species, in the same order",
                         r->count, code_count);
    for (size_t i = 0; i < r->count; i++) {
        r->code_fields[i] = HG_NO_FIELD;
        if (!hg_layer_need_field(layer, share_names[i], &r->share_fields[i], error)) return false;
        bool is_found =
            codes ? hg_layer_need_field(layer, code_names[i], &r->code_fields[i], error)
                  : hg_config_find_type(r->config, share_names[i], &r->named_types[i], error);
        if (!is_found) return HG_BLAME(error, "--share-field %s", share_names[i]);
    }
    return true;
}

/* Keeps the species in the order of their types, each once. */
static void add_species(mixture *mix, int type, double share) {
    size_t place = 0;
    if (share == 0) return;
    while (place < mix->count && mix->items[place].type < type)
        place++;
    if (place == mix->count || mix->items[place].type != type) {
        memmove(&mix->items[place + 1], &mix->items[place],
                (mix->count++ - place) * sizeof(hg_species));
        mix->items[place] = (hg_species){type, 0};
    }
    mix->items[place].share += share;
    mix->sum += share;
}

/* Shares come as fractions, tenths or percentages. */
static bool is_whole(double sum) {
    return fabs(sum - 1) <= 0.05 || fabs(sum - 10) <= 0.5 || fabs(sum - 100) <= 5;
}

static bool is_type(const hg_species_reader *r, const char *word, int *type) {
    hg_error unknown;
    return hg_config_find_type(r->config, word, type, &unknown);
}

/* Parts a text at its punctuation, and between letters and digits unless the word is a type. */
static bool list_words(hg_species_reader *r, const char *text, const char **words, size_t *count,
                       hg_error *error) {
    char *rest = hg_pool_text(&r->pool, text, error);
    if (!rest) return false;
    for (const char *word; (word = hg_word_next(&rest, " ,;:=/+%()"));)
        for (int type; *word && *count < 2 * (size_t)HG_MAX_SPECIES;) {
            size_t length = strchr(DIGITS, *word) ? strspn(word, DIGITS) : strcspn(word, DIGITS);
            if (is_type(r, word, &type)) length = strlen(word);
            if (*word == '-') {
                word++;
                continue;
            }
            words[*count] = hg_pool_format(&r->pool, error, "%.*s", (int)length, word);
            if (!words[(*count)++]) return false;
            word += length;
        }
    return true;
}

/* Reads species and shares by turns, as in FD60HW40 or 7 Fi 3 Ta. False if the words are no such
 * thing, as is a lone FD10, which may well be an age class. */
static bool pair_words(const hg_species_reader *r, const char *const *words, size_t count,
                       size_t code_place, mixture *mix) {
    *mix = (mixture){.count = 0};
    for (size_t i = 0; i + 1 < count; i += 2) {
        double share;
        int type;
        if (!is_type(r, words[i + code_place], &type)) return false;
        if (!hg_number_parse(words[i + 1 - code_place], &share) || share < 0) return false;
        add_species(mix, type, share);
    }
    return count % 2 == 0 && is_whole(mix->sum) &&
           (count > 2 || mix->sum == 100 || (code_place == 1 && mix->sum == 10));
}

static bool read_code(hg_species_reader *r, const hg_feature *feature, mixture *mix,
                      hg_error *error) {
    const char *code, *words[2 * HG_MAX_SPECIES];
    size_t count = 0;
    int type;
    if (!hg_layer_text(r->layer, feature, r->code_fields[0], &code, error)) return false;
    if (!code) return true;
    hg_error unknown;
    if (hg_config_find_type(r->config, code, &type, &unknown)) {
        add_species(mix, type, 1);
        return true;
    }
    if (!list_words(r, code, words, &count, error)) return false;
    if (pair_words(r, words, count, 0, mix) || pair_words(r, words, count, 1, mix)) return true;
    return HG_REFUSE_FEATURE(
        r->layer, feature, error, "%s%s", unknown.message,
        count < 4 ? "" : "; in a mix, each species needs a row, and the shares must make a whole");
}

static bool read_shares(hg_species_reader *r, const hg_feature *feature, mixture *mix,
                        hg_error *error) {
    size_t named = 0, unshared = 0;
    int type = HG_NO_TYPE, last = HG_NO_TYPE;
    for (size_t i = 0; i < r->count; i++) {
        const char *code;
        double share;
        if (!hg_layer_text(r->layer, feature, r->code_fields[i], &code, error)) return false;
        if (!hg_layer_number(r->layer, feature, r->share_fields[i], 0, 1e9, &share, error))
            return false;
        if (r->code_fields[i] == HG_NO_FIELD)
            type = r->named_types[i];
        else if (!code && share > 0)
            return HG_REFUSE_FEATURE(r->layer, feature, error,
                                     "its species %zu has a share and no code; fill that in",
                                     i + 1);
        else if (!code || share == 0)
            continue;
        else if (!hg_config_find_type(r->config, code, &type, error))
            return hg_layer_blame(r->layer, feature, error);
        if (share > 0) add_species(mix, type, share);
        named += code != NULL;
        unshared += code && isnan(share);
        last = type;
    }
    if (unshared > 0 && named > 1)
        return HG_REFUSE_FEATURE(r->layer, feature, error,
                                 "one of its species has no share; fill that in");
    if (unshared > 0) add_species(mix, last, 1);
    if (mix->count > 0 && !is_whole(mix->sum))
        hg_notes_add(r->warnings,
                     "%s: where the shares of --share-field do not make a whole, they "
                     "are scaled to one",
                     r->layer->name);
    return true;
}

static bool add_mix(hg_species_reader *r, const hg_feature *feature, const char *code,
                    const mixture *mix, int *type, hg_error *error) {
    *type = (int)r->config->types.count;
    if (r->config->mix_count == HG_MAX_TYPES)
        return HG_REFUSE_FEATURE(
            r->layer, feature, error,
            "there are over %d different mixes of species; round the shares, or "
            "plan fewer stands at once",
            HG_MAX_TYPES);
    return hg_config_add_mix(r->config, code, mix->items, mix->count, error) &&
           hg_names_add(&r->mixes, r->config->types.items[*type].code, (uint32_t)*type, error);
}

bool hg_species_read(hg_species_reader *r, const hg_feature *feature, int *type, hg_error *error) {
    mixture mix = {.count = 0};
    if (!(r->share_fields[0] == HG_NO_FIELD ? read_code : read_shares)(r, feature, &mix, error))
        return false;
    *type = mix.count == 1 ? mix.items[0].type : HG_NO_TYPE;
    if (mix.count <= 1) return true;
    hg_text code = {0};
    for (hg_species *own = mix.items; own < mix.items + mix.count; own++) {
        own->share /= mix.sum;
        hg_text_format(&code, "%s%s %.6g", own > mix.items ? " " : "",
                       r->config->types.items[own->type].code, 100 * own->share);
    }
    uint32_t known = hg_names_find(&r->mixes, hg_text_get(&code));
    bool is_read = !code.failed || HG_NO_MEMORY(error);
    if (known != HG_NONE)
        *type = (int)known;
    else if (is_read)
        is_read = add_mix(r, feature, hg_text_get(&code), &mix, type, error);
    hg_text_free(&code);
    return is_read;
}

void hg_species_reader_free(hg_species_reader *r) {
    hg_names_free(&r->mixes);
    hg_pool_free(&r->pool);
}
