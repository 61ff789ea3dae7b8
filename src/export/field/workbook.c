/* The accounts and the lists of a plan, a sheet for each layer, under the names of its fields. */
#include "export/field/field.h"

#include <string.h>

static bool is_shown(const hg_export *e, const hg_field_spec *field) {
    if (hg_word_starts(field->name, "checked_")) return false;
    return !(field->flags & HG_IF_EVALUATED) || hg_plan_fact(&e->file->plan, "option.plan");
}

/* An imperial one takes the place of its field. */
static hg_imperial_field column_of(const hg_export *e, const hg_field_spec *field) {
    hg_imperial_field column = {.factor = 1};
    if (field->type == HG_TEXT_FIELD ||
        !hg_measure_imperial_field(e->measure, field->name, &column))
        memcpy(column.name, field->name, strlen(field->name) + 1);
    return column;
}

static void add_row(hg_export *e, hg_layer_id layer, const void *row) {
    const hg_layer_spec *spec = &hg_plan_schema[layer];
    hg_outlet_begin_row(&e->outlet);
    for (const hg_field_spec *field = spec->fields; field < spec->fields + spec->field_count;
         field++) {
        hg_imperial_field column = column_of(e, field);
        if (!is_shown(e, field)) continue;
        if (field->type != HG_TEXT_FIELD) {
            hg_outlet_set_number(&e->outlet, column.name,
                                 hg_field_number(field, row) * column.factor);
        } else if (hg_field_text(field, row)) {
            hg_text_clear(&e->words);
            hg_field_show(&e->words, e->measure, field, row);
            hg_outlet_set_text(&e->outlet, column.name, hg_text_get(&e->words));
        }
    }
    hg_outlet_end_row(&e->outlet);
}

static void add_sheet(hg_export *e, const hg_plan *rows, hg_layer_id layer) {
    const hg_layer_spec *spec = &hg_plan_schema[layer];
    if (rows->layers[layer].count == 0) return;
    hg_outlet_add_sheet(&e->outlet, spec->name);
    for (size_t i = 0; i < spec->field_count; i++)
        if (is_shown(e, &spec->fields[i]))
            hg_outlet_add_column(&e->outlet, column_of(e, &spec->fields[i]).name,
                                 spec->fields[i].type == HG_TEXT_FIELD);
    for (size_t i = 0; i < rows->layers[layer].count; i++)
        add_row(e, layer, hg_plan_row(rows, layer, i));
}

static void borrow_all(hg_plan *rows, const hg_plan *from, hg_layer_id layer) {
    for (size_t i = 0; i < from->layers[layer].count; i++)
        hg_plan_borrow(rows, layer, hg_plan_row(from, layer, i));
}

/* What a scene lacks. A sale is there only if all its units are. */
static void gather(hg_export *e, hg_plan *rows) {
    static const char *const FACTS[] = {"currency", "prices", "program_version"};
    const hg_plan_file *file = e->file;
    if (hg_plan_alarm(file))
        hg_plan_add_warning(rows)->message = hg_tr(e->measure, hg_plan_alarm(file));
    borrow_all(rows, &file->plan, HG_LAYER_WARNINGS);
    for (size_t i = 0; i < file->chosen.count; i++) {
        borrow_all(rows, &file->units.items[file->chosen.items[i]], HG_LAYER_SHARES);
        borrow_all(rows, &file->units.items[file->chosen.items[i]], HG_LAYER_WARNINGS);
    }
    for (size_t i = 0; i < file->sales.count; i++)
        if (file->sales.items[i].chosen == file->sales.items[i].units.count)
            hg_plan_borrow(rows, HG_LAYER_SALES, file->sales.items[i].row);
    for (size_t i = 0; i < HG_COUNT(FACTS); i++)
        hg_plan_set_fact(rows, FACTS[i], hg_plan_fact(&file->plan, FACTS[i]));
}

void hg_export_add_workbook(hg_export *e) {
    static const hg_layer_id SHEETS[] = {
        HG_LAYER_UNITS,    HG_LAYER_SALES,       HG_LAYER_CUTTING_UNITS,
        HG_LAYER_LANDINGS, HG_LAYER_CABLEWAYS,   HG_LAYER_ROADS,
        HG_LAYER_ANCHORS,  HG_LAYER_UNHARVESTED, HG_LAYER_SHARES,
        HG_LAYER_WARNINGS, HG_LAYER_RUN};
    hg_plan *rows = &e->scene.rows;
    gather(e, rows);
    e->words.failed |= rows->failed;
    for (size_t i = 0; i < HG_COUNT(SHEETS); i++)
        add_sheet(e, rows, SHEETS[i]);
}
