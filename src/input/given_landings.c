#include "input/given_landings.h"

static bool read_money(hg_given_reader *r, const hg_feature *feature, const char *field,
                       double *money) {
    return hg_layer_number(&r->layer, feature, hg_layer_field(&r->layer, field), 0, 1e9, money,
                           r->error);
}

/* An existing landing is a candidate that costs nothing, unless its field says what mending it
 * does. */
static bool read_status(hg_given_reader *r, const hg_feature *feature, hg_given_landing *landing) {
    const char *text;
    if (!hg_layer_text_in(&r->layer, feature, "status", &text, r->error)) return false;
    if (!text || !(hg_word_alike(text, "existing") || hg_word_alike(text, "built")))
        return hg_given_read_status(&r->layer, feature, &landing->status, r->error);
    if (isnan(landing->cost)) landing->cost = 0;
    return true;
}

static bool allow_machine(hg_given_reader *r, const char *name, hg_given_landing *landing) {
    const hg_config *config = r->config;
    name = hg_given_machine_name(config, name);
    if (!hg_config_need_machine(config, name, r->error)) return false;
    const hg_machine *machine = hg_config_machine(config, name);
    if (machine) landing->allows[machine->index] = true;
    return true;
}

/* Spaces may lie within a name, as in "Swing Yarder", or between names. */
static bool allow_machines(hg_given_reader *r, char *names, hg_given_landing *landing) {
    if (hg_given_machine_name(r->config, names) != names) return allow_machine(r, names, landing);
    for (const char *name; (name = hg_word_next(&names, " "));)
        if (!allow_machine(r, name, landing)) return false;
    return true;
}

static bool read_machines(hg_given_reader *r, const hg_feature *feature,
                          hg_given_landing *landing) {
    size_t count = r->config->machines.count;
    const char *text,
        *field = hg_layer_field(&r->layer, "machines") == HG_NO_FIELD ? "machine" : "machines";
    if (!hg_layer_text_in(&r->layer, feature, field, &text, r->error)) return false;
    if (!HG_POOL_ARRAY(r->pool, landing->allows, count, r->error)) return false;
    for (size_t i = 0; i < count; i++)
        landing->allows[i] = !text;
    char *rest = hg_pool_text(&r->layer.pool, text ? text : "", r->error);
    if (!rest) return false;
    for (char *names; (names = hg_word_next(&rest, ",;"));)
        if (!allow_machines(r, names, landing)) return hg_layer_blame(&r->layer, feature, r->error);
    return true;
}

static bool read_landing(hg_given_reader *r, const hg_feature *feature, hg_given_landing *landing) {
    *landing = (hg_given_landing){.at = hg_box_middle(feature->box), .file = r->layer.name};
    if (!hg_given_read_id(r, feature, "given", &landing->id)) return false;
    if (!read_money(r, feature, "cost", &landing->cost)) return false;
    if (!read_money(r, feature, "haul_cost", &landing->haul_m3)) return false;
    if (!read_status(r, feature, landing)) return false;
    if (!read_machines(r, feature, landing)) return false;
    return hg_unit_map_find(r->units, (hg_edge){landing->at, landing->at},
                            r->config->yarding.max_outside_m, &landing->unit, r->error);
}

static void warn_of_unused(hg_given_reader *r, const hg_given_landings *landings, size_t first) {
    enum { NAMED = 10 };
    double reach_m = r->config->yarding.max_outside_m;
    hg_text ids = {0};
    size_t count = 0;
    for (size_t i = first; i < landings->count; i++) {
        const hg_given_landing *landing = &landings->items[i];
        if (landing->unit) continue;
        if (landing->status == HG_REQUIRED)
            hg_notes_add(r->importer.warnings,
                         "%s: landing %s is required, but is not used: it lies over %g m "
                         "(yarding.max_outside) from every unit",
                         r->layer.name, landing->id, reach_m);
        if (landing->status == HG_CANDIDATE && count++ < NAMED) hg_text_list(&ids, landing->id);
    }
    if (count > 0)
        hg_notes_add(
            r->importer.warnings,
            "%s: landings over %g m (yarding.max_outside) from every unit are not used: %s%s",
            r->layer.name, reach_m, hg_text_get(&ids), count > NAMED ? " and more" : "");
    hg_text_free(&ids);
}

bool hg_given_landings_read(hg_given_landings *landings, hg_given_reader *r) {
    static const char *const FIELDS[] = {"cost", "haul_cost", "machines", "status"};
    for (size_t i = 0; i < HG_COUNT(FIELDS); i++)
        hg_layer_note_near_miss(&r->layer, FIELDS[i], r->importer.warnings);
    size_t first = landings->count;
    for (size_t i = 0; i < r->layer.features.count; i++) {
        hg_given_landing landing;
        if (r->layer.features.items[i].fault) continue;
        if (!read_landing(r, &r->layer.features.items[i], &landing)) return false;
        if (!HG_APPEND(landings, landing, r->error)) return false;
    }
    warn_of_unused(r, landings, first);
    return true;
}
