#include "plan/file.h"

/* The fields that every plan has come first, then the imperial ones, then those of `evaluate`. */
static void add_layer(hg_plan_writer *writer, const hg_layer_spec *layer) {
    hg_gpkg *gpkg = &writer->gpkg;
    const hg_field_spec *end = layer->fields + layer->field_count;
    hg_imperial_field imperial;
    hg_gpkg_add_layer(gpkg, layer->name, layer->geometry, layer->description);
    for (const hg_field_spec *field = layer->fields; field < end; field++)
        if (!(field->flags & HG_IF_EVALUATED)) hg_gpkg_add_field(gpkg, field->name, field->type);
    for (const hg_field_spec *field = layer->fields; field < end; field++)
        if (hg_measure_imperial_field(writer->setup.measure, field->name, &imperial))
            hg_gpkg_add_field(gpkg, imperial.name, field->type);
    if (!writer->setup.evaluated) return;
    for (const hg_field_spec *field = layer->fields; field < end; field++)
        if (field->flags & HG_IF_EVALUATED) hg_gpkg_add_field(gpkg, field->name, field->type);
}

/* Whether a field of the source's units, whose name the new layer has too, is the program's. */
static bool is_own_field(const char *name, const void *user) {
    const hg_plan_setup *setup = user;
    return hg_format_has_field(setup->format, HG_LAYER_UNITS, name);
}

bool hg_plan_writer_create(hg_plan_writer *writer, hg_plan_setup setup, hg_error *error) {
    writer->setup = setup;
    writer->gpkg.model = setup.evaluated;
    hg_gpkg_create(&writer->gpkg, setup.frame);
    for (hg_layer_id id = 0; id < HG_LAYER_COUNT; id++) {
        bool is_new = setup.evaluated && !hg_format_has_layer(setup.format, id);
        if (is_new) hg_gpkg_make_way(&writer->gpkg, hg_plan_schema[id].name);
        add_layer(writer, &hg_plan_schema[id]);
        if (is_new) hg_styles_add(&writer->gpkg);
        if (id == HG_LAYER_UNITS)
            hg_gpkg_add_source_fields(&writer->gpkg, setup.source,
                                      setup.source_is_plan ? is_own_field : NULL, &setup);
    }
    hg_styles_write(&writer->gpkg, "");
    return hg_gpkg_check(&writer->gpkg, error);
}

static void set_text(hg_plan_writer *writer, const char *field, const char *text) {
    hg_measure measure = writer->setup.measure;
    hg_imperial_field imperial;
    hg_gpkg_set_text(&writer->gpkg, field, text);
    if (!text || !hg_measure_imperial_field(measure, field, &imperial)) return;
    hg_text words = {0};
    measure.wording = &writer->wording;
    hg_reword(&words, measure, text);
    hg_gpkg_set_text(&writer->gpkg, imperial.name, hg_text_get(&words));
    writer->wording.failed |= words.failed;
    hg_text_free(&words);
}

static void set_field(hg_plan_writer *writer, const hg_field_spec *field, const void *row) {
    hg_gpkg *gpkg = &writer->gpkg;
    if ((field->flags & HG_IF_EVALUATED) && !writer->setup.evaluated) return;
    if (field->type == HG_TEXT_FIELD) {
        set_text(writer, field->name, hg_field_text(field, row));
        return;
    }
    double number = hg_field_number(field, row);
    hg_imperial_field imperial;
    hg_gpkg_set_number(gpkg, field->name, number);
    if (hg_measure_imperial_field(writer->setup.measure, field->name, &imperial))
        hg_gpkg_set_number(gpkg, imperial.name, number * imperial.factor);
}

static void write_row(hg_plan_writer *writer, hg_layer_id id, const void *row,
                      hg_unit_source source) {
    const hg_layer_spec *layer = &hg_plan_schema[id];
    hg_gpkg_begin_row(&writer->gpkg, layer->name);
    if (id == HG_LAYER_UNITS) {
        if (writer->setup.source_is_plan)
            hg_gpkg_copy_fields(&writer->gpkg, source.features[0]);
        else
            hg_gpkg_set_source(&writer->gpkg, source.features, source.count);
    }
    for (size_t i = 0; i < layer->field_count; i++)
        set_field(writer, &layer->fields[i], row);
    if (layer->geometry != HG_NO_GEOMETRY) {
        const hg_row_shape *shape = row;
        hg_gpkg_set_coordinates(&writer->gpkg, shape->points, shape->point_count);
        hg_gpkg_set_polygons(&writer->gpkg, shape->outline);
    }
    hg_gpkg_end_row(&writer->gpkg);
}

bool hg_plan_write(hg_plan_writer *writer, const hg_plan *plan, hg_unit_source source,
                   hg_error *error) {
    if (!hg_plan_check(plan, error)) return false;
    if (writer->setup.measure.imperial) hg_plan_spare_names(plan, &writer->wording);
    for (hg_layer_id id = 0; id < HG_LAYER_COUNT; id++)
        for (size_t i = 0; i < plan->layers[id].count; i++)
            write_row(writer, id, hg_plan_row(plan, id, i), source);
    return writer->wording.failed ? HG_NO_MEMORY(error) : hg_gpkg_check(&writer->gpkg, error);
}

/* The seal is the last that is written, so that `run` is also dated after every other layer. */
bool hg_plan_writer_publish(hg_plan_writer *writer, hg_error *error) {
    for (hg_layer_id id = 0; id < HG_LAYER_COUNT; id++)
        hg_gpkg_settle_times(&writer->gpkg, hg_plan_schema[id].name);
    if (!hg_gpkg_check(&writer->gpkg, error)) return false;
    hg_text seal = {0};
    hg_seal_take(writer->gpkg.dataset, &seal);
    write_row(writer, HG_LAYER_RUN, &(hg_fact_row){HG_SEAL_KEY, hg_text_get(&seal)},
              (hg_unit_source){0});
    bool is_whole = !seal.failed;
    hg_text_free(&seal);
    if (!is_whole) return HG_NO_MEMORY(error);
    return hg_gpkg_publish(&writer->gpkg, error);
}

void hg_plan_writer_free(hg_plan_writer *writer) {
    hg_gpkg_free(&writer->gpkg);
    hg_wording_free(&writer->wording);
}
