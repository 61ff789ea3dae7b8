/* An edit leaves a plan's figures as they were, and on paper they would pass for the new ones. */
#include "plan/saved.h"

static const double SAME_PLACE_M = 0.1;

static bool is_near(hg_point a, hg_point b) {
    return hg_point_distance(a, b) <= SAME_PLACE_M;
}

static bool landing_fits(const hg_saved_plan *plan, const hg_feature *landing) {
    hg_point written = {hg_record_number(landing, "x") * plan->frame.unit_m,
                        hg_record_number(landing, "y") * plan->frame.unit_m};
    return hg_record_text(landing, "landing_id") && !landing->fault &&
           (isnan(written.x) || is_near(written, hg_box_middle(landing->box)));
}

/* Plans of release 0.1 lack the second field. */
static bool is_as_checked(const hg_feature *feature, const char *field, const char *checked) {
    return !(fabs(hg_record_number(feature, field) - hg_record_number(feature, checked)) > 1e-6);
}

static bool supports_fit(const hg_saved_unit *unit, const hg_feature *line, hg_point spar,
                         hg_point heading) {
    const hg_saved_rows *supports = &unit->rows[HG_SAVED_SUPPORTS];
    size_t count = 0;
    for (size_t i = 0; i < supports->count; i++) {
        const hg_feature *support = supports->items[i].feature;
        if (!hg_saved_is(&supports->items[i], "cableway_id", hg_record_text(line, "cableway_id")))
            continue;
        if (!is_near(hg_box_middle(support->box),
                     hg_point_along(spar, heading, hg_record_number(support, "distance_m"))))
            return false;
        if (!is_as_checked(support, "height_m", "checked_height")) return false;
        count++;
    }
    return count <= HG_MAX_SUPPORTS && (double)count == hg_record_number(line, "supports");
}

static bool line_fits(const hg_saved_plan *plan, const hg_saved_unit *unit,
                      const hg_saved_row *line) {
    const hg_feature *feature = line->feature;
    if (hg_saved_is(line, "status", "infeasible")) return true;
    const hg_saved_row *machine = hg_saved_find(&plan->whole.rows[HG_SAVED_MACHINES], "machine",
                                                hg_record_text(feature, "machine"));
    if (line->profile.count < 2 || feature->edges.count != 1 || !machine ||
        hg_saved_is(line, "status", "forbidden"))
        return false;
    if (!is_as_checked(feature, "tail_height_m", "checked_tail_height") ||
        !is_as_checked(feature, "pretension_kn", "checked_pretension"))
        return false;
    hg_edge ends = hg_saved_ends(line);
    double span_m = hg_record_number(feature, "span_m");
    hg_point heading = hg_point_heading(hg_record_number(feature, "azimuth_deg") * HG_PI / 180);
    return is_near(ends.b, hg_point_along(ends.a, heading, span_m)) &&
           fabs(line->profile.items[line->profile.count - 1].distance_m - span_m) <= SAME_PLACE_M &&
           hg_record_number(feature, "tail_height_m") >= 0 &&
           hg_saved_is(machine, "system", hg_record_text(feature, "system")) &&
           supports_fit(unit, feature, ends.a, heading);
}

static bool sums_fit(const hg_saved_unit *unit) {
    static const struct {
        hg_saved_layer layer;
        const char *field;
    } SUMS[] = {{HG_SAVED_LANDINGS, "landing_cost"},
                {HG_SAVED_LANDINGS, "volume_m3"},
                {HG_SAVED_CABLEWAYS, "rigging_cost"},
                {HG_SAVED_CUTTING_UNITS, "volume_m3"},
                {HG_SAVED_SPURS, "road_cost"}};
    for (size_t i = 0; i < HG_COUNT(SUMS); i++)
        if (fabs(hg_saved_sum(&unit->rows[SUMS[i].layer], SUMS[i].field) -
                 hg_record_number(unit->feature, SUMS[i].field)) > 0.5)
            return false;
    return true;
}

static bool refuse(const hg_saved_plan *plan, const hg_saved_unit *unit, const char *what,
                   const char *id, hg_error *error) {
    return HG_REFUSE(error,
                     "%s, unit %s: %s%s was edited, and its figures no longer hold; run "
                     "'harvest-gis evaluate' with --report instead",
                     plan->path, unit->id, what, id ? id : "without an id");
}

bool hg_saved_check(const hg_saved_plan *plan, const hg_saved_unit *unit, hg_error *error) {
    const hg_saved_rows *landings = &unit->rows[HG_SAVED_LANDINGS],
                        *lines = &unit->rows[HG_SAVED_CABLEWAYS];
    for (size_t i = 0; i < landings->count; i++)
        if (!landing_fits(plan, landings->items[i].feature))
            return refuse(plan, unit, "landing ",
                          hg_record_text(landings->items[i].feature, "landing_id"), error);
    for (size_t i = 0; i < lines->count; i++)
        if (!line_fits(plan, unit, &lines->items[i]))
            return refuse(plan, unit, "cableway ",
                          hg_record_text(lines->items[i].feature, "cableway_id"), error);
    return sums_fit(unit) || refuse(plan, unit, "the layout", "", error);
}
