#include "plan/reading.h"
#include "plan/sharing.h"

static const double SAME_PLACE_M = 0.1;

static bool is_near(hg_point a, hg_point b) {
    return hg_point_distance(a, b) <= SAME_PLACE_M;
}

static bool landing_fits(const hg_landing_row *landing, double unit_m) {
    const hg_feature *feature = landing->shape.feature;
    if (!landing->landing_id || feature->fault) return false;
    if (isnan(landing->x)) return true;
    return is_near((hg_point){landing->x * unit_m, landing->y * unit_m},
                   hg_box_middle(feature->box));
}

/* Plans of release 0.1 lack the checked value. */
static bool is_changed(double value, double checked) {
    return fabs(value - checked) > 1e-6;
}

static bool supports_fit(const hg_plan *unit, const hg_cableway_row *line, hg_point spar,
                         hg_point heading) {
    size_t count = 0;
    for (size_t i = 0; i < unit->supports.count; i++) {
        const hg_support_row *support = &unit->supports.items[i];
        if (!hg_id_same(support->cableway_id, line->cableway_id)) continue;
        if (!is_near(hg_box_middle(support->shape.feature->box),
                     hg_point_along(spar, heading, support->distance_m)))
            return false;
        if (is_changed(support->height_m, support->checked_height)) return false;
        count++;
    }
    return count <= HG_MAX_SUPPORTS && (double)count == line->supports;
}

static bool line_fits(const hg_plan *unit, const hg_plan *run, const hg_cableway_row *line) {
    const hg_edge_list *edges = &line->shape.feature->edges;
    if (line->status == HG_ROW_INFEASIBLE) return true;
    if (line->status == HG_ROW_FORBIDDEN || edges->count != 1) return false;
    const hg_machine_row *machine = hg_plan_machine(run, line->machine);
    if (!machine || !hg_id_same(machine->system, line->system)) return false;
    hg_profile_points profile = hg_plan_profile(unit, line->cableway_id);
    if (profile.count < 2) return false;
    if (!(fabs(profile.items[profile.count - 1].distance_m - line->span_m) <= SAME_PLACE_M))
        return false;
    if (!(line->tail_height_m >= 0)) return false;
    if (is_changed(line->tail_height_m, line->checked_tail_height)) return false;
    if (is_changed(line->pretension_kn, line->checked_pretension)) return false;
    hg_edge ends = edges->items[0];
    hg_point heading = hg_point_heading(line->azimuth_deg * HG_PI / 180);
    if (!is_near(ends.b, hg_point_along(ends.a, heading, line->span_m))) return false;
    return supports_fit(unit, line, ends.a, heading);
}

/* Money or volume. A figure that is null differs from none. */
static bool differs(double figure, double sum) {
    return fabs(figure - sum) > 0.5;
}

static bool unit_adds_up(const hg_plan *unit) {
    const hg_unit_row *row = unit->units.items;
    double costs[HG_COST_KINDS] = {0};
    for (size_t i = 0; i < unit->shares.count; i++) {
        const hg_share_row *share = &unit->shares.items[i];
        if (share->kind >= HG_SHARE_KINDS || isnan(share->cost + share->volume_m3)) return false;
        costs[hg_share_specs[share->kind].cost] += share->cost;
    }
    for (hg_share_kind kind = 0; kind < HG_SHARE_KINDS; kind++) {
        hg_cost_kind cost = hg_share_specs[kind].cost;
        if (differs(hg_unit_row_number(row, hg_cost_names[cost]), costs[cost])) return false;
    }
    return !differs(row->volume_m3, hg_plan_sum(unit, HG_LAYER_CUTTING_UNITS, "volume_m3"));
}

/* Whether a landing, a line or a road is there once, and its shares pay for it. */
static bool item_adds_up(const hg_item *item) {
    if (item->kind >= HG_MOVE_IN_SHARE) return true;
    if (!item->row || item->is_doubled) return false;
    hg_share_spec spec = hg_share_specs[item->kind];
    const hg_field_spec *cost = hg_field_named(spec.layer, hg_cost_names[spec.cost]);
    if (differs(hg_field_number(cost, item->row), item->cost)) return false;
    return !differs(hg_field_number(hg_field_named(spec.layer, "volume_m3"), item->row),
                    item->volume_m3);
}

static bool sale_adds_up(const hg_plan_file *file, const hg_stored_sale *sale) {
    double volume_m3 = 0, net_value = 0;
    if (!sale->row) return false;
    for (size_t i = 0; i < sale->units.count; i++) {
        const hg_unit_row *unit = file->units.items[sale->units.items[i]].units.items;
        if (!hg_id_same(unit->tract_id, sale->row->tract_id)) return false;
        if (unit->status >= HG_UNIT_FAILED) continue;
        volume_m3 += unit->volume_m3;
        net_value += unit->net_value;
    }
    return !differs(sale->row->volume_m3, volume_m3) && !differs(sale->row->net_value, net_value);
}

static bool refuse(const hg_plan_file *file, size_t unit, const char *what, const char *id,
                   hg_error *error) {
    return HG_REFUSE(
        error,
        "%s, unit %s: %s%s was edited, and its figures no longer hold; run 'harvest-gis evaluate' "
        "with --report instead",
        file->path, file->units.items[unit].unit_id, what, id ? id : "without an id");
}

static bool check_unit(const hg_plan_file *file, size_t index, hg_error *error) {
    const hg_plan *unit = &file->units.items[index];
    for (size_t i = 0; i < unit->landings.count; i++)
        if (!landing_fits(&unit->landings.items[i], unit->unit_m))
            return refuse(file, index, "landing ", unit->landings.items[i].landing_id, error);
    for (size_t i = 0; i < unit->cableways.count; i++)
        if (!line_fits(unit, &file->plan, &unit->cableways.items[i]))
            return refuse(file, index, "cableway ", unit->cableways.items[i].cableway_id, error);
    return unit_adds_up(unit) || refuse(file, index, "the layout", "", error);
}

bool hg_plan_check_consistency(const hg_plan_file *file, hg_error *error) {
    static const char *const NOUNS[HG_LAYER_COUNT] = {[HG_LAYER_LANDINGS] = "landing ",
                                                      [HG_LAYER_CABLEWAYS] = "cableway ",
                                                      [HG_LAYER_ROADS] = "spur "};
    for (size_t i = 0; i < file->units.count; i++)
        if (file->roles[i].is_read && !check_unit(file, i, error)) return false;
    for (size_t i = 0; i < file->ledger.items.count; i++) {
        const hg_item *item = &file->ledger.items.items[i];
        if (!item_adds_up(item))
            return refuse(file, item->owner, NOUNS[hg_share_specs[item->kind].layer], item->id,
                          error);
    }
    for (size_t i = 0; i < file->sales.count; i++)
        if (!sale_adds_up(file, &file->sales.items[i]))
            return refuse(file, file->sales.items[i].units.items[0], "its sale", "", error);
    return true;
}
