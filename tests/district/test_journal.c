#include "support.h"

#include "district/journal.h"

static const hg_point ENDS[] = {{0.1, -0.0}, {1e7 / 3, 2}};

/* Gives each layer a null row, and one with a value of its own in every field. */
static void fill(hg_plan *plan) {
    for (hg_layer_id id = 0; id < HG_LAYER_MACHINES; id++) {
        const hg_layer_spec *layer = &hg_plan_schema[id];
        if (id != HG_LAYER_UNITS) hg_plan_add(plan, id);
        void *row = hg_plan_add(plan, id);
        for (size_t i = 0; i < layer->field_count; i++) {
            const hg_field_spec *field = &layer->fields[i];
            if (field->type == HG_TEXT_FIELD)
                hg_field_set_text(field, row, field->words ? field->words[1] : field->name);
            else
                hg_field_set_number(field, row, (double)i / 7);
        }
    }
    plan->cableways.items[1].shape = hg_plan_shape_of(plan, ENDS, 2);
    plan->cableways.items[1].span_m = -0.0;
    plan->cableways.items[1].message = "007";
}

static void assert_same_row(const hg_layer_spec *layer, const void *a, const void *b) {
    for (const hg_field_spec *field = layer->fields; field < layer->fields + layer->field_count;
         field++)
        if (field->type != HG_TEXT_FIELD) {
            double numbers[] = {hg_field_number(field, a), hg_field_number(field, b)};
            assert_memory_equal(&numbers[0], &numbers[1], sizeof(double));
        } else if (hg_field_text(field, a)) {
            assert_true(hg_id_same(hg_field_text(field, a), hg_field_text(field, b)));
        } else {
            assert_null(hg_field_text(field, b));
        }
}

static void every_field_comes_back_to_the_bit(void **state) {
    hg_plan plan = {.unit_m = 1}, back = {0};
    hg_journal journal = {0};
    hg_error error;
    (void)state;
    fill(&plan);
    require(hg_journal_open(&journal, "/vsimem/plan.gpkg", 2, 2, true, &error));
    require(hg_journal_restart(&journal, "it's a run", &error));
    require(hg_journal_add(&journal, (hg_group){(uint32_t[]){1}, 1}, &plan, 0, true, &error));
    assert_false(hg_journal_has(&journal, 0));
    require(hg_journal_read(&journal, 1, &back, &error));
    for (hg_layer_id id = 0; id < HG_LAYER_COUNT; id++) {
        assert_int_equal(back.layers[id].count, plan.layers[id].count);
        for (size_t i = 0; i < plan.layers[id].count; i++)
            assert_same_row(&hg_plan_schema[id], hg_plan_row(&plan, id, i),
                            hg_plan_row(&back, id, i));
    }
    assert_int_equal(back.cableways.items[0].shape.point_count, 0);
    assert_int_equal(back.cableways.items[1].shape.point_count, 2);
    assert_memory_equal(back.cableways.items[1].shape.points, ENDS, sizeof ENDS);
    hg_journal_close(&journal, false);
    hg_plan_free(&back);
    hg_plan_free(&plan);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_field_comes_back_to_the_bit)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
