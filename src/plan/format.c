#include "plan/format.h"

#include "plan/sharing.h"

static const struct {
    hg_layer_id layer;
    const char *name;
} FIELDS_SINCE_2[] = {{HG_LAYER_UNITS, "sale_id"},
                      {HG_LAYER_UNITS, "tract_id"},
                      {HG_LAYER_CABLEWAYS, "crossings"},
                      {HG_LAYER_LANDINGS, "kind"},
                      {HG_LAYER_ROADS, "source"},
                      {HG_LAYER_ROADS, "cut_m3"},
                      {HG_LAYER_ROADS, "fill_m3"},
                      {HG_LAYER_ROADS, "max_cut_m"},
                      {HG_LAYER_ROADS, "max_fill_m"},
                      {HG_LAYER_ROADS, "full_bench_m"},
                      {HG_LAYER_ROADS, "switchbacks"},
                      {HG_LAYER_ROADS, "crossings"},
                      {HG_LAYER_UNITS, "cost_m3"},
                      {HG_LAYER_UNITS, "machine_days"},
                      {HG_LAYER_UNITS, "truck_loads"},
                      {HG_LAYER_CUTTING_UNITS, "machine_days"},
                      {HG_LAYER_CUTTING_UNITS, "sequence"},
                      {HG_LAYER_CUTTING_UNITS, "machine_felled_ha"},
                      {HG_LAYER_CUTTING_UNITS, "tether_felled_ha"},
                      {HG_LAYER_CUTTING_UNITS, "hand_felled_ha"},
                      {HG_LAYER_UNHARVESTED, "message"},
                      {HG_LAYER_UNHARVESTED, "break_even_price"},
                      {HG_LAYER_SKID_TRAILS, "machine"},
                      {HG_LAYER_MACHINES, "kind"}};

bool hg_format_has_layer(hg_plan_format format, hg_layer_id layer) {
    if (format != HG_FORMAT_1) return true;
    return layer != HG_LAYER_SALES && layer != HG_LAYER_SHARES && layer != HG_LAYER_ANCHORS &&
           layer != HG_LAYER_ROAD_PROFILES;
}

bool hg_format_has_field(hg_plan_format format, hg_layer_id layer, const char *field) {
    if (format != HG_FORMAT_1) return true;
    for (size_t i = 0; i < HG_COUNT(FIELDS_SINCE_2); i++)
        if (FIELDS_SINCE_2[i].layer == layer && hg_word_same(FIELDS_SINCE_2[i].name, field))
            return false;
    return true;
}

static hg_plan_format format_of(const char *text) {
    double number;
    if (!text || !hg_number_parse(text, &number)) return HG_NO_FORMAT;
    if (number == 1) return HG_FORMAT_1;
    if (number == 2) return HG_FORMAT_2;
    return number > 2 ? HG_LATER_FORMAT : HG_NO_FORMAT;
}

bool hg_format_upgrade_facts(hg_plan *facts, const char *path, hg_plan_format *format,
                             hg_error *error) {
    const char *text = hg_plan_fact(facts, HG_FORMAT_KEY);
    *format = format_of(text);
    if (*format == HG_LATER_FORMAT)
        return HG_REFUSE(error,
                         "%s has plan format %s, and this release reads only formats 1 and 2; use "
                         "the release that made it, or a later one",
                         path, text);
    if (*format == HG_NO_FORMAT)
        return HG_REFUSE(error,
                         "%s is not a plan that this release can read: its table run lacks the "
                         "format_version 1 or 2",
                         path);
    if (*format == HG_OWN_FORMAT) return true;
    for (size_t i = 0; i < facts->run.count; i++)
        if (hg_id_same(facts->run.items[i].key, HG_FORMAT_KEY))
            facts->run.items[i].value = HG_OWN_FORMAT_TEXT;
    if (!hg_plan_fact(facts, "option.apart")) hg_plan_set_fact(facts, "option.apart", "");
    return hg_plan_check(facts, error);
}

/* Rows that are only to be shown have no points, and their count stays null. */
static void count_crossings(hg_plan *unit) {
    hg_cableway_row *lines = unit->cableways.items;
    for (size_t i = 0; i < unit->cableways.count; i++) {
        if (lines[i].shape.point_count == 0) continue;
        lines[i].crossings = 0;
        for (size_t k = 0; k < unit->cableways.count; k++)
            lines[i].crossings += hg_cableway_rows_cross(&lines[i], &lines[k]);
    }
}

bool hg_format_upgrade_unit(hg_plan_format format, hg_plan *unit, size_t place, hg_error *error) {
    if (format != HG_FORMAT_1) return true;
    hg_unit_row row = unit->units.items[0];
    row.sale_id = hg_pool_format(&unit->pool, error, "S%zu", place + 1);
    row.tract_id = hg_pool_format(&unit->pool, error, "T%zu", place + 1);
    if (!row.sale_id || !row.tract_id) return false;
    hg_accounts accounts = hg_unit_row_accounts(&row);
    row.cost_m3 = hg_accounts_cost_m3(&accounts);
    unit->units.items[0] = row;
    count_crossings(unit);
    if (!hg_plan_share_costs(unit, NULL, 0, error)) return false;
    if (!hg_plan_sum_sales(unit, row.bound - row.net_value, error)) return false;
    /* The stored figures stay to their last digit. */
    unit->units.items[0] = row;
    unit->sales.items->bound = row.bound;
    unit->sales.items->gap_pct = row.gap_pct;
    return true;
}
