#include "plan/totals.h"

#include "plan/sharing.h"

static const hg_layer_spec *const UNITS = &hg_plan_schema[HG_LAYER_UNITS];

/* Lets a copy of a row outlast its plan. */
static void keep_row(hg_plan *store, hg_layer_id layer, void *row) {
    const hg_layer_spec *spec = &hg_plan_schema[layer];
    *(hg_row_shape *)row = (hg_row_shape){0};
    for (const hg_field_spec *field = spec->fields; field < spec->fields + spec->field_count;
         field++)
        if (field->type == HG_TEXT_FIELD)
            hg_field_set_text(field, row, hg_plan_text(store, hg_field_text(field, row)));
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

    for (size_t i = 0; i < plan->roads.count; i++)
        unit->spur_m += plan->roads.items[i].length_m;
    for (size_t i = 0; i < plan->cutting_units.count; i++)
        if (hg_system_name_has(plan->cutting_units.items[i].system, HG_DRIVES))
            unit->skidded_ha += plan->cutting_units.items[i].area_ha;
    for (size_t i = 0; i < plan->unharvested.count; i++) {
        const hg_unharvested_row *left = &plan->unharvested.items[i];
        if (left->reason < HG_HARVESTED) unit->standing_ha[left->reason] += left->area_ha;
    }
}

/* A unit may use a road whose row comes with a later one. HG_NONE after a failure. */
static uint32_t find_road(hg_plan_totals *totals, const char *id, hg_error *error) {
    uint32_t road = hg_names_find(&totals->road_ids, id ? id : "");
    if (road != HG_NONE) return road;
    road = (uint32_t)totals->roads.count;
    id = hg_pool_text(&totals->store.pool, id ? id : "", error);
    if (!id || !HG_APPEND(&totals->roads, (hg_road_totals){0}, error)) return HG_NONE;
    return hg_names_add(&totals->road_ids, id, road, error) ? road : HG_NONE;
}

static bool add_roads(hg_plan_totals *totals, hg_unit_totals *unit, const hg_plan *plan,
                      hg_error *error) {
    for (size_t i = 0; i < plan->roads.count; i++) {
        uint32_t road = find_road(totals, plan->roads.items[i].road_id, error);
        if (road == HG_NONE) return false;
        totals->roads.items[road].timber_credit = plan->roads.items[i].timber_credit;
    }
    for (size_t i = 0; i < plan->shares.count; i++) {
        const hg_share_row *share = &plan->shares.items[i];
        if (share->kind != HG_ROAD_SHARE) continue;
        hg_road_use use = {find_road(totals, share->item_id, error), share->volume_m3};
        if (use.road == HG_NONE || !HG_APPEND(&unit->road_uses, use, error)) return false;
        totals->roads.items[use.road].volume_m3 += use.volume_m3;
    }
    return true;
}

static bool add_sale(hg_plan_totals *totals, hg_sale_totals sale, hg_error *error) {
    uint32_t place = (uint32_t)totals->sales.count;
    keep_row(&totals->store, HG_LAYER_SALES, &sale.row);
    if (!hg_plan_check(&totals->store, error)) return false;
    if (!HG_APPEND(&totals->sales, sale, error)) return false;
    return hg_names_add(&totals->sale_ids, sale.row.sale_id, place, error);
}

static bool add_unit(hg_plan_totals *totals, const hg_plan *plan, hg_error *error) {
    uint32_t place = (uint32_t)totals->units.count;
    if (!HG_APPEND(&totals->units, (hg_unit_totals){.row = plan->units.items[0]}, error))
        return false;
    hg_unit_totals *unit = &totals->units.items[place];
    keep_row(&totals->store, HG_LAYER_UNITS, &unit->row);
    if (unit->row.status > HG_UNIT_FAILED) unit->row.status = HG_UNIT_FAILED;
    totals->failed += unit->row.status == HG_UNIT_FAILED;
    add_layout(&totals->store, unit, plan);
    if (!add_roads(totals, unit, plan, error)) return false;
    if (plan->sales.count > 0 &&
        !add_sale(totals, (hg_sale_totals){.row = plan->sales.items[0]}, error))
        return false;
    uint32_t sale =
        unit->row.sale_id ? hg_names_find(&totals->sale_ids, unit->row.sale_id) : HG_NONE;
    if (sale == HG_NONE)
        return HG_FAIL(error, "unit %s is in no sale; please report this", unit->row.unit_id);
    return HG_APPEND(&totals->sales.items[sale].units, place, error);
}

bool hg_plan_totals_add(hg_plan_totals *totals, const hg_plan *plan, hg_error *error) {
    hg_unit_totals *unit = NULL;
    if (plan->units.count > 0) {
        if (!add_unit(totals, plan, error)) return false;
        unit = &totals->units.items[totals->units.count - 1];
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

static void add_to_sum(hg_unit_totals *sum, const hg_unit_totals *unit) {
    if (unit->row.status == HG_UNIT_FAILED) return;
    hg_unit_row_add(&sum->row, &unit->row);
    for (size_t fate = 0; fate < HG_HARVESTED; fate++)
        sum->standing_ha[fate] += unit->standing_ha[fate];
    sum->landings += unit->landings;
    sum->cableways += unit->cableways;
    sum->crossing_lines += unit->crossing_lines;
    sum->skidded_ha += unit->skidded_ha;
    sum->spur_m += unit->spur_m;
}

hg_unit_totals hg_plan_totals_sum(const hg_plan_totals *totals) {
    hg_unit_totals sum = {.row = {.unit_id = "total"}};
    double bound = 0;
    for (size_t i = 0; i < totals->units.count; i++)
        add_to_sum(&sum, &totals->units.items[i]);
    for (size_t i = 0; i < totals->sales.count; i++)
        if (!isnan(totals->sales.items[i].row.net_value)) bound += totals->sales.items[i].row.bound;
    hg_accounts accounts = hg_unit_row_accounts(&sum.row);
    hg_row_set_accounts(HG_LAYER_UNITS, &sum.row, &accounts, bound); /* for the net value and gap */
    return sum;
}

hg_unit_totals hg_sale_totals_sum(const hg_plan_totals *totals, const hg_sale_totals *sale) {
    hg_unit_totals sum = {.row = {.unit_id = sale->row.sale_id}};
    for (size_t i = 0; i < sale->units.count; i++)
        add_to_sum(&sum, &totals->units.items[sale->units.items[i]]);
    if (isnan(sale->row.net_value)) sum.row.status = HG_UNIT_FAILED;
    sum.row.bound = sale->row.bound;
    sum.row.gap_pct = sale->row.gap_pct;
    return sum;
}

double hg_plan_totals_credit(const hg_plan_totals *totals, size_t first, size_t end) {
    double credit = 0;
    for (size_t i = first; i < end; i++)
        for (size_t k = 0; k < totals->units.items[i].road_uses.count; k++) {
            hg_road_use use = totals->units.items[i].road_uses.items[k];
            hg_road_totals road = totals->roads.items[use.road];
            credit += road.timber_credit * hg_share_part(use.volume_m3, road.volume_m3);
        }
    return credit;
}

void hg_plan_totals_free(hg_plan_totals *totals) {
    for (size_t i = 0; i < totals->units.count; i++) {
        free(totals->units.items[i].infeasible.items);
        free(totals->units.items[i].road_uses.items);
        hg_notes_free(&totals->units.items[i].warnings);
        hg_notes_free(&totals->units.items[i].edits);
    }
    for (size_t i = 0; i < totals->sales.count; i++)
        free(totals->sales.items[i].units.items);
    free(totals->units.items);
    free(totals->sales.items);
    free(totals->roads.items);
    hg_names_free(&totals->sale_ids);
    hg_names_free(&totals->road_ids);
    hg_notes_free(&totals->assumptions);
    hg_notes_free(&totals->warnings);
    hg_plan_free(&totals->store);
    *totals = (hg_plan_totals){0};
}
