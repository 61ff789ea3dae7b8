#include "input/given.h"

bool hg_given_load(hg_inputs *inputs, hg_option option, hg_layer_kind kind,
                   bool (*take)(hg_given_loader *), hg_error *error) {
    hg_given_loader l = {.inputs = inputs, .error = error};
    bool ok = true;
    for (size_t i = 0; ok && hg_options_value(inputs->options, option, i); i++) {
        hg_reading reading = hg_inputs_reading(inputs);
        l.file_number = i + 1;
        ok = hg_reading_load_file(&reading, option, i, kind, true, &l.layer, error) && take(&l);
        hg_names_free(&l.written);
        l.written = (hg_names){0};
        hg_layer_free(&l.layer);
    }
    hg_names_free(&l.ids);
    return ok;
}

bool hg_given_read_id(hg_given_loader *l, const hg_feature *feature, const char *stem,
                      const char **id) {
    hg_pool *pool = &l->inputs->pool;
    const char *text;
    if (!hg_layer_text_in(&l->layer, feature, "id", &text, l->error)) return false;
    const char *written = text ? hg_pool_text(pool, text, l->error)
                               : hg_pool_format(pool, l->error, "%s-%lld", stem, feature->id);
    if (!written) return false;
    if (hg_names_find(&l->written, written) != HG_NONE) {
        hg_error_set(l->error, HG_BAD_INPUT, "the id '%s' is repeated; give each feature its own",
                     written);
        return hg_layer_blame(&l->layer, feature, l->error);
    }
    *id = written;
    while (*id && hg_names_find(&l->ids, *id) != HG_NONE)
        *id = hg_pool_format(pool, l->error, "%s_%zu", *id, l->file_number);
    if (text && *id != written)
        hg_notes_add(&l->inputs->warnings, "%s: ids that an earlier file has get _%zu appended",
                     l->layer.name, l->file_number);
    return *id && hg_names_add(&l->written, written, 0, l->error) &&
           hg_names_add(&l->ids, *id, 0, l->error);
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

bool hg_inputs_read_status(hg_layer *layer, const hg_feature *feature, hg_given_status *status,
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
