#include "plan/file.h"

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

/* Whether a field of a layer fails to add up to its namesake in `units`. */
static bool sum_differs(const hg_plan *unit, hg_layer_id layer, const char *field) {
    return fabs(hg_plan_sum(unit, layer, field) - hg_unit_row_number(unit->units.items, field)) >
           0.5;
}

static bool refuse(const char *what, const char *id, hg_error *error) {
    return HG_REFUSE(error,
                     "%s%s was edited, and its figures no longer hold; run 'harvest-gis evaluate' "
                     "with --report instead",
                     what, id ? id : "without an id");
}

bool hg_plan_check_consistency(const hg_plan *unit, const hg_plan *run, hg_error *error) {
    static const struct {
        hg_layer_id layer;
        const char *field;
    } SUMS[] = {{HG_LAYER_LANDINGS, "landing_cost"},
                {HG_LAYER_LANDINGS, "volume_m3"},
                {HG_LAYER_CABLEWAYS, "rigging_cost"},
                {HG_LAYER_CUTTING_UNITS, "volume_m3"},
                {HG_LAYER_ROADS, "road_cost"}};
    for (size_t i = 0; i < unit->landings.count; i++)
        if (!landing_fits(&unit->landings.items[i], unit->unit_m))
            return refuse("landing ", unit->landings.items[i].landing_id, error);
    for (size_t i = 0; i < unit->cableways.count; i++)
        if (!line_fits(unit, run, &unit->cableways.items[i]))
            return refuse("cableway ", unit->cableways.items[i].cableway_id, error);
    for (size_t i = 0; i < HG_COUNT(SUMS); i++)
        if (sum_differs(unit, SUMS[i].layer, SUMS[i].field)) return refuse("the layout", "", error);
    return true;
}
