#include "input/given_reader.h"

bool hg_given_read_id(hg_given_reader *r, const hg_feature *feature, const char *stem,
                      const char **id) {
    const char *text;
    if (!hg_layer_text_in(&r->layer, feature, "id", &text, r->error)) return false;
    const char *written = text ? hg_pool_text(r->pool, text, r->error)
                               : hg_pool_format(r->pool, r->error, "%s-%lld", stem, feature->id);
    if (!written) return false;
    if (hg_names_find(&r->written, written) != HG_NONE) {
        hg_error_set(r->error, HG_BAD_INPUT, "the id '%s' is repeated; give each feature its own",
                     written);
        return hg_layer_blame(&r->layer, feature, r->error);
    }
    *id = written;
    while (hg_names_find(&r->ids, *id) != HG_NONE) {
        *id = hg_pool_format(r->pool, r->error, "%s_%zu", *id, r->file_number);
        if (!*id) return false;
    }
    if (text && *id != written)
        hg_notes_add(r->importer.warnings, "%s: ids that an earlier file has get _%zu appended",
                     r->layer.name, r->file_number);
    if (!hg_names_add(&r->written, written, 0, r->error)) return false;
    return hg_names_add(&r->ids, *id, 0, r->error);
}

const char *hg_given_machine_name(const hg_config *config, const char *name) {
    const char *spelling = name;
    for (size_t i = 0; i < config->machine_names.count; i++) {
        const char *known = config->machine_names.items[i];
        if (hg_word_same(known, name)) return known;
        if (hg_word_alike(known, name)) spelling = known;
    }
    return spelling;
}

bool hg_given_read_status(const hg_layer *layer, const hg_feature *feature, hg_given_status *status,
                          hg_error *error) {
    /* A plan's own features, chosen or infeasible, may be given back. */
    static const struct {
        const char *word;
        hg_given_status status;
    } WORDS[] = {{"candidate", HG_CANDIDATE},  {"proposed", HG_CANDIDATE},
                 {"planned", HG_CANDIDATE},    {"chosen", HG_CANDIDATE},
                 {"infeasible", HG_CANDIDATE}, {"required", HG_REQUIRED},
                 {"forbidden", HG_FORBIDDEN}};
    const char *text;
    *status = HG_CANDIDATE;
    if (!hg_layer_text_in(layer, feature, "status", &text, error)) return false;
    if (!text) return true;
    for (size_t i = 0; i < HG_COUNT(WORDS); i++)
        if (hg_word_alike(text, WORDS[i].word)) {
            *status = WORDS[i].status;
            return true;
        }
    hg_error_set(error, HG_BAD_INPUT,
                 "'%s' is not a status; choose candidate, required or forbidden, or in --landings "
                 "existing",
                 text);
    return hg_layer_blame(layer, feature, error);
}
