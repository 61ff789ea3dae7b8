#include "pipeline/candidates/finder.h"

static bool is_near_unit(const hg_finder *f, hg_point at) {
    return hg_zone_touches(&f->site->zones[HG_ZONE_UNIT], at, f->config->yarding.max_outside_m);
}

static bool allows_any(const hg_finder *f, const hg_landing *landing) {
    for (size_t i = 0; i < f->config->machines.count; i++)
        if (landing->allows[i]) return true;
    return false;
}

/* False if the planner's landing may not stand there. `reason` then goes on from "it". */
static bool check_place(const hg_finder *f, const hg_landing *landing, hg_error *reason) {
    hg_zone_kind zone = hg_site_zone_near(f->site, HG_LANDING_BARRIERS, landing->at, 0);
    if (!is_near_unit(f, landing->at))
        return HG_REFUSE(reason, "lies over %g m (yarding.max_outside) from the unit",
                         f->config->yarding.max_outside_m);
    if (isnan(landing->slope) || zone == HG_ZONE_NO_DATA)
        return HG_REFUSE(reason, "lies off the DEM");
    if (zone == HG_ZONE_FOREIGN) return HG_REFUSE(reason, "lies outside the ownership");
    if (zone < HG_ZONE_FOREIGN)
        return HG_REFUSE(reason, "lies in a %s zone%s", hg_rule_name((hg_rule)zone),
                         f->ground->has_streams ? " of the streams or restrictions" : "");
    if (!allows_any(f, landing)) return HG_REFUSE(reason, "allows none of the fleet's machines");
    return true;
}

static void take_costs(hg_landing *landing, const hg_given_landing *given) {
    if (!isnan(given->cost)) landing->cost = given->cost;
    landing->has_own_haul = !isnan(given->haul_m3);
    if (landing->has_own_haul) landing->haul_m3 = given->haul_m3;
}

static bool add_given(const hg_finder *f, const hg_given_landing *given) {
    hg_landing landing = hg_landing_survey(f->site, f->config, given->at);
    landing.id = given->id;
    landing.allows = given->allows;
    landing.has_required_line = hg_finder_requires_line_at(f, &landing);
    landing.required = landing.has_required_line ||
                       (given->status == HG_REQUIRED && given->unit == f->brief->unit);
    take_costs(&landing, given);
    hg_error reason;
    if (check_place(f, &landing, &reason)) return HG_APPEND(&f->found->landings, landing, f->error);
    hg_notes_add(&f->log->warnings, "landing %s of %s %s, and is not used", given->id, given->file,
                 reason.message);
    if (!landing.required) return true;
    return HG_REFUSE(f->error, "the required landing %s of %s %s; move it or drop it", given->id,
                     given->file, reason.message);
}

static bool list_given(const hg_finder *f) {
    const hg_given_layout *layout = f->brief->given;
    hg_point *forbidden;
    if (!HG_POOL_ARRAY(&f->found->pool, forbidden, layout->landings.count, f->error)) return false;
    f->found->shunned.points = forbidden;
    for (size_t i = 0; i < layout->landings.count; i++) {
        const hg_given_landing *given = &layout->landings.items[i];
        if (given->status == HG_FORBIDDEN)
            forbidden[f->found->shunned.count++] = given->at;
        else if (is_near_unit(f, given->at) && !add_given(f, given))
            return false;
    }
    return true;
}

/* Its lines say which yarder it has, and the landing itself which other machine. */
static bool add_edited(const hg_finder *f, const hg_edited_landing *edited) {
    hg_landing landing = hg_landing_survey(f->site, f->config, edited->at);
    bool *allows = hg_finder_new_allows(f);
    if (!allows) return false;
    for (size_t i = 0; i < f->config->machines.count; i++) {
        const hg_machine *machine = &f->config->machines.items[i];
        allows[i] = hg_machine_has(machine, HG_RIGS_LINES) || machine == edited->skidder;
    }
    landing.id = edited->id;
    landing.allows = allows;
    landing.required = true;
    if (hg_finder_is_stand(f, edited)) hg_landing_make_stand(&landing, f->config);
    if (edited->given) take_costs(&landing, edited->given);
    hg_error reason, cause;
    if (check_place(f, &landing, &reason)) return HG_APPEND(&f->found->landings, landing, f->error);
    hg_error_set(&cause, HG_BAD_INPUT, "it %s", reason.message);
    return hg_log_infeasible(f->log, (hg_infeasible){edited->id, NULL, cause.message}, f->error);
}

static bool list_edited(const hg_finder *f, const hg_edited_unit *edited) {
    for (size_t i = 0; i < edited->landings.count; i++)
        if (!add_edited(f, &edited->landings.items[i])) return false;
    if ((double)f->found->landings.count > f->config->max_landings)
        hg_notes_add(&f->log->warnings, "it has %zu landings, more than limits.landings allows",
                     f->found->landings.count);
    return true;
}

static bool is_taken(const hg_landing_list *landings, hg_point at, double radius_m) {
    for (size_t i = 0; i < landings->count; i++)
        if (hg_point_distance(landings->items[i].at, at) < radius_m) return true;
    return false;
}

/* True at the ends of a road, and at its first point in each length of `spacing_m`. */
static bool is_due(const hg_road_point *point, double spacing_m) {
    if (point->is_last || point->along_m == 0) return true;
    return floor(point->along_m / spacing_m + 1e-9) != floor(point[-1].along_m / spacing_m + 1e-9);
}

/* A machine may stand on a road however steep the ground beside it; the earthwork prices that. */
static bool add_on_roads(const hg_finder *f, hg_indexes *near) {
    const hg_roads *roads = &f->brief->road_map->roads;
    double spacing_m = f->config->candidates.road_spacing_m;
    double outside_m = f->config->yarding.max_outside_m;
    hg_box box = hg_box_grow(f->site->zones[HG_ZONE_UNIT].box, outside_m);
    bool *allows = hg_finder_new_allows(f);
    if (!allows) return false;
    for (size_t i = 0; i < f->config->machines.count; i++)
        allows[i] = true;
    if (!hg_roads_list(roads, box, near, f->error)) return false;
    for (size_t i = 0; i < near->count; i++) {
        const hg_road_point *point = &roads->points.items[near->items[i]];
        if (!is_due(point, spacing_m) || point->mill_m == INFINITY) continue;
        if (is_taken(&f->found->landings, point->at, spacing_m / 3)) continue;
        if (!hg_landing_is_allowed_within(f->site, f->config, f->found->shunned, point->at,
                                          outside_m))
            continue;
        hg_landing landing = hg_landing_survey(f->site, f->config, point->at);
        landing.allows = allows;
        landing.is_on_road = true;
        if (isnan(landing.slope)) continue;
        if (!HG_APPEND(&f->found->landings, landing, f->error)) return false;
    }
    return true;
}

static bool list_on_roads(const hg_finder *f) {
    hg_indexes near = {0};
    bool ok = add_on_roads(f, &near);
    free(near.items);
    return ok;
}

bool hg_finder_list_landings(const hg_finder *f) {
    hg_unit_candidates *found = f->found;
    if (f->brief->edited) return list_edited(f, f->brief->edited);
    if (!list_given(f)) return false;
    if (f->brief->planning->only_given || f->site->parcel_count == 0) return true;
    if (!list_on_roads(f)) return false;
    if (!hg_landings_find(&found->landings, f->site, f->config, found->shunned, f->error))
        return false;
    if (!hg_fleet_propose_landings(&found->fleet, found->shunned, &found->landings, f->error))
        return false;
    if (f->brief->planning->pattern != HG_PATTERN_PARALLEL) return true;
    return hg_finder_add_stands(f);
}
