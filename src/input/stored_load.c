/* Reads a stored plan's layers, and hands each feature to its unit. */
#include "input/stored_reader.h"

/* Outlines that were not edited keep their area to within this. */
static const double SAME_AREA_M2 = 1;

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

static bool has_other_area(const hg_plan_reader *r, double area_m2) {
    double scale_error = r->projection.forth ? 4 * HG_MAX_SCALE_ERROR : 0;
    return fabs(area_m2 - r->feature->area_m2) > SAME_AREA_M2 + scale_error * area_m2;
}

static void take_unit(hg_plan_reader *r) {
    const hg_unit *unit;
    if (!hg_reader_unit(r, &unit))
        return;
    const char *id = hg_reader_text(r, "unit_id"), *plan = r->inputs->options->values[HG_OPT_PLAN];
    if (!unit && id) {
        hg_notes_add(&r->inputs->warnings,
                     "unit %s of %s is not among those of %s, and is left out", id, plan,
                     r->inputs->unit_layer.name);
        r->ok = hg_names_add(&r->units, id, (uint32_t)r->inputs->unit_count, r->error);
    }
    if (!unit)
        return;
    hg_accounts *accounts = &unit->stored->accounts;
    accounts->area_m2 = hg_reader_number(r, "harvested_ha") * HG_HECTARE_M2;
    accounts->volume_m3 = hg_reader_number(r, "volume_m3");
    accounts->revenue = hg_reader_number(r, "revenue");
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++)
        accounts->costs[kind] = hg_reader_number(r, hg_cost_names[kind]);
    unit->stored->has_accounts = !isnan(hg_accounts_net_value(accounts));
    if (!r->feature->fault && has_other_area(r, hg_reader_number(r, "area_ha") * HG_HECTARE_M2))
        hg_notes_add(&r->inputs->warnings,
                     "the outline of unit %s was edited in %s, but is read from %s; edit it there",
                     id, plan, r->inputs->unit_layer.name);
}

static void take_area(hg_plan_reader *r, hg_area_kind kind) {
    const hg_unit *stated;
    if (!hg_reader_unit(r, &stated))
        return;
    hg_stored_area area = {.kind = kind, .wkb = r->feature->wkb};
    double area_m2 = hg_reader_number(r, "area_ha") * HG_HECTARE_M2;
    area.state = isnan(area_m2) ? HG_ADDED : has_other_area(r, area_m2) ? HG_RESHAPED : area.state;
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
        if (stated ? unit != stated : !hg_box_meets(unit->feature->box, r->feature->box))
            continue;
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

static void take_spur(hg_plan_reader *r) {
    const hg_edge_list *edges = &r->feature->edges;
    const hg_unit *home;
    hg_point *points;
    if (!hg_reader_unit(r, &home) || edges->count == 0)
        return;
    hg_stored_spur spur = {hg_reader_text(r, "road_id"), NULL, edges->count + 1};
    if (!spur.id)
        spur.id = hg_pool_format(&r->inputs->pool, r->error, "added-%lld", r->feature->id);
    r->ok = r->ok && spur.id && HG_POOL_ARRAY(&r->inputs->pool, points, spur.point_count, r->error);
    if (!r->ok)
        return;
    for (size_t i = 0; i <= edges->count; i++)
        points[i] = hg_reader_restore(i == 0 ? edges->items[0].a : edges->items[i - 1].b);
    spur.points = points;
    if (!home)
        home = hg_reader_home(r, (hg_edge){points[edges->count], points[edges->count]}, NULL);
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

static void take_features(hg_plan_reader *r, hg_layer *layer, void (*take)(hg_plan_reader *)) {
    r->layer = layer;
    for (size_t i = 0; r->ok && i < layer->features.count; i++) {
        r->feature = &layer->features.items[i];
        if (!r->feature->fault || take == take_unit)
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
                       void (*take)(hg_plan_reader *)) {
    hg_layer layer = {0};
    open_layer(r, &layer, name, kind);
    take_features(r, &layer, take);
    r->layer = NULL;
    hg_layer_free(&layer);
}

bool hg_stored_load(hg_inputs *inputs, hg_error *error) {
    hg_plan_reader r = {.inputs = inputs, .ok = true, .error = error};
    inputs->only_drawn = true;
    for (uint32_t i = 0; r.ok && i < inputs->unit_count; i++)
        r.ok = HG_POOL_ARRAY(&inputs->pool, inputs->units[i].stored, 1, error) &&
               hg_names_add(&r.units, inputs->units[i].id, i, error);
    take_layer(&r, "units", HG_POLYGONS, take_unit);
    take_layer(&r, "cutting_units", HG_POLYGONS, take_cutting_unit);
    take_layer(&r, "corridors", HG_POLYGONS, take_corridor);
    take_layer(&r, "unharvested", HG_POLYGONS, take_standing);
    take_layer(&r, "roads", HG_LINES, take_spur);
    open_layer(&r, &r.cableways, "cableways", HG_LINES);
    take_layer(&r, "landings", HG_POINTS, hg_reader_take_landing);
    take_features(&r, &r.cableways, hg_reader_take_line);
    take_layer(&r, "supports", HG_POINTS, hg_reader_take_support);
    for (size_t i = 0; r.ok && i < inputs->unit_count; i++)
        r.ok = hg_stored_choose_machines(inputs, inputs->units[i].stored, error);
    hg_layer_free(&r.cableways);
    hg_projection_free(&r.projection);
    hg_names_free(&r.units);
    return r.ok;
}
