/* Gives each landing its way to the mill: on an existing road or by a spur, with its cost of haul.
 */
#include "pipeline/unit.h"

#include "road/haul.h"
#include "road/joining.h"

static bool is_taken(const hg_unit_work *work, hg_point at, double radius_m) {
    for (size_t i = 0; i < work->landings.count; i++)
        if (hg_point_distance(work->landings.items[i].at, at) < radius_m) return true;
    return false;
}

/* A machine may stand on a road however steep the ground beside it; the earthwork prices that. */
bool hg_unit_add_road_landings(hg_unit_work *work, hg_error *error) {
    const hg_config *config = work->inputs->config;
    const hg_roads *roads = &work->inputs->roads;
    double spacing_m = config->candidates.road_spacing_m;
    hg_indexes near = {0};
    bool *allows;
    bool ok =
        HG_POOL_ARRAY(&work->pool, allows, config->machines.count, error) &&
        hg_roads_list(
            roads, hg_box_grow(work->site.zones[HG_ZONE_UNIT].box, config->yarding.max_outside_m),
            &near, error);
    for (size_t i = 0; ok && i < config->machines.count; i++)
        allows[i] = true;
    for (size_t i = 0; ok && i < near.count; i++) {
        const hg_road_point *point = &roads->points.items[near.items[i]];
        bool is_due =
            point->is_last || point->along_m == 0 ||
            floor(point->along_m / spacing_m + 1e-9) != floor(point[-1].along_m / spacing_m + 1e-9);
        if (!is_due || point->mill_m == INFINITY || is_taken(work, point->at, spacing_m / 3) ||
            !hg_landing_may_stand(&work->site, config, work->shunned, point->at,
                                  config->yarding.max_outside_m))
            continue;
        hg_landing landing = hg_landing_survey(&work->site, config, point->at);
        landing.allows = allows;
        landing.is_on_road = true;
        ok = isnan(landing.slope) || HG_APPEND(&work->landings, landing, error);
    }
    free(near.items);
    return ok;
}

static bool note_fault(hg_unit_work *work, const hg_stored_spur *spur, hg_adoption adoption) {
    double unit_m = work->inputs->frame.unit_m;
    if (adoption.fault)
        hg_notes_add(&work->plan->warnings, "spur %s %s at %.0f, %.0f, and is not used past there",
                     spur->id, hg_spur_fault_phrases[adoption.fault], adoption.place.x / unit_m,
                     adoption.place.y / unit_m);
    return adoption.is_joined;
}

/* A spur may be listed before the one that it leaves. */
static bool adopt_stored(hg_unit_work *work, hg_error *error) {
    bool *is_adopted;
    if (!HG_POOL_ARRAY(&work->pool, is_adopted, work->stored_spur_count, error)) return false;
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < work->stored_spur_count; i++) {
            const hg_stored_spur *spur = &work->stored_spurs[i];
            hg_adoption adoption = {0};
            if (!is_adopted[i] && !hg_spur_tree_adopt(&work->spurs, spur->points, spur->point_count,
                                                      &adoption, error))
                return false;
            if (note_fault(work, spur, adoption)) is_adopted[i] = changed = true;
        }
    }
    for (size_t i = 0; i < work->stored_spur_count; i++)
        if (!is_adopted[i])
            hg_notes_add(
                &work->plan->warnings,
                "spur %s starts neither on a road nor at a vertex of another spur, and is not used",
                work->stored_spurs[i].id);
    return true;
}

/* The program's own sites beside a road give way to those on it. */
static bool needs_spur(const hg_unit_work *work, const hg_landing *landing) {
    return hg_spur_tree_road_under(&work->spurs, landing->at) == HG_NONE;
}

static bool route(hg_unit_work *work, const bool *firsts, hg_error *error) {
    hg_spur_target *targets;
    size_t count = 0;
    if (!HG_POOL_ARRAY(&work->pool, targets, work->landings.count, error)) return false;
    for (size_t i = 0; i < work->landings.count; i++) {
        const hg_landing *landing = &work->landings.items[i];
        if (needs_spur(work, landing) && !landing->is_cut_off)
            targets[count++] =
                (hg_spur_target){landing->at, landing->required || (firsts && firsts[i]),
                                 hg_spur_tree_find(&work->spurs, landing->at)};
    }
    if (!hg_joining_run(&work->spurs, hg_unit_window(work), targets, count, work->monitor, error))
        return false;
    for (hg_landing *landing = work->landings.items;
         landing < work->landings.items + work->landings.count; landing++)
        if (!needs_spur(work, landing)) {
            landing->is_cut_off = !landing->is_on_road && !landing->id;
        } else if (!landing->is_cut_off) {
            landing->spur = targets++->vertex;
            landing->is_cut_off = landing->spur == HG_NONE;
        }
    return true;
}

static double haul_of(const hg_unit_work *work, const hg_landing *landing) {
    const hg_roads *roads = &work->inputs->roads;
    if (landing->has_own_haul || landing->is_cut_off) return landing->haul_m3;
    const hg_spur_vertex *end =
        landing->spur == HG_NONE ? NULL : &work->spurs.vertices.items[landing->spur];
    double mill_m =
        end ? end->mill_m
            : roads->points.items[hg_spur_tree_road_under(&work->spurs, landing->at)].mill_m;
    return hg_haul_cost_m3(work->inputs->config, end ? end->end.length_m : 0,
                           roads->has_mill ? mill_m : NAN);
}

const char *hg_unit_why_cut_off(const hg_unit_work *work) {
    const hg_inputs *inputs = work->inputs;
    if (hg_roads_nearest(&inputs->roads, work->site.zones[HG_ZONE_UNIT].box,
                         inputs->config->roads.max_length_m) != HG_NONE)
        return "no spur can reach it within the limits on grade, side slope, turns and length (the "
               "keys under "
               "'roads'), clear of barred ground and on the DEM";
    return inputs->roads.has_mill ? "no spur can reach it, as no road that leads to the mill lies "
                                    "within roads.max_length"
                                  : "no spur can reach it, as no road lies within roads.max_length";
}

static bool report_cut_off(hg_unit_work *work, hg_error *error) {
    for (const hg_landing *landing = work->landings.items;
         landing < work->landings.items + work->landings.count; landing++) {
        if (!landing->is_cut_off || !landing->id) continue;
        if (work->unit->stored) {
            if (!hg_stored_fail_landing(work->unit->stored, landing->id, hg_unit_why_cut_off(work),
                                        error))
                return false;
            continue;
        }
        hg_notes_add(&work->plan->warnings, "landing %s is not used: %s", landing->id,
                     hg_unit_why_cut_off(work));
        if (landing->required)
            return HG_REFUSE(error,
                             "landing %s is required, but %s; move it, or add its road to --roads",
                             landing->id, hg_unit_why_cut_off(work));
    }
    return true;
}

static bool wants_wide(const hg_unit_work *work) {
    size_t cut_off = 0;
    bool lacks_required = false;
    for (size_t i = 0; i < work->landings.count; i++) {
        cut_off += work->landings.items[i].is_cut_off;
        lacks_required |= work->landings.items[i].is_cut_off && work->landings.items[i].required;
    }
    return (lacks_required || (cut_off > 0 && cut_off == work->landings.count)) &&
           hg_inputs_wide_window(work->inputs, work->site.zones[HG_ZONE_UNIT].box).left <
               hg_unit_window(work).left;
}

bool hg_unit_connect_landings(hg_unit_work *work, hg_error *error) {
    if (!work->inputs->road_layer.name) return true;
    work->spurs = (hg_spur_tree){
        &work->site, work->inputs->config, &work->inputs->roads, &work->neighbours, {0}};
    if (!adopt_stored(work, error) || !route(work, NULL, error)) return false;
    work->wants_wide = wants_wide(work);
    if (work->wants_wide) return HG_FAIL(error, "it needs a wider window");
    for (size_t i = 0; i < work->landings.count; i++)
        work->landings.items[i].haul_m3 = haul_of(work, &work->landings.items[i]);
    return report_cut_off(work, error);
}

/* Copies the spur of a landing from an earlier tree. */
static bool keep_spur(hg_unit_work *work, const hg_spur_tree *earlier, uint32_t vertex,
                      hg_error *error) {
    size_t count = 0;
    hg_point *points;
    hg_adoption adoption;
    for (uint32_t at = vertex; at != HG_NONE; at = earlier->vertices.items[at].parent)
        count++;
    if (!HG_POOL_ARRAY(&work->pool, points, count, error)) return false;
    for (size_t i = count; i-- > 0; vertex = earlier->vertices.items[vertex].parent)
        points[i] = earlier->vertices.items[vertex].end.at;
    return hg_spur_tree_adopt(&work->spurs, points, count, &adoption, error);
}

static double cost_of_spurs(const hg_spur_tree *tree, const hg_landing *landings, size_t count,
                            const bool *chosen, bool *is_used) {
    double cost = 0;
    for (size_t i = 0; i < count; i++) {
        if (chosen[i] && landings[i].is_cut_off) return INFINITY;
        for (uint32_t at = landings[i].spur; chosen[i] && at != HG_NONE && !is_used[at];
             at = tree->vertices.items[at].parent) {
            is_used[at] = true;
            cost += tree->vertices.items[at].cost - tree->vertices.items[at].credit;
        }
    }
    return cost;
}

/* The chosen landings keep their earlier spurs if the new ones are no cheaper. */
static bool route_anew(hg_unit_work *work, const hg_spur_tree *earlier, const bool *chosen,
                       hg_error *error) {
    size_t count = work->landings.count;
    const hg_landing *before =
        hg_pool_copy(&work->pool, work->landings.items, count, sizeof *before, error);
    bool *was_used, *is_used;
    if (!before || !route(work, chosen, error) ||
        !HG_POOL_ARRAY(&work->pool, was_used, earlier->vertices.count, error) ||
        !HG_POOL_ARRAY(&work->pool, is_used, work->spurs.vertices.count, error))
        return false;
    if (cost_of_spurs(&work->spurs, work->landings.items, count, chosen, is_used) <=
        cost_of_spurs(earlier, before, count, chosen, was_used))
        return true;
    work->spurs.vertices.count = 0;
    for (size_t i = 0; i < count; i++) {
        work->landings.items[i] = before[i];
        if (chosen[i] && before[i].spur != HG_NONE &&
            !keep_spur(work, earlier, before[i].spur, error))
            return false;
    }
    return route(work, chosen, error);
}

bool hg_unit_reconnect_landings(hg_unit_work *work, const bool *chosen, hg_error *error) {
    if (!work->inputs->road_layer.name) return true;
    hg_spur_tree earlier = work->spurs;
    work->spurs = (hg_spur_tree){earlier.site, earlier.config, earlier.roads, earlier.planned, {0}};
    bool ok = route_anew(work, &earlier, chosen, error);
    free(earlier.vertices.items);
    for (size_t i = 0; ok && i < work->landings.count; i++) {
        hg_landing *landing = &work->landings.items[i];
        double haul_m3 = haul_of(work, landing);
        if (i < work->fan_count)
            hg_fan_add_haul(&work->fans[i], &work->site, haul_m3 - landing->haul_m3);
        landing->haul_m3 = haul_m3;
    }
    return ok && report_cut_off(work, error);
}
