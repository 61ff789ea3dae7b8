#include "evaluate/evaluate.h"

#include "gis/dataset.h"
#include "gis/vector/carry.h"

#include <cpl_string.h>
#include <string.h>

/* A layer without keys goes by place: spurs are renumbered, and supports and trails have no id. */
static const hg_carry_rule RULES[HG_LAYER_COUNT] = {
    [HG_LAYER_UNITS] = {.keys = {"unit_id"}, .figure = "unit_id"},
    [HG_LAYER_SALES] = {.keys = {"sale_id"}, .figure = "tract_id"},
    [HG_LAYER_LANDINGS] = {.keys = {"landing_id"}, .figure = "landing_cost"},
    [HG_LAYER_CABLEWAYS] = {.keys = {"cableway_id"}, .figure = "span_m"},
    [HG_LAYER_CUTTING_UNITS] = {.keys = {"unit_id", "landing_id", "machine"},
                                .goes_by_place = true,
                                .figure = "area_ha"},
    [HG_LAYER_CORRIDORS] = {.keys = {"unit_id", "cableway_id"}, .figure = "area_ha"},
    [HG_LAYER_UNHARVESTED] = {.keys = {"unit_id", "reason"}, .figure = "area_ha"},
    [HG_LAYER_SUPPORTS] = {.figure = "distance_m"},
    [HG_LAYER_ANCHORS] = {.keys = {"anchor_id"}, .figure = "force_kn"},
    [HG_LAYER_ROADS] = {.figure = "length_m"},
    [HG_LAYER_SKID_TRAILS] = {.figure = "volume_m3", .is_output = true},
    [HG_LAYER_PROFILES] = {.keys = {"cableway_id", "distance_m"}},
    [HG_LAYER_ROAD_PROFILES] = {.keys = {"road_id", "distance_m"}, .is_output = true},
    [HG_LAYER_SHARES] = {.keys = {"unit_id", "kind", "item_id"}, .is_output = true},
    [HG_LAYER_WARNINGS] = {.keys = {"unit_id", "message"}, .figure = "kind"},
    [HG_LAYER_MACHINES] = {.keys = {"machine"}, .is_output = true},
    [HG_LAYER_RUN] = {.keys = {"key"}, .is_output = true},
};

/* The ids that a landing or line has now: an added or copied one had none of its own before. */
typedef struct {
    hg_layer_id layer;
    long long feature;
    const hg_unit *unit;
    const char *id;
} new_ids;

typedef struct {
    const hg_carry_source *source;
    const hg_unique_ids *final_ids;
    hg_layer_id layer;    /* at hand */
    hg_names written_ids; /* of the units */
    HG_LIST(new_ids) ids;
    hg_renumbering roads;
    hg_text seal; /* of the edited plan as it is now */
} plan_carrier;

static bool is_namesake(const char *field, void *user) {
    const plan_carrier *c = user;
    return !hg_format_has_field(c->source->file->format, c->layer, field);
}

/* Whether the program wrote this field, or its imperial one, into the edited plan. */
static bool was_written(const plan_carrier *c, const char *name) {
    const hg_plan *facts = &c->source->file->plan;
    const char *system = hg_plan_fact(facts, "option.measure");
    hg_measure measure = {system && hg_word_same(system, "imperial"), 1, NULL};
    const hg_layer_spec *layer = &hg_plan_schema[c->layer];
    for (size_t i = 0; i < layer->field_count; i++) {
        const hg_field_spec *field = &layer->fields[i];
        hg_imperial_field imperial;
        if (hg_measure_imperial_field(measure, field->name, &imperial) &&
            hg_word_same(imperial.name, name))
            return true;
        if (!hg_word_same(field->name, name)) continue;
        if (field->flags & HG_SINCE_0_2) return hg_plan_fact(facts, HG_SEAL_KEY) != NULL;
        if (field->flags & HG_IF_EVALUATED) return hg_plan_fact(facts, "option.plan") != NULL;
        return true;
    }
    return false;
}

/* Whether a name is the whole of an option's value, or one of those between its commas. */
static bool is_listed(const char *value, const char *name) {
    char list[1024], *rest = list;
    CPLStrlcpy(list, value, sizeof list);
    for (char *item; (item = hg_word_next(&rest, ","));)
        if (hg_word_same(hg_word_trim(item), name)) return true;
    return hg_word_same(value, name);
}

static bool is_read_by_the_run(const hg_settings *settings, const char *field) {
    for (size_t i = 0; i < settings->given_count; i++) {
        const hg_given_option *option = &settings->given[i];
        if (option->names_field && is_listed(option->values.items[0], field)) return true;
    }
    return false;
}

/* The name that a field of `units` has in the input, or NULL if it is not from there. */
static const char *input_field(const hg_layer *input, const char *field) {
    while (hg_layer_field(input, field) < 0) {
        if (!hg_word_starts(field, "src_")) return NULL;
        field += strlen("src_");
    }
    return field;
}

static hg_field_role role_of(const char *field, bool is_in_new_layer, void *user) {
    const plan_carrier *c = user;
    if (!is_namesake(field, user) && was_written(c, field)) return HG_FIELD_WRITTEN;
    if (!is_in_new_layer || c->layer != HG_LAYER_UNITS) return HG_FIELD_ADDED;
    const char *name = input_field(&c->source->unit_map->layer, field);
    if (!name) return HG_FIELD_ADDED;
    if (is_read_by_the_run(c->source->settings, name)) return HG_FIELD_WRITTEN;
    return c->source->has_same_units ? HG_FIELD_KEPT : HG_FIELD_WRITTEN;
}

static int by_feature(const void *a, const void *b) {
    const new_ids *first = a, *second = b;
    if (first->layer != second->layer) return HG_ORDER(first->layer, second->layer);
    return HG_ORDER(first->feature, second->feature);
}

/* Sales are numbered in the order of the run's units, so one is known by the first that is left. */
static const char *sale_now(const plan_carrier *c, const char *id) {
    const hg_plan *written = &c->source->file->plan;
    const hg_unit_map *map = c->source->unit_map;
    for (size_t i = 0; i < written->units.count; i++) {
        const hg_unit_row *row = &written->units.items[i];
        if (!row->unit_id || !hg_id_same(row->sale_id, id)) continue;
        uint32_t index = hg_names_find(&c->written_ids, row->unit_id);
        if (index != HG_NONE) return map->sale_ids[map->units[index].sale];
    }
    return NULL;
}

/* Of a share's items, only the spurs are numbered anew. */
static const char *item_now(const plan_carrier *c, const char *id) {
    uint32_t road = id ? hg_names_find(&c->roads.places, id) : HG_NONE;
    return road == HG_NONE ? id : c->roads.ids.items[road];
}

/* In a plan that was planned again, an id that was not kept is that of something else. */
static bool is_lost(const plan_carrier *c, const hg_unit *unit, const char *field, const char *id) {
    const hg_edited_plan *edited = c->source->edited;
    if (!edited->is_replanned) return false;
    const hg_edited_layout *kept = &edited->layouts[unit->tract];
    if (strcmp(field, "landing_id") == 0) return !hg_edited_landing_named(kept, id);
    if (strcmp(field, "cableway_id") == 0) return !hg_edited_line_named(kept, id);
    return strcmp(field, "anchor_id") == 0;
}

static const char *key_now(long long feature, const char *unit_id, const char *field,
                           const char *text, void *user) {
    const plan_carrier *c = user;
    const hg_unit_map *map = c->source->unit_map;
    if (strcmp(field, "sale_id") == 0) return sale_now(c, text);
    if (strcmp(field, "item_id") == 0 || strcmp(field, "road_id") == 0) return item_now(c, text);
    uint32_t index = unit_id ? hg_names_find(&c->written_ids, unit_id) : HG_NONE;
    new_ids now = {.unit = index == HG_NONE ? NULL : &map->units[index], .id = text};
    if (c->layer == HG_LAYER_LANDINGS || c->layer == HG_LAYER_CABLEWAYS) {
        if (c->ids.count == 0) return NULL;
        const new_ids *found = bsearch(&(new_ids){c->layer, .feature = feature}, c->ids.items,
                                       c->ids.count, sizeof *found, by_feature);
        if (!found) return NULL;
        now = *found;
    }
    if (!now.unit) return text;
    if (is_lost(c, now.unit, field, now.id)) return NULL;
    const char *tract_id = map->tract_ids[now.unit->tract];
    if (strcmp(field, "unit_id") == 0) return now.unit->id;
    if (strcmp(field, "landing_id") == 0)
        return hg_unique_ids_find(c->final_ids, HG_LAYER_LANDINGS, tract_id, now.id);
    if (strcmp(field, "cableway_id") == 0)
        return hg_unique_ids_find(c->final_ids, HG_LAYER_CABLEWAYS, tract_id, now.id);
    return text;
}

static bool list_ids(plan_carrier *c, const hg_edited_layout *layout, hg_error *error) {
    for (size_t i = 0; i < layout->landings.count; i++) {
        const hg_edited_landing *landing = &layout->landings.items[i];
        new_ids ids = {HG_LAYER_LANDINGS, landing->feature, landing->unit, landing->id};
        if (!HG_APPEND(&c->ids, ids, error)) return false;
    }
    for (size_t i = 0; i < layout->lines.count; i++) {
        const hg_edited_line *line = &layout->lines.items[i];
        new_ids ids = {HG_LAYER_CABLEWAYS, line->feature, line->given.unit, line->given.id};
        if (!HG_APPEND(&c->ids, ids, error)) return false;
    }
    return true;
}

static bool is_edited(const plan_carrier *c, const char *layer) {
    const char *written = hg_plan_fact(&c->source->file->plan, HG_SEAL_KEY);
    if (!written) return false;
    char **before = CSLTokenizeString2(written, "\n", 0);
    char **now = CSLTokenizeString2(hg_text_get(&c->seal), "\n", 0);
    bool differs =
        strcmp(CSLFetchNameValueDef(before, layer, ""), CSLFetchNameValueDef(now, layer, "")) != 0;
    CSLDestroy(before);
    CSLDestroy(now);
    return differs;
}

static bool carry_layers(plan_carrier *c, hg_gpkg *gpkg, void *dataset, hg_notes *warnings,
                         hg_error *error) {
    const hg_edited_plan *edited = c->source->edited;
    for (size_t i = 0; i < edited->tract_count; i++)
        if (!list_ids(c, &edited->layouts[i], error)) return false;
    for (uint32_t i = 0; i < edited->unit_count; i++) {
        const char *id = edited->units[i].written_id;
        if (id && !hg_names_add(&c->written_ids, id, i, error)) return false;
    }
    hg_sort(c->ids.items, c->ids.count, sizeof *c->ids.items, by_feature);
    hg_seal_take(dataset, &c->seal);
    if (c->seal.failed) return HG_NO_MEMORY(error);
    if (!hg_renumbering_find(&c->roads, gpkg, dataset, hg_plan_schema[HG_LAYER_ROADS].name,
                             "road_id", error))
        return false;
    hg_notes_add_all(warnings, &gpkg->moves);
    for (c->layer = 0; c->layer < HG_LAYER_COUNT; c->layer++) {
        if (!hg_format_has_layer(c->source->file->format, c->layer)) continue;
        const char *name = hg_plan_schema[c->layer].name;
        hg_carry carry = {RULES[c->layer], is_namesake, role_of, key_now, c, is_edited(c, name)};
        if (!carry.rule.keys[0]) carry.rule.goes_by_place = true;
        size_t dropped;
        if (!hg_carry_layer(gpkg, dataset, name, &carry, &dropped, error)) return false;
        if (dropped > 0)
            hg_notes_add(warnings,
                         "the layer " HG_DROPPED_PREFIX "%s keeps %zu of your features, whose "
                         "shapes or values have no place in %s now",
                         name, dropped, name);
    }
    return true;
}

bool hg_carry_over(hg_gpkg *gpkg, const hg_carry_source *source, const hg_unique_ids *ids,
                   hg_notes *warnings, hg_error *error) {
    void *dataset = hg_gis_open(source->edited->path, HG_GIS_VECTOR, error);
    if (!dataset) return false;
    plan_carrier c = {.source = source, .final_ids = ids};
    bool ok = carry_layers(&c, gpkg, dataset, warnings, error);
    hg_gis_close(dataset);
    hg_names_free(&c.written_ids);
    free(c.ids.items);
    hg_renumbering_free(&c.roads);
    hg_text_free(&c.seal);
    return ok;
}
