#include "plan/saved.h"

#include <string.h>

/* Polygons are read as lines too, which gives their rings as edges. */
static const struct {
    const char *name;
    hg_layer_kind kind;
} LAYERS[HG_SAVED_LAYERS] = {
    [HG_SAVED_UNITS] = {"units", HG_LINES_OR_POLYGONS},
    [HG_SAVED_LANDINGS] = {"landings", HG_POINTS},
    [HG_SAVED_CABLEWAYS] = {"cableways", HG_LINES},
    [HG_SAVED_CUTTING_UNITS] = {"cutting_units", HG_LINES_OR_POLYGONS},
    [HG_SAVED_CORRIDORS] = {"corridors", HG_LINES_OR_POLYGONS},
    [HG_SAVED_UNHARVESTED] = {"unharvested", HG_LINES_OR_POLYGONS},
    [HG_SAVED_SUPPORTS] = {"supports", HG_POINTS},
    [HG_SAVED_SPURS] = {"roads", HG_LINES},
    [HG_SAVED_TRAILS] = {"skid_trails", HG_LINES},
    [HG_SAVED_WARNINGS] = {"warnings", HG_ROWS},
    [HG_SAVED_MACHINES] = {"machines", HG_ROWS},
    [HG_SAVED_RUN] = {"run", HG_ROWS},
};

bool hg_saved_is(const hg_saved_row *row, const char *field, const char *text) {
    const char *value = hg_record_text(row->feature, field);
    return value && text && strcmp(value, text) == 0;
}

bool hg_saved_has_failed(const hg_saved_unit *unit) {
    return hg_saved_is(&(hg_saved_row){.feature = unit->feature}, "status", "failed");
}

hg_saved_row *hg_saved_find(const hg_saved_rows *rows, const char *field, const char *text) {
    for (size_t i = 0; i < rows->count; i++)
        if (hg_saved_is(&rows->items[i], field, text)) return &rows->items[i];
    return NULL;
}

double hg_saved_sum(const hg_saved_rows *rows, const char *field) {
    double sum = 0;
    for (size_t i = 0; i < rows->count; i++) {
        double value = hg_record_number(rows->items[i].feature, field);
        sum += isnan(value) ? 0 : value;
    }
    return sum;
}

const char *hg_saved_fact(const hg_saved_plan *plan, const char *key) {
    const hg_saved_row *row = hg_saved_find(&plan->whole.rows[HG_SAVED_RUN], "key", key);
    return row ? hg_record_text(row->feature, "value") : NULL;
}

hg_edge hg_saved_ends(const hg_saved_row *line) {
    const hg_edge_list *edges = &line->feature->edges;
    return edges->count > 0 ? (hg_edge){edges->items[0].a, edges->items[edges->count - 1].b}
                            : (hg_edge){{NAN, NAN}, {NAN, NAN}};
}

static bool open_layer(hg_saved_plan *plan, hg_layer *layer, const char *name, hg_layer_kind kind,
                       hg_error *error) {
    const char *source = hg_pool_format(&plan->pool, error, "%s|layername=%s", plan->path, name);
    if (!source || !hg_layer_open(layer, source, kind, error)) return false;
    if (!plan->edited_layer && hg_record_is_newer(layer, LAYERS[HG_SAVED_RUN].name))
        plan->edited_layer = name;
    return true;
}

static bool list_units(hg_saved_plan *plan, hg_error *error) {
    const hg_layer *layer = &plan->layers[HG_SAVED_UNITS];
    plan->frame = (hg_frame){.crs = layer->crs, .unit_m = hg_crs_unit_m(layer->crs)};
    if (isnan(plan->frame.unit_m))
        return HG_REFUSE(error, "%s was changed to degrees; give the plan as it was written",
                         plan->path);
    if (layer->features.count == 0)
        return plan->where ? HG_REFUSE(error, "%s has no unit that meets --where \"%s\"; loosen it",
                                       plan->path, plan->where)
                           : HG_REFUSE(error, "%s has no units; make it again", plan->path);
    if (!HG_POOL_ARRAY(&plan->pool, plan->units, layer->features.count, error)) return false;
    hg_frame_place(&plan->frame, hg_box_middle(hg_layer_extent(layer)));
    plan->compass = hg_compass_open(&plan->frame);
    for (uint32_t i = 0; i < layer->features.count; i++) {
        const hg_feature *feature = &layer->features.items[i];
        const char *id = hg_record_text(feature, "unit_id");
        if (!id || hg_names_find(&plan->unit_ids, id) != HG_NONE)
            return HG_REFUSE(error, "%s: feature %lld has no unit_id of its own; delete it",
                             layer->name, feature->id);
        plan->units[plan->unit_count++] = (hg_saved_unit){.id = id, .feature = feature};
        if (!hg_names_add(&plan->unit_ids, id, i, error)) return false;
    }
    return true;
}

static hg_saved_unit *unit_named(const hg_saved_plan *plan, const char *id) {
    uint32_t index = id ? hg_names_find(&plan->unit_ids, id) : HG_NONE;
    return index == HG_NONE ? NULL : &plan->units[index];
}

static bool hand_out(hg_saved_plan *plan, hg_saved_layer which, const hg_feature *feature,
                     hg_error *error) {
    const char *id = hg_record_text(feature, "unit_id");
    hg_saved_unit *unit =
        !id && LAYERS[which].kind == HG_ROWS ? &plan->whole : unit_named(plan, id);
    if (!unit)
        return (id && plan->where) ||
               HG_REFUSE(error,
                         "%s: feature %lld belongs to no unit of the plan; run 'harvest-gis "
                         "evaluate' on an edited plan first",
                         plan->layers[which].name, feature->id);
    hg_saved_row row = {.feature = feature, .true_azimuth_deg = NAN};
    if (which == HG_SAVED_CABLEWAYS) {
        hg_edge ends = hg_saved_ends(&row);
        row.true_azimuth_deg = hg_compass_azimuth(&plan->compass, ends.a, ends.b).true_deg;
    }
    return HG_APPEND(&unit->rows[which], row, error);
}

static bool read_layer(hg_saved_plan *plan, hg_saved_layer which, hg_error *error) {
    hg_layer *layer = &plan->layers[which];
    bool is_first = which == HG_SAVED_UNITS;
    if (!open_layer(plan, layer, LAYERS[which].name, LAYERS[which].kind, error) ||
        !hg_layer_read(layer, is_first ? plan->where : NULL, HG_NO_BOX, error) ||
        (is_first && !list_units(plan, error)))
        return false;
    hg_projection projection = {0};
    hg_notes ignored = {0};
    bool ok =
        hg_projection_open(&projection, layer->crs, &plan->frame, layer->name, &ignored, error) &&
        hg_layer_project(layer, &projection, error);
    for (size_t i = 0; ok && !is_first && i < layer->features.count; i++)
        ok = hand_out(plan, which, &layer->features.items[i], error);
    hg_projection_free(&projection);
    hg_notes_free(&ignored);
    return ok;
}

typedef struct {
    hg_saved_plan *plan;
    const hg_saved_unit *unit; /* of the last row, as is the line */
    hg_saved_row *line;
} profile_reader;

static bool take_profile_row(const hg_feature *record, void *user, hg_error *error) {
    profile_reader *r = user;
    const hg_saved_unit *unit = unit_named(r->plan, hg_record_text(record, "unit_id"));
    const char *id = hg_record_text(record, "cableway_id"),
               *suspension = hg_record_text(record, "suspension");
    if (unit != r->unit || !r->line || !hg_saved_is(r->line, "cableway_id", id))
        r->line = unit ? hg_saved_find(&unit->rows[HG_SAVED_CABLEWAYS], "cableway_id", id) : NULL;
    r->unit = unit;
    if (!r->line) return true;
    hg_profile_row row = {.distance_m = hg_record_number(record, "distance_m"),
                          .ground_m = hg_record_number(record, "ground_m"),
                          .carriage_m = hg_record_number(record, "carriage_m"),
                          .payload_kg = hg_record_number(record, "payload_kg"),
                          .effective_kg = hg_record_number(record, "effective_payload_kg"),
                          .tension_n = 1000 * hg_record_number(record, "tension_kn")};
    for (hg_suspension kind = 0; suspension && kind < HG_SUSPENSION_COUNT; kind++)
        if (hg_word_same(suspension, hg_suspension_names[kind])) row.suspension = kind;
    return HG_APPEND(&r->line->profile, row, error);
}

bool hg_saved_open(hg_saved_plan *plan, const char *path, const char *where, hg_error *error) {
    plan->path = path;
    plan->where = where;
    for (hg_saved_layer which = 0; which < HG_SAVED_LAYERS; which++)
        if (!read_layer(plan, which, error)) return false;
    hg_layer profiles = {0};
    bool ok = open_layer(plan, &profiles, "profiles", HG_ROWS, error) &&
              hg_record_scan(&profiles, take_profile_row, &(profile_reader){.plan = plan}, error);
    hg_layer_free(&profiles);
    for (size_t i = 0; ok && i < plan->unit_count; i++)
        ok = hg_saved_check(plan, &plan->units[i], error);
    return ok;
}

static void free_unit(hg_saved_unit *unit) {
    for (hg_saved_rows *rows = unit->rows; rows < unit->rows + HG_SAVED_LAYERS; rows++) {
        for (size_t i = 0; i < rows->count; i++)
            free(rows->items[i].profile.items);
        free(rows->items);
    }
}

void hg_saved_free(hg_saved_plan *plan) {
    for (size_t i = 0; i < plan->unit_count; i++)
        free_unit(&plan->units[i]);
    free_unit(&plan->whole);
    hg_compass_free(&plan->compass);
    for (hg_saved_layer which = 0; which < HG_SAVED_LAYERS; which++)
        hg_layer_free(&plan->layers[which]);
    hg_names_free(&plan->unit_ids);
    hg_pool_free(&plan->pool);
}
