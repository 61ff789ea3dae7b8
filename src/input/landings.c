/* The planner's own landings. */
#include "input/inputs.h"

#include "base/names.h"

typedef struct {
    hg_inputs *inputs;
    hg_layer layer;
    hg_names ids;
    hg_error *error;
} loader;

static bool read_money(loader *l, const hg_feature *feature, const char *field, double *money) {
    return hg_layer_number(&l->layer, feature, hg_layer_field(&l->layer, field), 0, 1e9, money,
                           l->error);
}

bool hg_inputs_read_id(hg_inputs *inputs, hg_layer *layer, const hg_feature *feature,
                       const char *stem, hg_names *taken, const char **id, hg_error *error) {
    if (!hg_layer_text_in(layer, feature, "id", id, error))
        return false;
    *id = *id ? hg_pool_text(&inputs->pool, *id, error)
              : hg_pool_format(&inputs->pool, error, "%s-%lld", stem, feature->id);
    if (*id && hg_names_find(taken, *id) != HG_NONE) {
        hg_error_set(error, HG_BAD_INPUT, "the id '%s' is repeated; give each feature its own",
                     *id);
        return hg_layer_blame(layer, feature, error);
    }
    return *id && hg_names_add(taken, *id, 0, error);
}

bool hg_inputs_read_status(hg_layer *layer, const hg_feature *feature, hg_given_status *status,
                           hg_error *error) {
    const char *text;
    *status = HG_CANDIDATE;
    if (!hg_layer_text_in(layer, feature, "status", &text, error))
        return false;
    /* A plan's own features may be given back. */
    if (!text || hg_word_same(text, "candidate") || hg_word_same(text, "chosen") ||
        hg_word_same(text, "infeasible"))
        return true;
    *status = hg_word_same(text, "required") ? HG_REQUIRED : HG_FORBIDDEN;
    if (*status == HG_REQUIRED || hg_word_same(text, "forbidden"))
        return true;
    hg_error_set(error, HG_BAD_INPUT,
                 "'%s' is not a status; choose candidate, required or forbidden", text);
    return hg_layer_blame(layer, feature, error);
}

static bool read_machines(loader *l, const hg_feature *feature, hg_given_landing *landing) {
    const hg_config *config = l->inputs->config;
    const char *text;
    if (!hg_layer_text_in(&l->layer, feature, "machines", &text, l->error) ||
        !HG_POOL_ARRAY(&l->inputs->pool, landing->allows, config->machines.count, l->error))
        return false;
    for (size_t i = 0; i < config->machines.count; i++)
        landing->allows[i] = !text;
    char *rest = hg_pool_text(&l->layer.pool, text ? text : "", l->error);
    for (const char *name; rest && (name = hg_word_next(&rest, ",; "));) {
        if (!hg_config_need_machine(config, name, l->error))
            return hg_layer_blame(&l->layer, feature, l->error);
        const hg_machine *machine = hg_config_machine(config, name);
        if (machine)
            landing->allows[machine->index] = true;
    }
    return rest != NULL;
}

static bool find_home(loader *l, hg_given_landing *landing) {
    return hg_inputs_find_home(l->inputs, (hg_edge){landing->at, landing->at},
                               l->inputs->config->yarding.max_outside_m, &landing->home, l->error);
}

static bool add_landing(loader *l, const hg_feature *feature) {
    hg_given_landing landing = {.at = hg_box_middle(feature->box), .file = l->layer.name};
    return hg_inputs_read_id(l->inputs, &l->layer, feature, "given", &l->ids, &landing.id,
                             l->error) &&
           hg_inputs_read_status(&l->layer, feature, &landing.status, l->error) &&
           read_machines(l, feature, &landing) && read_money(l, feature, "cost", &landing.cost) &&
           read_money(l, feature, "haul_cost", &landing.haul_m3) && find_home(l, &landing) &&
           HG_APPEND(&l->inputs->landings, landing, l->error);
}

static void warn_of_strays(loader *l) {
    enum { NAMED = 10 };
    hg_text ids = {0};
    size_t count = 0;
    for (size_t i = 0; i < l->inputs->landings.count; i++) {
        const hg_given_landing *landing = &l->inputs->landings.items[i];
        if (!landing->home && landing->status == HG_REQUIRED)
            hg_notes_add(&l->inputs->warnings,
                         "%s: landing %s is required, but is not used: it lies over %g m "
                         "(yarding.max_outside) from every unit",
                         l->layer.name, landing->id, l->inputs->config->yarding.max_outside_m);
        if (!landing->home && landing->status == HG_CANDIDATE && count++ < NAMED)
            hg_text_list(&ids, landing->id);
    }
    if (count > 0)
        hg_notes_add(
            &l->inputs->warnings,
            "%s: landings over %g m (yarding.max_outside) from every unit are not used: %s%s",
            l->layer.name, l->inputs->config->yarding.max_outside_m, hg_text_get(&ids),
            count > NAMED ? " and more" : "");
    hg_text_free(&ids);
}

bool hg_inputs_load_landings(hg_inputs *inputs, hg_error *error) {
    loader l = {.inputs = inputs, .error = error};
    bool ok = hg_inputs_load_layer(inputs, HG_OPT_LANDINGS, HG_POINTS, &l.layer, error);
    for (size_t i = 0; ok && i < l.layer.features.count; i++)
        ok = l.layer.features.items[i].fault || add_landing(&l, &l.layer.features.items[i]);
    if (ok)
        warn_of_strays(&l);
    hg_names_free(&l.ids);
    hg_layer_free(&l.layer);
    return ok;
}
