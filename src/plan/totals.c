#include "plan/totals.h"

static const hg_layer_spec *const UNITS = &hg_plan_schema[HG_LAYER_UNITS];

static hg_unit_row copy_row(hg_plan *store, hg_unit_row row) {
    row.shape = (hg_row_shape){0};
    for (const hg_field_spec *field = UNITS->fields; field < UNITS->fields + UNITS->field_count;
         field++)
        if (field->type == HG_TEXT_FIELD)
            hg_field_set_text(field, &row, hg_plan_text(store, hg_field_text(field, &row)));
    if (row.status > HG_UNIT_FAILED) row.status = HG_UNIT_FAILED;
    return row;
}

static void add_infeasible(hg_plan *store, hg_unit_totals *unit, const char *landing_id,
                           const char *message, const char *cableway_id) {
    hg_infeasible_item item = {hg_plan_text(store, landing_id), hg_plan_text(store, message),
                               hg_plan_text(store, cableway_id)};
    store->failed |= !HG_APPEND(&unit->infeasible, item, NULL);
}

static void add_layout(hg_plan *store, hg_unit_totals *unit, const hg_plan *plan) {
    for (size_t i = 0; i < plan->landings.count; i++) {
        const hg_landing_row *landing = &plan->landings.items[i];
        unit->landings += landing->status != HG_ROW_INFEASIBLE;
        if (landing->status == HG_ROW_INFEASIBLE)
            add_infeasible(store, unit, landing->landing_id, landing->message, NULL);
    }
    for (size_t i = 0; i < plan->cableways.count; i++) {
        const hg_cableway_row *line = &plan->cableways.items[i];
        unit->crossing_lines += line->crossings > 0;
        unit->cableways += line->status != HG_ROW_INFEASIBLE;
        if (line->status == HG_ROW_INFEASIBLE)
            add_infeasible(store, unit, line->landing_id, line->message, line->cableway_id);
    }

    for (size_t i = 0; i < plan->roads.count; i++) {
        unit->spur_m += plan->roads.items[i].length_m;
        unit->timber_credit += plan->roads.items[i].timber_credit;
    }
    for (size_t i = 0; i < plan->cutting_units.count; i++)
        if (hg_system_name_has(plan->cutting_units.items[i].system, HG_DRIVES))
            unit->skidded_ha += plan->cutting_units.items[i].area_ha;
    for (size_t i = 0; i < plan->unharvested.count; i++) {
        const hg_unharvested_row *left = &plan->unharvested.items[i];
        if (left->reason < HG_HARVESTED) unit->standing_ha[left->reason] += left->area_ha;
    }
}

bool hg_plan_totals_add(hg_plan_totals *totals, const hg_plan *plan, hg_error *error) {
    hg_unit_totals *unit = NULL;
    if (plan->units.count > 0) {
        if (!HG_APPEND(&totals->units, (hg_unit_totals){0}, error)) return false;
        unit = &totals->units.items[totals->units.count - 1];
        unit->row = copy_row(&totals->store, plan->units.items[0]);
        totals->failed += unit->row.status == HG_UNIT_FAILED;
        add_layout(&totals->store, unit, plan);
    }
    for (size_t i = 0; i < plan->warnings.count; i++) {
        const hg_warning_row *row = &plan->warnings.items[i];
        hg_notes *notes =
            row->kind == HG_NOTE_ASSUMPTION ? &totals->assumptions : &totals->warnings;
        if (unit && row->unit_id)
            notes = row->kind == HG_NOTE_EDIT ? &unit->edits : &unit->warnings;
        if (row->message) hg_notes_add(notes, "%s", row->message);
        if (notes->failed) return HG_NO_MEMORY(error);
    }
    return hg_plan_check(&totals->store, error);
}

void hg_unit_row_add(hg_unit_row *sum, const hg_unit_row *row) {
    for (const hg_field_spec *field = UNITS->fields; field < UNITS->fields + UNITS->field_count;
         field++) {
        if (field->type == HG_TEXT_FIELD) continue;
        double total = hg_field_number(field, sum) + hg_field_number(field, row);
        hg_field_set_number(field, sum, field->flags & HG_NO_SUM ? NAN : total);
    }
}

hg_unit_totals hg_plan_totals_sum(const hg_plan_totals *totals) {
    hg_unit_totals sum = {.row = {.unit_id = "total"}};
    for (size_t i = 0; i < totals->units.count; i++) {
        const hg_unit_totals *unit = &totals->units.items[i];
        if (unit->row.status == HG_UNIT_FAILED) continue;
        hg_unit_row_add(&sum.row, &unit->row);
        for (size_t fate = 0; fate < HG_HARVESTED; fate++)
            sum.standing_ha[fate] += unit->standing_ha[fate];
        sum.landings += unit->landings;
        sum.cableways += unit->cableways;
        sum.crossing_lines += unit->crossing_lines;
        sum.skidded_ha += unit->skidded_ha;
        sum.spur_m += unit->spur_m;
        sum.timber_credit += unit->timber_credit;
    }
    hg_accounts accounts = hg_unit_row_accounts(&sum.row);
    hg_unit_row_set_accounts(&sum.row, &accounts, sum.row.bound); /* for the net value and gap */
    return sum;
}

void hg_plan_totals_free(hg_plan_totals *totals) {
    for (size_t i = 0; i < totals->units.count; i++) {
        free(totals->units.items[i].infeasible.items);
        hg_notes_free(&totals->units.items[i].warnings);
        hg_notes_free(&totals->units.items[i].edits);
    }
    free(totals->units.items);
    hg_notes_free(&totals->assumptions);
    hg_notes_free(&totals->warnings);
    hg_plan_free(&totals->store);
    *totals = (hg_plan_totals){0};
}
