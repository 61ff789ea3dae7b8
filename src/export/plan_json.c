#include "export/summary.h"

#include <stddef.h>

/* What a unit's other layers add up to. */
static void add_sums(hg_text *json, const hg_unit_totals *unit, double credit) {
    double known = unit->row.status == HG_UNIT_FAILED ? NAN : 1;
    hg_json_number(json, "landings", known * (double)unit->landings);
    hg_json_number(json, "cableways", known * (double)unit->cableways);
    hg_json_number(json, "spur_m", known * unit->spur_m);
    hg_json_number(json, "road_cost_before_credit", unit->row.road_cost + credit);
    hg_json_number(json, "timber_credit", known * credit);
    hg_json_open(json, "unharvested_ha", '{');
    for (size_t fate = 0; fate < HG_HARVESTED; fate++)
        hg_json_number(json, hg_fate_names[fate], known * unit->standing_ha[fate]);
    hg_text_add(json, "}");
}

/* Every field of the layer `units`, in its order. The total has no text. */
static void add_fields(hg_text *json, const hg_unit_totals *unit, double credit, bool is_total) {
    const hg_layer_spec *layer = &hg_plan_schema[HG_LAYER_UNITS];
    for (size_t i = 0; i < layer->field_count; i++) {
        const hg_field_spec *field = &layer->fields[i];
        if (field->flags & HG_IF_EVALUATED) continue;
        if (field->type != HG_TEXT_FIELD)
            hg_json_number(json, field->name, hg_field_number(field, &unit->row));
        else if (!is_total)
            hg_json_text(json, field->name, hg_field_text(field, &unit->row));
        if (field->offset == offsetof(hg_unit_row, gap_pct)) add_sums(json, unit, credit);
    }
}

/* Every field of the layer `sales`, and the ids of its units. */
static void add_sale(hg_text *json, const hg_plan_totals *totals, const hg_sale_totals *sale) {
    const hg_layer_spec *layer = &hg_plan_schema[HG_LAYER_SALES];
    hg_json_open(json, NULL, '{');
    for (size_t i = 0; i < layer->field_count; i++) {
        const hg_field_spec *field = &layer->fields[i];
        if (field->type == HG_TEXT_FIELD)
            hg_json_text(json, field->name, hg_field_text(field, &sale->row));
        else
            hg_json_number(json, field->name, hg_field_number(field, &sale->row));
    }
    hg_json_open(json, "unit_ids", '[');
    for (size_t i = 0; i < sale->units.count; i++)
        hg_json_text(json, NULL, totals->units.items[sale->units.items[i]].row.unit_id);
    hg_text_add(json, "]}");
}

/* Sums in another order differ in their last digits, which are rounded off. */
static double difference(double now, double before, double known) {
    return known * rint((now - before) * 1e6) / 1e6 + 0.0;
}

static void add_change(hg_text *json, hg_account_change c) {
    double known = c.units > 0 ? 1 : NAN;
    hg_json_number(json, "previous_net_value", known * hg_accounts_net_value(&c.before));
    hg_json_number(json, "net_change", known * c.net_change);
    hg_json_open(json, "changes", '{');
    hg_json_number(
        json, "harvested_ha",
        difference(c.now.area_m2 / HG_HECTARE_M2, c.before.area_m2 / HG_HECTARE_M2, known));
    hg_json_number(json, "volume_m3", difference(c.now.volume_m3, c.before.volume_m3, known));
    hg_json_number(json, "revenue", difference(c.now.revenue, c.before.revenue, known));
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++)
        hg_json_number(json, hg_cost_names[kind],
                       difference(c.now.costs[kind], c.before.costs[kind], known));
    hg_text_add(json, "}");
}

static void add_findings(hg_text *json, const hg_unit_totals *unit) {
    hg_json_notes(json, "edits", &unit->edits);
    hg_json_open(json, "infeasible", '[');
    for (size_t i = 0; i < unit->infeasible.count; i++) {
        const hg_infeasible_item *item = &unit->infeasible.items[i];
        hg_json_open(json, NULL, '{');
        hg_json_text(json, "landing_id", item->landing_id);
        hg_json_text(json, "cableway_id", item->cableway_id);
        hg_json_text(json, "message", item->message);
        hg_text_add(json, "}");
    }
    hg_text_add(json, "]");
}

void hg_plan_json(hg_text *json, const hg_plan_totals *totals, const hg_run_outcome *outcome) {
    const hg_edited_plan *edited = outcome->edited;
    hg_json_open(json, NULL, '{');
    hg_json_text(json, "output", outcome->path);
    hg_json_text(json, "crs", hg_crs_name(outcome->crs));
    hg_json_text(json, "currency", outcome->config->currency);
    hg_json_switch(json, "illustrative", outcome->config->illustrative);
    hg_json_text(json, "shard", outcome->shard);
    hg_json_number(json, "resumed_units", (double)outcome->resumed.units);
    hg_json_number(json, "resumed_blocks", (double)outcome->resumed.blocks);
    hg_json_open(json, "sales", '[');
    for (size_t i = 0; i < totals->sales.count; i++)
        add_sale(json, totals, &totals->sales.items[i]);
    hg_text_add(json, "]");
    hg_json_open(json, "units", '[');
    for (size_t i = 0; i < totals->units.count; i++) {
        const hg_unit_totals *unit = &totals->units.items[i];
        hg_json_open(json, NULL, '{');
        add_fields(json, unit, hg_plan_totals_credit(totals, i, i + 1), false);
        if (edited) {
            add_change(json, hg_account_change_of(totals, edited, i, i + 1));
            add_findings(json, unit);
        }
        hg_json_notes(json, "warnings", &unit->warnings);
        hg_text_add(json, "}");
    }
    hg_text_add(json, "]");
    hg_unit_totals total = hg_plan_totals_sum(totals);
    hg_json_open(json, "total", '{');
    add_fields(json, &total, hg_plan_totals_credit(totals, 0, totals->units.count), true);
    if (edited) add_change(json, hg_account_change_of(totals, edited, 0, totals->units.count));
    hg_text_add(json, "}");
    hg_json_notes(json, "assumptions", &totals->assumptions);
    hg_json_notes(json, "warnings", &totals->warnings);
    hg_text_add(json, "}\n");
}
