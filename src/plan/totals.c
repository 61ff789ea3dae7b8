#include "plan/totals.h"

#include "config/machine.h"

#define FIELDS (hg_plan_schema[HG_LAYER_UNITS].fields)
#define FIELD_COUNT (hg_plan_schema[HG_LAYER_UNITS].field_count)

/* Replaces text, unless it is NULL, by a copy in the pool. */
static bool keep_text(hg_plan_totals *totals, const char **text, hg_error *error) {
    if (!*text) return true;
    *text = hg_pool_text(&totals->pool, *text, error);
    return *text != NULL;
}

static bool keep_row(hg_plan_totals *totals, hg_unit_row *row, hg_error *error) {
    row->shape = (hg_row_shape){0};
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        if (FIELDS[i].type != HG_TEXT_FIELD) continue;
        const char *text = hg_field_text(&FIELDS[i], row);
        if (!keep_text(totals, &text, error)) return false;
        hg_field_set_text(&FIELDS[i], row, text);
    }
    if (row->status > HG_UNIT_FAILED) row->status = HG_UNIT_FAILED;
    totals->failed += row->status == HG_UNIT_FAILED;
    return true;
}

static bool add_infeasible(hg_plan_totals *totals, hg_unit_totals *unit, hg_infeasible_item item,
                           hg_error *error) {
    if (!keep_text(totals, &item.landing_id, error)) return false;
    if (!keep_text(totals, &item.cableway_id, error)) return false;
    if (!keep_text(totals, &item.message, error)) return false;
    return HG_APPEND(&unit->infeasible, item, error);
}

static bool count_landings(hg_plan_totals *totals, hg_unit_totals *unit, const hg_plan *plan,
                           hg_error *error) {
    for (size_t i = 0; i < plan->landings.count; i++) {
        const hg_landing_row *landing = &plan->landings.items[i];
        hg_infeasible_item item = {landing->landing_id, landing->message, NULL};
        if (landing->status != HG_ROW_INFEASIBLE)
            unit->landings++;
        else if (!add_infeasible(totals, unit, item, error))
            return false;
    }
    return true;
}

static bool crosses_any(const hg_plan *plan, const hg_cableway_row *line) {
    for (size_t i = 0; i < plan->cableways.count; i++)
        if (hg_cableway_rows_cross(line, &plan->cableways.items[i])) return true;
    return false;
}

static bool count_lines(hg_plan_totals *totals, hg_unit_totals *unit, const hg_plan *plan,
                        hg_error *error) {
    for (size_t i = 0; i < plan->cableways.count; i++) {
        const hg_cableway_row *line = &plan->cableways.items[i];
        hg_infeasible_item item = {line->landing_id, line->message, line->cableway_id};
        unit->crossing_lines += crosses_any(plan, line);
        if (line->status != HG_ROW_INFEASIBLE)
            unit->cableways++;
        else if (!add_infeasible(totals, unit, item, error))
            return false;
    }
    return true;
}

static void add_ground(hg_unit_totals *unit, const hg_plan *plan) {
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

/* `unit` is NULL among the rows about the whole run. */
static bool add_note(hg_plan_totals *totals, hg_unit_totals *unit, const hg_warning_row *note,
                     hg_error *error) {
    if (!note->message) return true;
    hg_notes *notes = note->kind == HG_NOTE_ASSUMPTION ? &totals->assumptions : &totals->warnings;
    if (unit && note->unit_id) notes = note->kind == HG_NOTE_EDIT ? &unit->edits : &unit->warnings;
    hg_notes_add(notes, "%s", note->message);
    if (notes->failed) return HG_NO_MEMORY(error);
    return true;
}

bool hg_plan_totals_add(hg_plan_totals *totals, const hg_plan *plan, hg_error *error) {
    hg_unit_totals *unit = NULL;
    if (plan->units.count > 0) {
        if (!HG_APPEND(&totals->units, (hg_unit_totals){.row = plan->units.items[0]}, error))
            return false;
        unit = &totals->units.items[totals->units.count - 1];
        if (!keep_row(totals, &unit->row, error)) return false;
        if (!count_landings(totals, unit, plan, error)) return false;
        if (!count_lines(totals, unit, plan, error)) return false;
        add_ground(unit, plan);
    }
    for (size_t i = 0; i < plan->warnings.count; i++)
        if (!add_note(totals, unit, &plan->warnings.items[i], error)) return false;
    return true;
}

static void add_row(hg_unit_row *sum, const hg_unit_row *row) {
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        if (FIELDS[i].type == HG_TEXT_FIELD) continue;
        double total = hg_field_number(&FIELDS[i], sum) + hg_field_number(&FIELDS[i], row);
        hg_field_set_number(&FIELDS[i], sum, FIELDS[i].flags & HG_NO_SUM ? NAN : total);
    }
}

hg_unit_totals hg_plan_totals_sum(const hg_plan_totals *totals) {
    hg_unit_totals sum = {.row = {.unit_id = "total"}};
    for (size_t i = 0; i < totals->units.count; i++) {
        const hg_unit_totals *unit = &totals->units.items[i];
        if (unit->row.status == HG_UNIT_FAILED) continue;
        add_row(&sum.row, &unit->row);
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
    hg_pool_free(&totals->pool);
    *totals = (hg_plan_totals){0};
}
