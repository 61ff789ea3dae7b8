#include "evaluate/carry.h"

#include "base/names.h"
#include "evaluate/stored.h"
#include "gis/session.h"
#include "gis/vector/carry.h"
#include "gis/vector/seal.h"
#include "plan/plan_file.h"
#include "plan/plan_rows.h"

#include <cpl_string.h>
#include <string.h>

/* Spurs are numbered anew, and supports and trails have no id. */
static const struct {
    const char *layer;
    hg_carry_rule rule;
} RULES[] = {
    {"units", {.keys = {"unit_id"}, .figure = "unit_id"}},
    {"landings", {.keys = {"unit_id", "landing_id"}, .figure = "landing_cost"}},
    {"cableways", {.keys = {"unit_id", "cableway_id"}, .figure = "span_m"}},
    {"cutting_units", {{"unit_id", "landing_id", "machine"}, true, "area_ha", false}},
    {"corridors", {.keys = {"unit_id", "cableway_id"}, .figure = "area_ha"}},
    {"unharvested", {.keys = {"unit_id", "reason"}, .figure = "area_ha"}},
    {"supports", {.goes_by_place = true, .figure = "distance_m"}},
    {"roads", {.goes_by_place = true, .figure = "length_m"}},
    {"skid_trails", {.goes_by_place = true, .figure = "volume_m3", .is_output = true}},
    {"profiles", {.keys = {"unit_id", "cableway_id", "distance_m"}}},
    {"warnings", {.keys = {"unit_id", "message"}, .figure = "kind"}},
    {"machines", {.keys = {"machine"}, .is_output = true}},
    {"run", {.keys = {"key"}, .is_output = true}},
};

/* A landing or line as it was read: an added or copied one has got its ids only then. */
typedef struct {
    long long feature;
    const char *unit_id, *id;
} naming;

typedef struct {
    const hg_stored_plan *stored;
    hg_names units; /* by their ids in the stored plan */
    size_t layer;
    bool has_namings;
    HG_LIST(naming) namings;
    hg_text seal; /* of the stored plan as it is now */
    hg_pool pool;
} context;

static bool was_given(const context *c, const char *key, const char *value) {
    const char *stored = hg_plan_rows_fact(c->stored->facts, key);
    return stored && (!value || hg_word_same(stored, value));
}

/* Plans of release 0.1, which have no seal, lack these; so there a namesake is the planner's. */
static bool is_later_field(const char *field) {
    static const char *const LATER[] = {"deflection_pct", "mainline_kn", "max_mainline_kn"};
    for (size_t i = 0; i < HG_COUNT(LATER); i++)
        if (hg_word_same(LATER[i], field)) return true;
    return false;
}

/* Whether the program wrote this field into the stored plan. */
static bool is_own(context *c, const char *field) {
    if (is_later_field(field) && !was_given(c, HG_SEAL_KEY, NULL)) return false;
    hg_measure measure = {was_given(c, "option.measure", "imperial"), 1};
    bool has_change = c->layer == HG_UNITS_LAYER && was_given(c, "option.plan", NULL);
    char *rest = hg_pool_format(&c->pool, NULL, "%s %s", hg_plan_layers[c->layer].fields,
                                has_change ? "previous_net_value net_change" : "");
    for (const char *name; rest && (name = hg_word_next(&rest, " $#?"));) {
        hg_twin twin;
        if (hg_word_same(name, field)) return true;
        if (hg_measure_twin(measure, name, &twin) && hg_word_same(twin.name, field)) return true;
    }
    return false;
}

static bool is_read_by_the_run(const hg_options *options, const char *field) {
    for (hg_option option = 0; option < HG_OPTION_COUNT; option++) {
        bool names_field =
            hg_word_ends(hg_option_name(option), "-field") || option == HG_OPT_GROUP_BY;
        if (names_field && options->values[option] && hg_word_same(options->values[option], field))
            return true;
    }
    return false;
}

/* The name that a field of `units` has in the input, or NULL if it is not from there. */
static const char *input_field(const hg_inputs *inputs, const char *field) {
    while (hg_layer_field(&inputs->unit_layer, field) < 0) {
        if (!hg_word_starts(field, "src_")) return NULL;
        field += strlen("src_");
    }
    return field;
}

static hg_field_role role_of(const char *field, bool is_in_new_layer, void *user) {
    context *c = user;
    const hg_inputs *inputs = c->stored->inputs;
    if (is_own(c, field)) return HG_FIELD_WRITTEN;
    const char *source =
        is_in_new_layer && c->layer == HG_UNITS_LAYER ? input_field(inputs, field) : NULL;
    if (!source) return HG_FIELD_ADDED;
    if (c->stored->has_same_units && !is_read_by_the_run(inputs->options, source))
        return HG_FIELD_KEPT;
    return HG_FIELD_WRITTEN;
}

static int by_feature(const void *a, const void *b) {
    return HG_ORDER(((const naming *)a)->feature, ((const naming *)b)->feature);
}

static const char *key_now(long long feature, const char *field, const char *text, void *user) {
    const context *c = user;
    bool is_unit = strcmp(field, "unit_id") == 0;
    if (c->has_namings) {
        if (c->namings.count == 0) return NULL;
        const naming *found = bsearch(&(naming){.feature = feature}, c->namings.items,
                                      c->namings.count, sizeof(naming), by_feature);
        if (!found) return NULL;
        return is_unit ? found->unit_id : found->id;
    }
    uint32_t index = is_unit && text ? hg_names_find(&c->units, text) : HG_NONE;
    return index == HG_NONE ? text : c->stored->inputs->units[index].id;
}

static bool list_namings(context *c, const char *layer, hg_error *error) {
    const hg_inputs *inputs = c->stored->inputs;
    bool of_lines = strcmp(layer, "cableways") == 0;
    c->has_namings = of_lines || strcmp(layer, "landings") == 0;
    c->namings.count = 0;
    for (size_t i = 0; c->has_namings && i < inputs->unit_count; i++) {
        const hg_unit *unit = &inputs->units[i];
        const hg_stored_origins *origins =
            of_lines ? &unit->stored->line_origins : &unit->stored->landing_origins;
        for (size_t k = 0; k < origins->count; k++) {
            naming entry = {origins->items[k].feature, unit->id, origins->items[k].id};
            if (!HG_APPEND(&c->namings, entry, error)) return false;
        }
    }
    hg_sort(c->namings.items, c->namings.count, sizeof(naming), by_feature);
    return true;
}

/* A layer without a rule goes by place. */
static hg_carry_rule rule_of(const char *layer) {
    for (size_t i = 0; i < HG_COUNT(RULES); i++)
        if (strcmp(RULES[i].layer, layer) == 0) return RULES[i].rule;
    return (hg_carry_rule){.goes_by_place = true};
}

static bool is_edited(const context *c, const char *layer) {
    const char *written = hg_plan_rows_fact(c->stored->facts, HG_SEAL_KEY);
    if (!written) return false;
    char **before = CSLTokenizeString2(written, "\n", 0);
    char **now = CSLTokenizeString2(hg_text_get(&c->seal), "\n", 0);
    bool differs =
        strcmp(CSLFetchNameValueDef(before, layer, ""), CSLFetchNameValueDef(now, layer, "")) != 0;
    CSLDestroy(before);
    CSLDestroy(now);
    return differs;
}

static bool carry_layers(context *c, hg_gpkg *gpkg, void *dataset, hg_notes *warnings,
                         hg_error *error) {
    const hg_inputs *inputs = c->stored->inputs;
    for (uint32_t i = 0; i < inputs->unit_count; i++) {
        const char *id = inputs->units[i].stored->id;
        if (id && !hg_names_add(&c->units, id, i, error)) return false;
    }
    hg_seal_take(dataset, &c->seal);
    if (c->seal.failed) return HG_NO_MEMORY(error);
    for (c->layer = 0; c->layer < HG_PLAN_LAYERS; c->layer++) {
        const char *name = hg_plan_layers[c->layer].name;
        hg_carry carry = {rule_of(name), role_of, key_now, c, is_edited(c, name)};
        size_t dropped;
        if (!list_namings(c, name, error)) return false;
        if (!hg_carry_layer(gpkg, dataset, name, &carry, &dropped, error)) return false;
        if (dropped > 0)
            hg_notes_add(warnings,
                         "the layer " HG_DROPPED_PREFIX "%s keeps %zu of your features, whose "
                         "shapes or values have no place in %s now",
                         name, dropped, name);
    }
    return true;
}

bool hg_plan_carry(hg_gpkg *gpkg, const hg_stored_plan *stored, hg_notes *warnings,
                   hg_error *error) {
    context c = {.stored = stored};
    void *dataset = hg_gis_open(gpkg->model, HG_GIS_VECTOR, error);
    bool ok = dataset && carry_layers(&c, gpkg, dataset, warnings, error);
    hg_gis_close(dataset);
    hg_names_free(&c.units);
    free(c.namings.items);
    hg_text_free(&c.seal);
    hg_pool_free(&c.pool);
    return ok;
}
