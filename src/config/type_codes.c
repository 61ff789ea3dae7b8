/* Finds a timber type by its code. */
#include "config/config.h"

#include <math.h>

/* What two codes have in common if they match in this way. False if it is no number, and must be.
 */
static bool make_key(hg_text *key, hg_code_match match, const char *code) {
    double number;
    hg_text_clear(key);
    if (match == HG_SAME_NUMBER) {
        if (!hg_number_parse(code, &number) || isnan(number)) return false;
        hg_text_format(key, "%.17g", number == 0 ? 0 : number);
        return true;
    }
    hg_text_add(key, code);
    if (match == HG_SAME_WORD && key->count > 0) hg_word_lower(key->items);
    return true;
}

static bool add_key(hg_type_codes *codes, hg_code_match match, const hg_text *key, uint32_t type,
                    hg_pool *pool, hg_error *error) {
    if (key->failed) return HG_NO_MEMORY(error);
    hg_names *names = &codes->first[match];
    if (hg_names_find(names, hg_text_get(key)) != HG_NONE) names = &codes->second[match];
    if (hg_names_find(names, hg_text_get(key)) != HG_NONE) return true;
    const char *kept = hg_pool_text(pool, hg_text_get(key), error);
    return kept && hg_names_add(names, kept, type, error);
}

bool hg_type_codes_add(hg_type_codes *codes, const char *code, uint32_t type, hg_pool *pool,
                       hg_error *error) {
    hg_text key = {0};
    bool is_added = true;
    for (hg_code_match match = 0; is_added && match < HG_CODE_MATCHES; match++)
        if (make_key(&key, match, code)) is_added = add_key(codes, match, &key, type, pool, error);
    hg_text_free(&key);
    return is_added;
}

void hg_type_codes_free(hg_type_codes *codes) {
    for (hg_code_match match = 0; match < HG_CODE_MATCHES; match++) {
        hg_names_free(&codes->first[match]);
        hg_names_free(&codes->second[match]);
    }
}

static bool find_type(const hg_config *config, const char *code, hg_text *key, int *type,
                      hg_error *error) {
    for (hg_code_match match = 0; match < HG_CODE_MATCHES; match++) {
        if (!make_key(key, match, code)) continue;
        if (key->failed) return HG_NO_MEMORY(error);
        uint32_t first = hg_names_find(&config->codes.first[match], hg_text_get(key));
        if (first == HG_NONE) continue;
        if (hg_names_find(&config->codes.second[match], hg_text_get(key)) != HG_NONE)
            return HG_REFUSE(error,
                             "timber code '%s' fits several types in %s; spell it the same in both",
                             code, config->timber_source);
        *type = (int)first;
        return true;
    }
    return HG_REFUSE(error,
                     "timber code '%s' is not in %s; give it a row in the --timber table, or leave "
                     "the code null where there is no timber",
                     code, config->timber_source);
}

bool hg_config_find_type(const hg_config *config, const char *code, int *type, hg_error *error) {
    hg_text key = {0};
    bool is_found = find_type(config, code, &key, type, error);
    hg_text_free(&key);
    return is_found;
}
