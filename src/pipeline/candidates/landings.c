#include "pipeline/candidates/finder.h"

static bool is_near_unit(const hg_finder *f, hg_point at) {
    return hg_zone_touches(&f->site->zones[HG_ZONE_UNIT], at, f->config->yarding.max_outside_m);
}

/* Half of the program's own sites show a block well enough what the next ones will do. */
static bool is_worth_a_look(const hg_landing *landing) {
    hg_digest digest = 0;
    hg_digest_number(&digest, rint(landing->at.x) + 1e7 * rint(landing->at.y));
    return landing->id || landing->is_stand || digest % 2 == 0;
}

bool hg_finder_place_landing(const hg_finder *f, hg_landing *landing) {
    landing->is_ahead = hg_brief_looks_ahead_to(f->brief, landing->at);
    if (landing->is_ahead ? !is_worth_a_look(landing) : !hg_brief_owns(f->brief, landing->at))
        return false;
    if (!landing->required)
        landing->unit = hg_ground_unit_near(f->ground, landing->sale, landing->at);
    return landing->required || f->found->max_landings != 0;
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

/* The planner's landing is at the roadside if its middle is on the road's surface. */
static hg_landing survey_given(const hg_finder *f, hg_point at) {
    hg_landing landing = hg_landing_survey(f->site, f->config, at);
    if (hg_zone_touches(&f->site->zones[HG_ZONE_ROAD], at, HG_SAME_SPOT_M))
        hg_landing_move_to_roadside(&landing, f->config);
    return landing;
}

/* One at a proposed road that may never be built is tried with a spur of its own too. */
static bool add_with_twin(const hg_finder *f, hg_landing landing) {
    const hg_spur_tree *spurs = &f->found->spurs;
    uint32_t vertex = hg_spur_tree_proposal_under(spurs, landing.at);
    if (!HG_APPEND(&f->found->landings, landing, f->error)) return false;
    if (landing.required || vertex == HG_NONE || spurs->vertices.items[vertex].is_sure) return true;
    landing.is_twin = true;
    return HG_APPEND(&f->found->landings, landing, f->error);
}

/* A plan's landing on a proposed road was one at its side. */
static void settle_on_proposal(const hg_finder *f, hg_landing *landing, hg_point at) {
    if (landing->kind != HG_PAD) return;
    uint32_t vertex = hg_spur_tree_find(&f->found->spurs, at, HG_SAME_VERTEX_M);
    if (vertex != HG_NONE && f->found->spurs.vertices.items[vertex].proposal != HG_NONE)
        hg_landing_move_to_roadside(landing, f->config);
}

static void take_costs(hg_landing *landing, const hg_given_landing *given) {
    if (given->exists) landing->kind = HG_EXISTING;
    if (!isnan(given->cost)) {
        landing->cost = given->cost;
        landing->pad_cost = 0;
    }
    landing->has_own_haul = !isnan(given->haul_m3);
    if (landing->has_own_haul) landing->haul_m3 = given->haul_m3;
}

/* The place of a unit of the sale at hand that requires the landing or a line from it, or HG_NONE.
 */
static uint32_t requiring_unit(const hg_finder *f, const hg_given_landing *given,
                               hg_landing *landing) {
    uint32_t for_line = hg_finder_requires_line_at(f, landing);
    landing->has_required_line = for_line != HG_NONE;
    uint32_t own =
        given->status == HG_REQUIRED ? hg_ground_find_unit(f->ground, given->unit) : HG_NONE;
    return own != HG_NONE && f->ground->units[own].sale == f->site->sale ? own : for_line;
}

/* It is then priced as `evaluate` prices it. */
static void restore_kept(const hg_finder *f, const hg_given_landing *given, hg_landing *landing) {
    settle_on_proposal(f, landing, given->at);
    if (given->azimuth_count == 0 || !hg_finder_may_stand_at(f, given->at)) return;
    hg_landing_make_stand(landing, f->config);
    landing->azimuths_rad = given->azimuths_rad;
    landing->azimuth_count = given->azimuth_count;
}

static bool add_given(const hg_finder *f, const hg_given_landing *given) {
    hg_landing landing = survey_given(f, given->at);
    landing.id = given->id;
    landing.allows = given->allows;
    landing.unit = requiring_unit(f, given, &landing);
    landing.required = landing.unit != HG_NONE;
    if (!hg_finder_place_landing(f, &landing)) return true;
    if (given->is_of_plan) restore_kept(f, given, &landing);
    take_costs(&landing, given);
    hg_error reason;
    if (check_place(f, &landing, &reason)) return add_with_twin(f, landing);
    const hg_unit *unit = hg_finder_unit_of(f, &landing);
    HG_LOG_WARNING(f->log, unit, "landing %s of %s %s, and is not used", given->id, given->file,
                   reason.message);
    if (!landing.required || !unit) return true;
    f->log->culprit = unit;
    return HG_REFUSE(f->error, "the required landing %s of %s %s; move it or drop it", given->id,
                     given->file, reason.message);
}

static bool list_forbidden(const hg_finder *f) {
    const hg_given_landings *given = &f->brief->given->landings;
    hg_point *forbidden;
    if (!HG_POOL_ARRAY(&f->found->pool, forbidden, given->count, f->error)) return false;
    f->found->shunned.points = forbidden;
    for (size_t i = 0; i < given->count; i++)
        if (given->items[i].status == HG_FORBIDDEN)
            forbidden[f->found->shunned.count++] = given->items[i].at;
    return true;
}

static bool list_given(const hg_finder *f) {
    for (size_t i = 0; i < f->brief->given->landings.count; i++) {
        const hg_given_landing *given = &f->brief->given->landings.items[i];
        if (given->status == HG_FORBIDDEN || !is_near_unit(f, given->at)) continue;
        if (!add_given(f, given)) return false;
    }
    return true;
}

/* Its lines say which yarder it has, and the landing itself which other machine. */
static bool add_edited(const hg_finder *f, const hg_edited_landing *edited) {
    hg_landing landing = survey_given(f, edited->at);
    bool *allows = hg_finder_new_allows(f);
    if (!allows) return false;
    for (size_t i = 0; i < f->config->machines.count; i++) {
        const hg_machine *machine = &f->config->machines.items[i];
        allows[i] = hg_machine_has(machine, HG_RIGS_LINES) || machine == edited->skidder;
    }
    landing.id = edited->id;
    landing.allows = allows;
    landing.required = true;
    landing.unit = hg_ground_find_unit(f->ground, edited->unit);
    if (landing.unit == HG_NONE)
        landing.unit = hg_ground_unit_near(f->ground, landing.sale, landing.at);
    if (!hg_finder_place_landing(f, &landing)) return true;
    if (!edited->given) settle_on_proposal(f, &landing, edited->at);
    if (hg_finder_is_stand(f, edited)) hg_landing_make_stand(&landing, f->config);
    if (edited->given) take_costs(&landing, edited->given);
    hg_error reason, cause;
    if (check_place(f, &landing, &reason)) return HG_APPEND(&f->found->landings, landing, f->error);
    if (landing.is_ahead) return true;
    hg_error_set(&cause, HG_BAD_INPUT, "it %s", reason.message);
    return hg_log_infeasible(f->log, (hg_infeasible){edited->id, NULL, cause.message}, f->error);
}

/* The block may have nothing of a landing's sale, which has failed or is far away. */
static bool add_to_its_sale(const hg_finder *f, const hg_edited_landing *edited) {
    for (size_t i = 0; i < f->ground->unit_count; i++) {
        const hg_unit_survey *survey = &f->ground->units[i];
        if (!survey->is_live || survey->unit->sale != edited->unit->sale) continue;
        const hg_finder own = hg_finder_for_sale(f, survey->sale);
        return add_edited(&own, edited);
    }
    if (!hg_brief_owns(f->brief, edited->at)) return true;
    hg_infeasible entry = {edited->id, NULL, "no unit of its sale that can be planned is near it"};
    return hg_log_infeasible(f->log, entry, f->error);
}

static bool list_edited(const hg_finder *f, const hg_edited_layout *edited) {
    for (size_t i = 0; i < edited->landings.count; i++)
        if (!add_to_its_sale(f, &edited->landings.items[i])) return false;
    return true;
}

static bool is_taken(const hg_finder *f, hg_point at, double radius_m) {
    for (size_t i = 0; i < f->found->landings.count; i++) {
        const hg_landing *other = &f->found->landings.items[i];
        if (other->sale == f->site->sale && hg_point_distance(other->at, at) < radius_m)
            return true;
    }
    return false;
}

/* True at the ends of a road, and at its first point in each length of `spacing_m`. */
static bool is_due(const hg_road_point *point, double spacing_m) {
    if (point->is_last || point->along_m == 0) return true;
    return floor(point->along_m / spacing_m + 1e-9) != floor(point[-1].along_m / spacing_m + 1e-9);
}

/* A machine that fits on a road may stand there however steep the ground beside it. */
static bool add_roadside(const hg_finder *f, hg_point at) {
    if (is_taken(f, at, f->config->candidates.road_spacing_m / 3)) return true;
    if (!hg_landing_is_allowed_within(f->site, f->config, f->found->shunned, at,
                                      f->config->yarding.max_outside_m))
        return true;
    hg_landing landing = hg_landing_survey(f->site, f->config, at);
    hg_landing_move_to_roadside(&landing, f->config);
    landing.is_on_road = true;
    return isnan(landing.slope) || HG_APPEND(&f->found->landings, landing, f->error);
}

static bool add_on_roads(const hg_finder *f, hg_indexes *near) {
    const hg_roads *roads = &f->brief->road_map->roads;
    hg_box box = hg_box_grow(f->site->box, f->config->yarding.max_outside_m);
    if (!hg_roads_list(roads, box, near, f->error)) return false;
    for (size_t i = 0; i < near->count; i++) {
        const hg_road_point *point = &roads->points.items[near->items[i]];
        if (!is_due(point, f->config->candidates.road_spacing_m) || point->mill_m == INFINITY)
            continue;
        if (!add_roadside(f, point->at)) return false;
    }
    return true;
}

/* Likewise, where a proposed road is near the ground. */
static bool list_on_proposals(const hg_finder *f) {
    const hg_spur_tree *spurs = &f->found->spurs;
    double spacing_m = f->config->candidates.road_spacing_m;
    for (uint32_t i = 0; i < spurs->vertices.count; i++) {
        const hg_spur_vertex *vertex = &spurs->vertices.items[i];
        bool is_last = i + 1 == spurs->vertices.count || vertex[1].parent != i;
        if (vertex->proposal == HG_NONE || vertex->is_switchback) continue;
        if (!is_last && fmod(vertex->end.length_m, spacing_m) >= vertex->end.piece_m) continue;
        if (hg_spur_tree_proposal_under(spurs, vertex->end.at) == i &&
            !add_roadside(f, vertex->end.at))
            return false;
    }
    return true;
}

static bool list_on_roads(const hg_finder *f) {
    hg_indexes near = {0};
    bool ok = add_on_roads(f, &near);
    free(near.items);
    return ok;
}

/* Drops the program's landings from `first` on that have no part in this block. */
static void place_own(const hg_finder *f, size_t first) {
    hg_landing_list *landings = &f->found->landings;
    size_t kept = first;
    for (size_t i = first; i < landings->count; i++)
        if (landings->items[i].id || hg_finder_place_landing(f, &landings->items[i]))
            landings->items[kept++] = landings->items[i];
    landings->count = kept;
}

static bool list_for_sale(const hg_finder *f) {
    hg_block_candidates *found = f->found;
    size_t first = found->landings.count;
    if (!list_given(f)) return false;
    if (f->brief->planning->only_given || f->site->parcel_count == 0) return true;
    if (!list_on_roads(f) || !list_on_proposals(f)) return false;
    if (!hg_landings_find(&found->landings, f->site, f->config, found->shunned, f->error))
        return false;
    if (!hg_fleet_propose_landings(&found->fleets.items[f->site->sale], found->shunned,
                                   &found->landings, f->error))
        return false;
    if (f->brief->planning->pattern == HG_PATTERN_PARALLEL && !hg_finder_add_stands(f, first))
        return false;
    place_own(f, first);
    return true;
}

bool hg_finder_list_landings(const hg_finder *f) {
    if (f->brief->edited) return list_edited(f, f->brief->edited);
    if (!list_forbidden(f)) return false;
    for (uint32_t sale = 0; sale < f->ground->sale_count; sale++) {
        const hg_finder own = hg_finder_for_sale(f, sale);
        if (!list_for_sale(&own)) return false;
    }
    return true;
}
