/* Which of the input's units each unit of a stored plan is. An id alone does not tell: by default
 * it is the feature's number, which editors change at will. */
#include "evaluate/stored_reader.h"

static const double SAME_BOX_M = 0.1;

static bool has_same_outline(const hg_feature *a, const hg_feature *b) {
    return fabs(a->area_m2 - b->area_m2) <= HG_SAME_AREA_M2 &&
           fabs(a->box.left - b->box.left) + fabs(a->box.bottom - b->box.bottom) <= SAME_BOX_M &&
           fabs(a->box.right - b->box.right) + fabs(a->box.top - b->box.top) <= SAME_BOX_M;
}

/* The share of their joint ground that both cover; 0 unless that is most of the smaller one. */
static double likeness(hg_plan_reader *r, const hg_unit *unit) {
    const hg_feature *a = r->feature, *b = unit->feature;
    if (a->fault || b->fault || !hg_box_meets(a->box, b->box)) return 0;
    hg_bench bench;
    r->ok = r->ok && hg_bench_start(&bench, r->error);
    if (!r->ok) return 0;
    const hg_shape *shared =
        hg_shape_intersection(&bench, hg_shape_read(&bench, a->wkb), hg_shape_read(&bench, b->wkb));
    double shared_m2 = hg_shape_area(&bench, shared);
    hg_bench_free(&bench);
    if (shared_m2 <= hg_min(a->area_m2, b->area_m2) / 2) return 0;
    return shared_m2 / (a->area_m2 + b->area_m2 - shared_m2);
}

static void read_accounts(hg_plan_reader *r, hg_stored_unit *stored) {
    hg_accounts *accounts = &stored->accounts;
    accounts->area_m2 = hg_reader_number(r, "harvested_ha") * HG_HECTARE_M2;
    accounts->volume_m3 = hg_reader_number(r, "volume_m3");
    accounts->revenue = hg_reader_number(r, "revenue");
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++)
        accounts->costs[kind] = hg_reader_number(r, hg_cost_names[kind]);
    stored->has_accounts = !isnan(hg_accounts_net_value(accounts));
}

static void pair(hg_plan_reader *r, const char *id, const hg_unit *unit) {
    hg_inputs *inputs = r->inputs;
    unit->stored->id = id;
    read_accounts(r, unit->stored);
    r->ok = r->ok && hg_names_add(&r->units, id, (uint32_t)(unit - inputs->units), r->error);
    if (!r->feature->fault && !unit->feature->fault &&
        hg_reader_has_other_area(r, unit->feature->area_m2))
        hg_notes_add(&inputs->warnings,
                     "the outline of unit %s in %s is not that in %s, which is used", id,
                     inputs->options->values[HG_OPT_PLAN], inputs->unit_layer.name);
}

/* NULL if the feature at hand has none, or it is paired already. */
static const char *open_id(hg_plan_reader *r) {
    const char *id = hg_reader_text(r, "unit_id");
    return id && hg_names_find(&r->units, id) == HG_NONE ? id : NULL;
}

static void pair_by_id(hg_plan_reader *r, const hg_names *input_ids) {
    const char *id = open_id(r);
    uint32_t index = id ? hg_names_find(input_ids, id) : HG_NONE;
    if (index == HG_NONE) return;
    const hg_unit *unit = &r->inputs->units[index];
    if (has_same_outline(r->feature, unit->feature)) pair(r, id, unit);
}

static void pair_by_outline(hg_plan_reader *r) {
    const char *id = open_id(r);
    const hg_unit *best = NULL;
    double most = 0;
    for (size_t i = 0; id && i < r->inputs->unit_count; i++) {
        const hg_unit *unit = &r->inputs->units[i];
        double own = unit->stored->id ? 0 : likeness(r, unit);
        if (own > most) {
            most = own;
            best = unit;
        }
    }
    if (best) pair(r, id, best);
}

/* A unit without a shape has only its id. */
static void pair_the_rest(hg_plan_reader *r, const hg_names *input_ids) {
    hg_inputs *inputs = r->inputs;
    const char *id = open_id(r);
    if (!id) return;
    uint32_t index = hg_names_find(input_ids, id);
    const hg_unit *unit = index == HG_NONE ? NULL : &inputs->units[index];
    if (unit && !unit->stored->id && (r->feature->fault || unit->feature->fault)) {
        pair(r, id, unit);
        return;
    }
    hg_notes_add(&inputs->warnings, "unit %s of %s is not among those of %s, and is left out", id,
                 inputs->options->values[HG_OPT_PLAN], inputs->unit_layer.name);
    r->ok = hg_names_add(&r->units, id, (uint32_t)inputs->unit_count, r->error);
}

/* A feature's number is no name, so such a unit keeps the id that the planner knows it by. */
static void settle_id(hg_plan_reader *r, uint32_t index) {
    hg_inputs *inputs = r->inputs;
    const char *const *given = inputs->options->values;
    hg_unit *unit = &inputs->units[index];
    if (!given[HG_OPT_ID_FIELD] && !given[HG_OPT_GROUP_BY]) {
        if (unit->stored->id) {
            unit->id = unit->stored->id;
            return;
        }
        while (unit->id && hg_names_find(&r->units, unit->id) != HG_NONE)
            unit->id = hg_pool_format(&inputs->pool, r->error, "%s_", unit->id);
    }
    r->ok = r->ok && unit->id;
    if (r->ok && hg_names_find(&r->units, unit->id) == HG_NONE)
        r->ok = hg_names_add(&r->units, unit->id, index, r->error);
}

void hg_reader_take_units(hg_plan_reader *r, hg_layer *layer) {
    hg_inputs *inputs = r->inputs;
    const hg_feature *first = layer->features.items, *end = first + layer->features.count;
    hg_names input_ids = {0};
    for (uint32_t i = 0; r->ok && i < inputs->unit_count; i++)
        r->ok = hg_names_add(&input_ids, inputs->units[i].id, i, r->error);
    r->layer = layer;
    for (r->feature = first; r->ok && r->feature < end; r->feature++)
        pair_by_id(r, &input_ids);
    for (r->feature = first; r->ok && r->feature < end; r->feature++)
        pair_by_outline(r);
    for (r->feature = first; r->ok && r->feature < end; r->feature++)
        pair_the_rest(r, &input_ids);
    hg_names_free(&input_ids);
    bool is_any_paired = false;
    for (uint32_t i = 0; r->ok && i < inputs->unit_count; i++) {
        is_any_paired = is_any_paired || inputs->units[i].stored->id;
        settle_id(r, i);
    }
    if (r->ok && !is_any_paired)
        r->ok = HG_REFUSE(r->error,
                          "no unit of %s lies where one of %s does; give the units that it was "
                          "planned on with --units, and check --where",
                          inputs->options->values[HG_OPT_PLAN], inputs->unit_layer.name);
}
