#include "plan/reading.h"

#include "base/file.h"

/* No figure of a plan is as large, and sums of smaller ones cannot overflow. */
static const double MAX_FIGURE = 1e15;

/* Adds a row with the feature's values and no shape. NULL after a failure. */
static void *read_row(hg_plan *plan, hg_plan_format format, hg_layer_id id, hg_layer *layer,
                      const hg_feature *feature, hg_value_reading reading, hg_error *error) {
    const hg_layer_spec *spec = &hg_plan_schema[id];
    void *row = hg_plan_add(plan, id);
    for (const hg_field_spec *field = spec->fields; field < spec->fields + spec->field_count;
         field++) {
        if (!hg_format_has_field(format, id, field->name)) continue;
        if (field->type == HG_TEXT_FIELD) {
            const char *text = hg_record_text(feature, field->name);
            if (reading == HG_READ_TYPED &&
                !hg_layer_text_in(layer, feature, field->name, &text, error))
                return NULL;
            hg_plan_set_text(plan, id, field, text);
            continue;
        }
        double number = hg_record_number(feature, field->name);
        if (reading != HG_READ_EXACT && fabs(number) >= MAX_FIGURE) number = NAN;
        if (reading == HG_READ_TYPED && (field->flags & HG_READ_BACK))
            if (!hg_layer_number(layer, feature, hg_layer_field(layer, field->name), -MAX_FIGURE,
                                 MAX_FIGURE, &number, error))
                return NULL;
        hg_field_set_number(field, row, number);
    }
    return hg_plan_check(plan, error) ? row : NULL;
}

bool hg_plan_open_layer(hg_layer *layer, const char *path, hg_layer_id id,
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

bool hg_plan_cursor_open(hg_plan_cursor *cursor, const char *path, hg_plan_format format,
                         hg_layer_id id, hg_error *error) {
    cursor->format = format;
    cursor->id = id;
    if (!hg_format_has_layer(format, id)) return true;
    if (!hg_plan_open_layer(&cursor->layer, path, id, HG_POLYGONS, &cursor->pool, error))
        return false;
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
        hg_row_shape *shape = read_row(plan, cursor->format, cursor->id, &cursor->layer,
                                       &cursor->next, HG_READ_EXACT, error);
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

/* These tables are alike in every format. */
static bool read_table(hg_plan *plan, const char *path, hg_layer_id id, hg_error *error) {
    hg_plan_cursor cursor = {0};
    bool is_read = hg_plan_cursor_open(&cursor, path, HG_OWN_FORMAT, id, error);
    if (is_read) is_read = hg_plan_cursor_read(&cursor, plan, error);
    hg_plan_cursor_free(&cursor);
    return is_read;
}

bool hg_plan_read_machines(hg_plan *plan, const char *path, hg_error *error) {
    return read_table(plan, path, HG_LAYER_MACHINES, error);
}

/* The table may have been edited by hand. */
static const char *trimmed(hg_plan *plan, const char *text) {
    char *copy = hg_pool_text(&plan->pool, text ? text : "", NULL);
    plan->failed |= !copy;
    return copy ? hg_word_trim(copy) : "";
}

bool hg_plan_read_facts(hg_plan *plan, const char *path, hg_plan_format *format, hg_error *error) {
    *format = HG_NO_FORMAT;
    if (!hg_file_need(path, error)) return false;
    if (!read_table(plan, path, HG_LAYER_RUN, error))
        return HG_BLAME(error, "%s is not a plan", path);
    for (size_t i = 0; i < plan->run.count; i++)
        plan->run.items[i].key = trimmed(plan, plan->run.items[i].key);
    if (!hg_plan_check(plan, error)) return false;
    return hg_format_upgrade_facts(plan, path, format, error);
}

bool hg_plan_project_layer(hg_plan_file *file, hg_layer_id id, const hg_crs *crs,
                           hg_notes *warnings, hg_error *error) {
    hg_layer *layer = &file->layers[id];
    if (!hg_projection_open(&file->projections[id], crs, &file->frame, layer->name, warnings,
                            error))
        return false;
    return hg_layer_project(layer, &file->projections[id], error);
}

bool hg_plan_read_feature(hg_plan_file *file, hg_plan *plan, hg_layer_id id,
                          const hg_feature *feature, hg_value_reading reading, hg_error *error) {
    hg_row_shape *shape =
        read_row(plan, file->format, id, &file->layers[id], feature, reading, error);
    if (!shape) return false;
    if (hg_plan_schema[id].geometry != HG_NO_GEOMETRY) shape->feature = feature;
    return true;
}

static bool read_edited_layer(hg_plan_file *file, hg_layer_id id, hg_notes *warnings,
                              hg_error *error) {
    hg_layer *layer = &file->layers[id];
    if (!hg_format_has_layer(file->format, id)) return true;
    if (!hg_plan_open_layer(layer, file->path, id, HG_POLYGONS, &file->plan.pool, error))
        return false;
    while (hg_plan_schema[id].geometry == HG_NO_GEOMETRY) {
        hg_feature row;
        bool is_read = hg_record_next(layer, &row, error);
        if (!row.record) return is_read;
        if (is_read)
            is_read = hg_plan_read_feature(file, &file->plan, id, &row, HG_READ_TYPED, error);
        hg_record_free(&row);
        if (!is_read) return false;
    }
    if (!hg_layer_read(layer, NULL, HG_NO_BOX, error)) return false;
    /* A plan without a system is in the plane that its inputs were in. */
    bool is_placed = file->frame.crs && layer->crs;
    if (!hg_plan_project_layer(file, id, is_placed ? layer->crs : file->frame.crs, warnings, error))
        return false;
    for (size_t i = 0; i < layer->features.count; i++)
        if (!hg_plan_read_feature(file, &file->plan, id, &layer->features.items[i], HG_READ_TYPED,
                                  error))
            return false;
    return true;
}

bool hg_plan_read_edited(hg_plan_file *file, const char *path, const hg_frame *frame,
                         hg_notes *warnings, hg_error *error) {
    static const hg_layer_id EDITABLE[] = {
        HG_LAYER_UNITS,       HG_LAYER_CUTTING_UNITS, HG_LAYER_CORRIDORS,
        HG_LAYER_UNHARVESTED, HG_LAYER_ROADS,         HG_LAYER_CABLEWAYS,
        HG_LAYER_LANDINGS,    HG_LAYER_SUPPORTS,      HG_LAYER_ROAD_PROFILES};
    *file = (hg_plan_file){.path = path, .frame = *frame, .plan = {.unit_m = frame->unit_m}};
    if (!hg_plan_read_facts(&file->plan, path, &file->format, error)) return false;
    for (size_t i = 0; i < HG_COUNT(EDITABLE); i++)
        if (!read_edited_layer(file, EDITABLE[i], warnings, error)) return false;
    return true;
}

void hg_plan_file_free(hg_plan_file *file) {
    for (size_t i = 0; i < file->units.count; i++)
        hg_plan_free(&file->units.items[i]);
    free(file->units.items);
    for (size_t i = 0; i < file->sales.count; i++)
        free(file->sales.items[i].units.items);
    free(file->sales.items);
    free(file->chosen.items);
    hg_ledger_free(&file->ledger);
    for (hg_layer_id id = 0; id < HG_LAYER_COUNT; id++) {
        hg_projection_free(&file->projections[id]);
        hg_layer_free(&file->layers[id]);
    }
    hg_plan_free(&file->plan);
    *file = (hg_plan_file){0};
}
