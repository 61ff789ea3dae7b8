/* Reads a stored plan's layers, and hands each feature to its unit. */
#include "evaluate/stored_reader.h"

/* A spur that was not edited keeps its length to within this. */
static const double SAME_LENGTH_M = 0.1;

const char *hg_reader_text(hg_plan_reader *r, const char *field) {
    const char *text = NULL;
    r->ok = r->ok && hg_layer_text_in(r->layer, r->feature, field, &text, r->error) &&
            (!text || (text = hg_pool_text(&r->inputs->pool, text, r->error)));
    return r->ok ? text : NULL;
}

double hg_reader_number(hg_plan_reader *r, const char *field) {
    double number = NAN;
    r->ok = r->ok && hg_layer_number(r->layer, r->feature, hg_layer_field(r->layer, field), -1e15,
                                     1e15, &number, r->error);
    return number;
}

static double restore(double metres) {
    double round_m = rint(metres * 1024) / 1024;
    return fabs(round_m - metres) < 1e-8 ? round_m : metres;
}

hg_point hg_reader_restore(hg_point at) {
    return (hg_point){restore(at.x), restore(at.y)};
}

bool hg_reader_unit(hg_plan_reader *r, const hg_unit **unit) {
    const char *id = hg_reader_text(r, "unit_id");
    uint32_t index = id ? hg_names_find(&r->units, id) : HG_NONE;
    *unit = index < r->inputs->unit_count ? &r->inputs->units[index] : NULL;
    return r->ok && index != r->inputs->unit_count;
}

const hg_unit *hg_reader_home(hg_plan_reader *r, hg_edge path, const hg_unit *stated) {
    const hg_unit *home = NULL;
    r->ok = r->ok && hg_inputs_find_home(r->inputs, path, r->inputs->config->yarding.max_outside_m,
                                         &home, r->error);
    if (r->ok && !home && !stated)
        r->ok =
            hg_inputs_find_home(r->inputs, (hg_edge){path.a, path.a}, INFINITY, &home, r->error);
    return home ? home : stated ? stated : r->inputs->units;
}

bool hg_reader_has_other_area(const hg_plan_reader *r, double area_m2) {
    double scale_error = r->projection.forth ? 4 * HG_MAX_SCALE_ERROR : 0;
    return fabs(area_m2 - r->feature->area_m2) > HG_SAME_AREA_M2 + scale_error * area_m2;
}

static void take_area(hg_plan_reader *r, hg_area_kind kind) {
    const hg_unit *stated;
    if (!hg_reader_unit(r, &stated)) return;
    hg_stored_area area = {.kind = kind, .wkb = r->feature->wkb};
    double area_m2 = hg_reader_number(r, "area_ha") * HG_HECTARE_M2;
    area.state = isnan(area_m2)                         ? HG_ADDED
                 : hg_reader_has_other_area(r, area_m2) ? HG_RESHAPED
                                                        : area.state;
    area.volume_m3 = hg_reader_number(r, "volume_m3");
    area.landing_id = hg_reader_text(r, "landing_id");
    area.cableway_id = hg_reader_text(r, "cableway_id");
    area.machine = hg_reader_text(r, "machine");
    area.reason = hg_reader_text(r, "reason");
    const char *system = hg_reader_text(r, "system");
    const hg_machine *machine =
        area.machine ? hg_config_machine(r->inputs->config, area.machine) : NULL;
    area.is_skidded = machine ? machine->system == HG_GROUND
                              : system && hg_word_same(system, hg_system_names[HG_GROUND]);
    area.wkb.bytes = hg_pool_copy(&r->inputs->pool, area.wkb.bytes, area.wkb.size, 1, r->error);
    r->ok = r->ok && area.wkb.bytes;
    bool is_used = false;
    for (size_t i = 0; r->ok && i < r->inputs->unit_count; i++) {
        const hg_unit *unit = &r->inputs->units[i];
        if (stated ? unit != stated : !hg_box_meets(unit->feature->box, r->feature->box)) continue;
        r->ok = HG_APPEND(&unit->stored->areas, area, r->error);
        is_used = true;
    }
    if (!is_used)
        hg_notes_add(&r->inputs->warnings, "%s: feature %lld lies in no unit, and is passed over",
                     r->layer->name, r->feature->id);
}

static void take_cutting_unit(hg_plan_reader *r) {
    take_area(r, HG_CUTTING_UNIT);
}

static void take_corridor(hg_plan_reader *r) {
    take_area(r, HG_CORRIDOR);
}

static void take_standing(hg_plan_reader *r) {
    take_area(r, HG_LEFT_STANDING);
}

static void note_spur(hg_plan_reader *r, hg_stored_unit *stored, const hg_stored_spur *spur) {
    double written_m = hg_reader_number(r, "length_m"), length_m = 0;
    for (size_t i = 1; i < spur->point_count; i++)
        length_m += hg_point_distance(spur->points[i - 1], spur->points[i]);
    double scale_error = r->projection.forth ? 2 * HG_MAX_SCALE_ERROR : 0;
    if (isnan(written_m))
        hg_notes_add(&stored->edits, "spur %s: added", spur->id);
    else if (fabs(length_m - written_m) > SAME_LENGTH_M + scale_error * written_m)
        hg_notes_add(&stored->edits, "spur %s: reshaped, from %.0f to %.0f m", spur->id, written_m,
                     length_m);
}

/* R2 before R10, so that spurs keep their numbers. */
static double spur_number(hg_plan_reader *r) {
    const char *id = hg_reader_text(r, "road_id");
    double number;
    return id && hg_number_parse(id + 1, &number) ? number : INFINITY;
}

static void take_spur(hg_plan_reader *r) {
    const hg_edge_list *edges = &r->feature->edges;
    const hg_unit *home;
    hg_point *points;
    if (!hg_reader_unit(r, &home) || edges->count == 0) return;
    hg_stored_spur spur = {hg_reader_text(r, "road_id"), NULL, edges->count + 1};
    if (!spur.id)
        spur.id = hg_pool_format(&r->inputs->pool, r->error, "added-%lld", r->feature->id);
    r->ok = r->ok && spur.id && HG_POOL_ARRAY(&r->inputs->pool, points, spur.point_count, r->error);
    if (!r->ok) return;
    for (size_t i = 0; i <= edges->count; i++)
        points[i] = hg_reader_restore(i == 0 ? edges->items[0].a : edges->items[i - 1].b);
    spur.points = points;
    if (!home)
        home = hg_reader_home(r, (hg_edge){points[edges->count], points[edges->count]}, NULL);
    note_spur(r, home->stored, &spur);
    r->ok = r->ok && HG_APPEND(&home->stored->spurs, spur, r->error);
}

static void open_layer(hg_plan_reader *r, hg_layer *layer, const char *name, hg_layer_kind kind) {
    hg_inputs *inputs = r->inputs;
    hg_projection_free(&r->projection);
    r->projection = (hg_projection){0};
    name = hg_pool_format(&inputs->pool, r->error, "%s|layername=%s",
                          inputs->options->values[HG_OPT_PLAN], name);
    r->ok = r->ok && name && hg_layer_open(layer, name, kind, r->error) &&
            hg_layer_read(layer, NULL, HG_NO_BOX, r->error);
    /* A plan without a system is in the plane that its inputs were in. */
    bool is_placed = inputs->frame.crs && layer->crs;
    r->ok = r->ok &&
            hg_projection_open(&r->projection, is_placed ? layer->crs : inputs->frame.crs,
                               &inputs->frame, name, &inputs->warnings, r->error) &&
            hg_layer_project(layer, &r->projection, r->error);
}

typedef struct {
    const hg_feature *feature;
    double rank;
} ranked;

static int by_rank(const void *a, const void *b) {
    const ranked *first = a, *second = b;
    return first->rank != second->rank ? HG_ORDER(first->rank, second->rank)
                                       : HG_ORDER(first->feature, second->feature);
}

/* By `rank_of`, if there is one, since the order of a file is up to its editor. */
static void take_features(hg_plan_reader *r, hg_layer *layer, void (*take)(hg_plan_reader *),
                          double (*rank_of)(hg_plan_reader *)) {
    size_t count = layer->features.count;
    ranked *order = NULL;
    r->layer = layer;
    r->ok = r->ok && HG_POOL_ARRAY(&layer->pool, order, count, r->error);
    if (!r->ok) return;
    for (size_t i = 0; i < count; i++) {
        r->feature = &layer->features.items[i];
        double rank = rank_of && !r->feature->fault ? rank_of(r) : 0;
        order[i] = (ranked){r->feature, isnan(rank) ? INFINITY : rank};
    }
    hg_sort(order, count, sizeof *order, by_rank);
    for (size_t i = 0; r->ok && i < count; i++) {
        r->feature = order[i].feature;
        if (!r->feature->fault)
            take(r);
        else if (!r->feature->is_blank)
            r->ok = HG_REFUSE(r->error, "%s: feature %lld %s", layer->name, r->feature->id,
                              r->feature->fault);
        else
            hg_notes_add(&r->inputs->warnings, "%s: feature %lld has no shape, and is passed over",
                         layer->name, r->feature->id);
    }
}

static void take_layer(hg_plan_reader *r, const char *name, hg_layer_kind kind,
                       void (*take)(hg_plan_reader *), double (*rank_of)(hg_plan_reader *)) {
    hg_layer layer = {0};
    open_layer(r, &layer, name, kind);
    take_features(r, &layer, take, rank_of);
    r->layer = NULL;
    hg_layer_free(&layer);
}

static void take_units(hg_plan_reader *r) {
    hg_layer layer = {0};
    open_layer(r, &layer, "units", HG_POLYGONS);
    if (r->ok) hg_reader_take_units(r, &layer);
    r->layer = NULL;
    hg_layer_free(&layer);
}

const hg_edited_unit *hg_edited_unit_of(const hg_unit *unit) {
    return unit->stored ? &unit->stored->edited : NULL;
}

static bool convert(const hg_unit *unit, hg_error *error) {
    hg_stored_unit *s = unit->stored;
    hg_edited_unit *e = &s->edited;
    *e = (hg_edited_unit){unit->id, s->id, s->has_accounts, .accounts = s->accounts};
    if (!HG_POOL_ARRAY(&s->pool, e->landings.items, s->landings.count, error) ||
        !HG_POOL_ARRAY(&s->pool, e->lines.items, s->lines.count, error) ||
        !HG_POOL_ARRAY(&s->pool, e->areas.items, s->areas.count, error) ||
        !HG_POOL_ARRAY(&s->pool, e->edits.lines.items, s->edits.lines.count, error))
        return false;
    for (size_t i = 0; i < s->edits.lines.count; i++)
        e->edits.lines.items[e->edits.lines.count++] = s->edits.lines.items[i];
    e->spurs.items = s->spurs.items;
    e->spurs.count = s->spurs.count;
    for (size_t i = 0; i < s->landings.count; i++) {
        const hg_stored_landing *l = &s->landings.items[i];
        hg_stored_origin o = {.feature = -1, .cost = NAN};
        if (i < s->landing_origins.count) o = s->landing_origins.items[i];
        e->landings.items[e->landings.count++] = (hg_edited_landing){
            l->id,         l->machines,       l->edit,         o.feature,   l->at,
            l->written_at, l->volume_m3,      o.cost,          l->required, l->is_new,
            l->is_moved,   l->may_have_moved, l->may_be_stand, l->given,    l->skidder};
    }
    for (size_t i = 0; i < s->lines.count; i++) {
        const hg_given_line *l = &s->lines.items[i];
        hg_stored_origin o = s->line_origins.items[i];
        e->lines.items[e->lines.count++] =
            (hg_edited_line){*l,          l->machine_name, l->edit,    o.feature,    l->is_changed,
                             l->supports, o.cost,          o.supports, o.has_checked};
    }
    for (size_t i = 0; i < s->areas.count; i++) {
        const hg_stored_area *a = &s->areas.items[i];
        e->areas.items[e->areas.count++] =
            (hg_edited_area){a->kind,        a->state,   a->wkb,    a->volume_m3, a->landing_id,
                             a->cableway_id, a->machine, a->reason, a->is_skidded};
    }
    return true;
}

bool hg_stored_load(hg_inputs *inputs, hg_error *error) {
    hg_plan_reader r = {.inputs = inputs, .ok = true, .error = error};
    inputs->only_drawn = true;
    for (uint32_t i = 0; r.ok && i < inputs->unit_count; i++)
        r.ok = HG_POOL_ARRAY(&inputs->pool, inputs->units[i].stored, 1, error);
    take_units(&r);
    take_layer(&r, "cutting_units", HG_POLYGONS, take_cutting_unit, NULL);
    take_layer(&r, "corridors", HG_POLYGONS, take_corridor, NULL);
    take_layer(&r, "unharvested", HG_POLYGONS, take_standing, NULL);
    take_layer(&r, "roads", HG_LINES, take_spur, spur_number);
    open_layer(&r, &r.cableways, "cableways", HG_LINES);
    take_layer(&r, "landings", HG_POINTS, hg_reader_take_landing, hg_reader_landing_shift_m);
    take_features(&r, &r.cableways, hg_reader_take_line, hg_reader_line_shift_m);
    take_layer(&r, "supports", HG_POINTS, hg_reader_take_support, NULL);
    for (size_t i = 0; r.ok && i < inputs->unit_count; i++)
        r.ok = hg_stored_choose_machines(inputs, inputs->units[i].stored, error) &&
               convert(&inputs->units[i], error);
    hg_layer_free(&r.cableways);
    hg_projection_free(&r.projection);
    hg_names_free(&r.units);
    return r.ok;
}
