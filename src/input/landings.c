/* The planner's own landings. */
#include "input/given.h"

static bool read_money(hg_given_loader *l, const hg_feature *feature, const char *field,
                       double *money) {
    return hg_layer_number(&l->layer, feature, hg_layer_field(&l->layer, field), 0, 1e9, money,
                           l->error);
}

/* An existing landing is a candidate that costs nothing, unless its field says what mending it
 * does. */
static bool read_status(hg_given_loader *l, const hg_feature *feature, hg_given_landing *landing) {
    const char *text;
    if (!hg_layer_text_in(&l->layer, feature, "status", &text, l->error)) return false;
    if (!text || !(hg_word_alike(text, "existing") || hg_word_alike(text, "built")))
        return hg_inputs_read_status(&l->layer, feature, &landing->status, l->error);
    if (isnan(landing->cost)) landing->cost = 0;
    return true;
}

static bool allow_machine(hg_given_loader *l, const char *name, hg_given_landing *landing) {
    const hg_config *config = l->inputs->config;
    name = hg_given_machine_name(config, name);
    if (!hg_config_need_machine(config, name, l->error)) return false;
    const hg_machine *machine = hg_config_machine(config, name);
    if (machine) landing->allows[machine->index] = true;
    return true;
}

/* Spaces may lie within a name, as in "Swing Yarder", or between names. */
static bool allow_machines(hg_given_loader *l, char *names, hg_given_landing *landing) {
    if (hg_given_machine_name(l->inputs->config, names) != names)
        return allow_machine(l, names, landing);
    for (const char *name; (name = hg_word_next(&names, " "));)
        if (!allow_machine(l, name, landing)) return false;
    return true;
}

static bool read_machines(hg_given_loader *l, const hg_feature *feature,
                          hg_given_landing *landing) {
    const hg_config *config = l->inputs->config;
    const char *text,
        *field = hg_layer_field(&l->layer, "machines") == HG_NO_FIELD ? "machine" : "machines";
    if (!hg_layer_text_in(&l->layer, feature, field, &text, l->error) ||
        !HG_POOL_ARRAY(&l->inputs->pool, landing->allows, config->machines.count, l->error))
        return false;
    for (size_t i = 0; i < config->machines.count; i++)
        landing->allows[i] = !text;
    char *rest = hg_pool_text(&l->layer.pool, text ? text : "", l->error);
    for (char *names; rest && (names = hg_word_next(&rest, ",;"));)
        if (!allow_machines(l, names, landing)) return hg_layer_blame(&l->layer, feature, l->error);
    return rest != NULL;
}

static bool find_home(hg_given_loader *l, hg_given_landing *landing) {
    return hg_inputs_find_home(l->inputs, (hg_edge){landing->at, landing->at},
                               l->inputs->config->yarding.max_outside_m, &landing->home, l->error);
}

static bool add_landing(hg_given_loader *l, const hg_feature *feature) {
    hg_given_landing landing = {.at = hg_box_middle(feature->box), .file = l->layer.name};
    if (!hg_given_read_id(l, feature, "given", &landing.id)) return false;
    if (!read_money(l, feature, "cost", &landing.cost)) return false;
    if (!read_money(l, feature, "haul_cost", &landing.haul_m3)) return false;
    if (!read_status(l, feature, &landing)) return false;
    if (!read_machines(l, feature, &landing)) return false;
    return find_home(l, &landing) && HG_APPEND(&l->inputs->landings, landing, l->error);
}

static void warn_of_strays(hg_given_loader *l, size_t first) {
    enum { NAMED = 10 };
    hg_text ids = {0};
    size_t count = 0;
    for (size_t i = first; i < l->inputs->landings.count; i++) {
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

static bool add_landings(hg_given_loader *l) {
    static const char *const FIELDS[] = {"cost", "haul_cost", "machines", "status"};
    for (size_t i = 0; i < HG_COUNT(FIELDS); i++)
        hg_layer_note_near_miss(&l->layer, FIELDS[i], &l->inputs->warnings);
    size_t first = l->inputs->landings.count;
    for (size_t i = 0; i < l->layer.features.count; i++)
        if (!l->layer.features.items[i].fault && !add_landing(l, &l->layer.features.items[i]))
            return false;
    warn_of_strays(l, first);
    return true;
}

bool hg_inputs_load_landings(hg_inputs *inputs, hg_error *error) {
    return hg_given_load(inputs, HG_OPT_LANDINGS, HG_POINTS, add_landings, error);
}
