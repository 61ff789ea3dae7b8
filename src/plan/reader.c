#include "plan/file.h"

#include <string.h>

/* No figure of a plan is as large, and sums of smaller ones cannot overflow. */
static const double MAX_FIGURE = 1e15;

typedef enum {
    EXACT,   /* to be written again */
    BOUNDED, /* to be shown: a number that is too large is null */
    TYPED    /* as an input: text is trimmed, and a number may be given as text */
} value_reading;

/* Adds a row with the feature's values and no shape. NULL after a failure. */
static void *read_row(hg_plan *plan, hg_layer_id id, hg_layer *layer, const hg_feature *feature,
                      value_reading reading, hg_error *error) {
    const hg_layer_spec *spec = &hg_plan_schema[id];
    void *row = hg_plan_add(plan, id);
    for (const hg_field_spec *field = spec->fields; field < spec->fields + spec->field_count;
         field++) {
        if (field->type == HG_TEXT_FIELD) {
            const char *text = hg_record_text(feature, field->name);
            if (reading == TYPED && !hg_layer_text_in(layer, feature, field->name, &text, error))
                return NULL;
            hg_plan_set_text(plan, id, field, text);
            continue;
        }
        double number = hg_record_number(feature, field->name);
        if (reading != EXACT && fabs(number) >= MAX_FIGURE) number = NAN;
        if (reading == TYPED && (field->flags & HG_READ_BACK))
            if (!hg_layer_number(layer, feature, hg_layer_field(layer, field->name), -MAX_FIGURE,
                                 MAX_FIGURE, &number, error))
                return NULL;
        hg_field_set_number(field, row, number);
    }
    return hg_plan_check(plan, error) ? row : NULL;
}

/* `polygon_kind` is how a layer of polygons is opened. */
static bool open_layer(hg_layer *layer, const char *path, hg_layer_id id,
                       hg_layer_kind polygon_kind, hg_pool *pool, hg_error *error) {
    const hg_layer_kind kinds[] = {[HG_NO_GEOMETRY] = HG_ROWS,
                                   [HG_POINT] = HG_POINTS,
                                   [HG_LINE_STRING] = HG_LINES,
                                   [HG_MULTIPOLYGON] = polygon_kind};
    const char *name =
        hg_pool_format(pool, error, "%s|layername=%s", path, hg_plan_schema[id].name);
    if (!name) return false;
    return hg_layer_open(layer, name, kinds[hg_plan_schema[id].geometry], error);
}

bool hg_plan_cursor_open(hg_plan_cursor *cursor, const char *path, hg_layer_id id,
                         hg_error *error) {
    cursor->id = id;
    if (!open_layer(&cursor->layer, path, id, HG_POLYGONS, &cursor->pool, error)) return false;
    return hg_record_next(&cursor->layer, &cursor->next, error);
}

const char *hg_plan_cursor_unit(const hg_plan_cursor *cursor) {
    return cursor->next.record ? hg_record_text(&cursor->next, "unit_id") : NULL;
}

/* A sale's row goes with the first of its units. */
static bool is_next_of(const hg_plan_cursor *cursor, const hg_plan *plan) {
    if (cursor->id == HG_LAYER_SALES)
        return plan->units.count > 0 &&
               hg_id_same(hg_record_text(&cursor->next, "sale_id"), plan->units.items->sale_id);
    const char *unit_id = hg_plan_cursor_unit(cursor);
    return unit_id == plan->unit_id || hg_id_same(unit_id, plan->unit_id);
}

bool hg_plan_cursor_read(hg_plan_cursor *cursor, hg_plan *plan, hg_error *error) {
    while (cursor->next.record) {
        if (!is_next_of(cursor, plan)) break;
        hg_row_shape *shape =
            read_row(plan, cursor->id, &cursor->layer, &cursor->next, EXACT, error);
        if (!shape) return false;
        if (hg_plan_schema[cursor->id].geometry != HG_NO_GEOMETRY &&
            !hg_record_take_geometry(&cursor->next, &plan->pool, &shape->points,
                                     &shape->point_count, &shape->outline, error))
            return false;
        hg_record_free(&cursor->taken);
        cursor->taken = cursor->next;
        if (!hg_record_next(&cursor->layer, &cursor->next, error)) return false;
    }
    return true;
}

void hg_plan_cursor_free(hg_plan_cursor *cursor) {
    hg_record_free(&cursor->next);
    hg_record_free(&cursor->taken);
    hg_layer_free(&cursor->layer);
    hg_pool_free(&cursor->pool);
}

bool hg_plan_read_table(hg_plan *plan, const char *path, hg_layer_id id, hg_error *error) {
    hg_plan_cursor cursor = {0};
    bool is_read = hg_plan_cursor_open(&cursor, path, id, error);
    if (is_read) is_read = hg_plan_cursor_read(&cursor, plan, error);
    hg_plan_cursor_free(&cursor);
    return is_read;
}

static bool project_layer(hg_plan_file *file, hg_layer_id id, const hg_crs *crs, hg_notes *warnings,
                          hg_error *error) {
    hg_layer *layer = &file->layers[id];
    if (!hg_projection_open(&file->projections[id], crs, &file->frame, layer->name, warnings,
                            error))
        return false;
    return hg_layer_project(layer, &file->projections[id], error);
}

static bool read_feature(hg_plan_file *file, hg_plan *plan, hg_layer_id id,
                         const hg_feature *feature, value_reading reading, hg_error *error) {
    hg_row_shape *shape = read_row(plan, id, &file->layers[id], feature, reading, error);
    if (!shape) return false;
    if (hg_plan_schema[id].geometry != HG_NO_GEOMETRY) shape->feature = feature;
    return true;
}

static bool read_edited_layer(hg_plan_file *file, hg_layer_id id, hg_notes *warnings,
                              hg_error *error) {
    hg_layer *layer = &file->layers[id];
    if (!open_layer(layer, file->path, id, HG_POLYGONS, &file->plan.pool, error)) return false;
    if (!hg_layer_read(layer, NULL, HG_NO_BOX, error)) return false;
    /* A plan without a system is in the plane that its inputs were in. */
    bool is_placed = file->frame.crs && layer->crs;
    if (!project_layer(file, id, is_placed ? layer->crs : file->frame.crs, warnings, error))
        return false;
    for (size_t i = 0; i < layer->features.count; i++)
        if (!read_feature(file, &file->plan, id, &layer->features.items[i], TYPED, error))
            return false;
    return true;
}

bool hg_plan_read_edited(hg_plan_file *file, const char *path, const hg_frame *frame,
                         hg_notes *warnings, hg_error *error) {
    static const hg_layer_id EDITABLE[] = {
        HG_LAYER_UNITS, HG_LAYER_CUTTING_UNITS, HG_LAYER_CORRIDORS, HG_LAYER_UNHARVESTED,
        HG_LAYER_ROADS, HG_LAYER_CABLEWAYS,     HG_LAYER_LANDINGS,  HG_LAYER_SUPPORTS};
    *file = (hg_plan_file){.path = path, .frame = *frame, .plan = {.unit_m = frame->unit_m}};
    for (size_t i = 0; i < HG_COUNT(EDITABLE); i++)
        if (!read_edited_layer(file, EDITABLE[i], warnings, error)) return false;
    return true;
}

/* Takes the frame from the layer `units`, and starts a plan for each of its features. */
static bool list_units(hg_plan_file *file, hg_error *error) {
    const hg_layer *layer = &file->layers[HG_LAYER_UNITS];
    file->frame = (hg_frame){.crs = layer->crs, .unit_m = hg_crs_unit_m(layer->crs)};
    file->plan.unit_m = file->frame.unit_m;
    if (isnan(file->frame.unit_m))
        return HG_REFUSE(error, "%s was changed to degrees; give the plan as it was written",
                         file->path);
    if (layer->features.count == 0)
        return file->where ? HG_REFUSE(error, "%s has no unit that meets --where \"%s\"; loosen it",
                                       file->path, file->where)
                           : HG_REFUSE(error, "%s has no units; make it again", file->path);
    hg_frame_place(&file->frame, hg_box_middle(hg_layer_extent(layer)));
    for (uint32_t i = 0; i < layer->features.count; i++) {
        const hg_feature *feature = &layer->features.items[i];
        hg_plan unit = {.unit_m = file->frame.unit_m,
                        .unit_id = hg_record_text(feature, "unit_id")};
        if (!unit.unit_id || hg_names_find(&file->unit_ids, unit.unit_id) != HG_NONE)
            return HG_REFUSE(error, "%s: feature %lld has no unit_id of its own; delete it",
                             layer->name, feature->id);
        if (!HG_APPEND(&file->units, unit, error)) return false;
        if (!hg_names_add(&file->unit_ids, unit.unit_id, i, error)) return false;
    }
    return true;
}

/* Adds a feature to its unit, or a table's row without a unit to the whole plan. */
static bool hand_out(hg_plan_file *file, hg_layer_id id, const hg_feature *feature,
                     hg_error *error) {
    const char *unit_id = hg_record_text(feature, "unit_id");
    uint32_t index = unit_id ? hg_names_find(&file->unit_ids, unit_id) : HG_NONE;
    if (index != HG_NONE)
        return read_feature(file, &file->units.items[index], id, feature, BOUNDED, error);
    if (id == HG_LAYER_PROFILES || (unit_id && file->where)) return true;
    if (!unit_id && hg_plan_schema[id].geometry == HG_NO_GEOMETRY)
        return read_feature(file, &file->plan, id, feature, BOUNDED, error);
    return HG_REFUSE(error,
                     "%s: feature %lld belongs to no unit of the plan; run 'harvest-gis "
                     "evaluate' on an edited plan first",
                     file->layers[id].name, feature->id);
}

/* Keeps no record, as `profiles` may have millions. */
static bool hand_out_table(hg_plan_file *file, hg_layer_id id, hg_error *error) {
    for (;;) {
        hg_feature feature;
        bool is_read = hg_record_next(&file->layers[id], &feature, error);
        if (!feature.record) return is_read;
        if (is_read) is_read = hand_out(file, id, &feature, error);
        hg_record_free(&feature);
        if (!is_read) return false;
    }
}

static bool hand_out_layer(hg_plan_file *file, hg_layer_id id, hg_error *error) {
    hg_layer *layer = &file->layers[id];
    if (!open_layer(layer, file->path, id, HG_LINES_OR_POLYGONS, &file->plan.pool, error))
        return false;
    if (!file->edited_layer && hg_record_is_newer(layer, hg_plan_schema[HG_LAYER_RUN].name))
        file->edited_layer = hg_plan_schema[id].name;
    if (hg_plan_schema[id].geometry == HG_NO_GEOMETRY) return hand_out_table(file, id, error);
    if (!hg_layer_read(layer, id == HG_LAYER_UNITS ? file->where : NULL, HG_NO_BOX, error))
        return false;
    if (id == HG_LAYER_UNITS && !list_units(file, error)) return false;
    hg_notes ignored = {0};
    bool is_projected = project_layer(file, id, layer->crs, &ignored, error);
    hg_notes_free(&ignored);
    if (!is_projected) return false;
    for (size_t i = 0; i < layer->features.count; i++)
        if (!hand_out(file, id, &layer->features.items[i], error)) return false;
    return true;
}

static int by_line_and_distance(const void *a, const void *b) {
    const hg_profile_point_row *first = a, *second = b;
    int order = strcmp(first->cableway_id ? first->cableway_id : "",
                       second->cableway_id ? second->cableway_id : "");
    return order != 0 ? order : HG_ORDER(first->distance_m, second->distance_m);
}

bool hg_plan_read_units(hg_plan_file *file, const char *path, const char *where, hg_error *error) {
    *file = (hg_plan_file){.path = path, .where = where};
    for (hg_layer_id id = 0; id < HG_LAYER_COUNT; id++)
        if (!hand_out_layer(file, id, error)) return false;
    for (size_t i = 0; i < file->units.count; i++) {
        hg_plan *unit = &file->units.items[i];
        HG_TRIM(&unit->profiles);
        hg_sort(unit->profiles.items, unit->profiles.count, sizeof *unit->profiles.items,
                by_line_and_distance);
        if (!hg_plan_check_consistency(unit, &file->plan, error))
            return HG_REFUSE(error, "%s, unit %s: %s", path, unit->unit_id, error->message);
    }
    return true;
}

void hg_plan_file_free(hg_plan_file *file) {
    for (size_t i = 0; i < file->units.count; i++)
        hg_plan_free(&file->units.items[i]);
    free(file->units.items);
    hg_names_free(&file->unit_ids);
    for (hg_layer_id id = 0; id < HG_LAYER_COUNT; id++) {
        hg_projection_free(&file->projections[id]);
        hg_layer_free(&file->layers[id]);
    }
    hg_plan_free(&file->plan);
    *file = (hg_plan_file){0};
}
