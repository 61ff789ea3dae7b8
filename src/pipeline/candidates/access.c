#include "pipeline/candidates/finder.h"

/* A landing in a neighbour this near is likely to serve a unit. */
static const double USUAL_YARDING_M = 250;

/* Adds an edited spur to the tree if it starts on what is there. */
static bool adopt(const hg_finder *f, const hg_edited_spur *spur, bool *is_adopted) {
    double unit_m = f->brief->unit_m;
    hg_adoption adoption = {0};
    if (!hg_spur_tree_adopt(&f->found->spurs, spur->points, spur->point_count, &adoption, f->error))
        return false;
    if (adoption.fault)
        HG_LOG_WARNING(f->log, spur->unit, "spur %s %s at %.0f, %.0f, and is not used past there",
                       spur->id, hg_spur_fault_phrases[adoption.fault], adoption.place.x / unit_m,
                       adoption.place.y / unit_m);
    *is_adopted = adoption.is_joined;
    return true;
}

/* A spur may be listed before the one that it leaves. */
static bool adopt_edited(const hg_finder *f) {
    const hg_edited_layout *edited = f->brief->edited;
    bool *is_adopted;
    if (!edited) return true;
    if (!HG_POOL_ARRAY(&f->found->pool, is_adopted, edited->spurs.count, f->error)) return false;
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < edited->spurs.count; i++) {
            if (is_adopted[i]) continue;
            if (!adopt(f, &edited->spurs.items[i], &is_adopted[i])) return false;
            if (is_adopted[i]) changed = true;
        }
    }
    for (size_t i = 0; i < edited->spurs.count; i++)
        if (!is_adopted[i])
            HG_LOG_WARNING(
                f->log, edited->spurs.items[i].unit,
                "spur %s starts neither on a road nor at a vertex of another spur, and is not used",
                edited->spurs.items[i].id);
    return true;
}

static bool needs_spur(const hg_spur_tree *spurs, const hg_landing *landing) {
    return hg_spur_tree_road_under(spurs, landing->at) == HG_NONE;
}

/* `firsts` is by landing, or NULL. */
static bool route(const hg_finder *f, const bool *firsts) {
    hg_landing_list *landings = &f->found->landings;
    hg_spur_tree *spurs = &f->found->spurs;
    hg_spur_target *targets;
    size_t count = 0;
    if (!HG_POOL_ARRAY(&f->found->pool, targets, landings->count, f->error)) return false;
    for (size_t i = 0; i < landings->count; i++) {
        const hg_landing *landing = &landings->items[i];
        if (landing->is_cut_off || !needs_spur(spurs, landing)) continue;
        targets[count++] = (hg_spur_target){landing->at, landing->required || (firsts && firsts[i]),
                                            hg_spur_tree_find(spurs, landing->at)};
    }
    if (!hg_joining_run(spurs, f->ground->window, targets, count, f->log->monitor, f->error))
        return false;
    for (size_t i = 0; i < landings->count; i++) {
        hg_landing *landing = &landings->items[i];
        if (!needs_spur(spurs, landing)) {
            /* The program's own sites beside a road give way to those on it. */
            landing->is_cut_off = !landing->is_on_road && !landing->id;
        } else if (!landing->is_cut_off) {
            landing->spur = targets++->vertex;
            landing->is_cut_off = landing->spur == HG_NONE;
            /* The landings of two sales on one spot share the last piece too. */
            if (!landing->is_cut_off && f->ground->sale_count > 1)
                landing->spur = hg_spur_tree_find(spurs, landing->at);
        }
    }
    return true;
}

static double haul_of(const hg_spur_tree *spurs, const hg_landing *landing) {
    const hg_roads *roads = spurs->roads;
    if (landing->has_own_haul || landing->is_cut_off) return landing->haul_m3;
    double spur_m = 0, mill_m;
    if (landing->spur == HG_NONE || !spurs->vertices.items) {
        mill_m = roads->points.items[hg_spur_tree_road_under(spurs, landing->at)].mill_m;
    } else {
        spur_m = spurs->vertices.items[landing->spur].end.length_m;
        mill_m = spurs->vertices.items[landing->spur].mill_m;
    }
    return hg_haul_cost_m3(spurs->config, spur_m, roads->has_mill ? mill_m : NAN);
}

const char *hg_access_why_cut_off(const hg_block_brief *brief, const hg_site *site) {
    const hg_roads *roads = &brief->road_map->roads;
    if (hg_roads_nearest(roads, site->box, brief->config->roads.max_length_m) != HG_NONE)
        return "no spur can reach it within the limits on grade, side slope, turns and length (the "
               "keys under 'roads'), clear of barred ground and on the DEM";
    if (!roads->has_mill) return "no spur can reach it, as no road lies within roads.max_length";
    return "no spur can reach it, as no road that leads to the mill lies within roads.max_length";
}

static bool tell_if_cut_off(const hg_finder *f, const hg_landing *landing) {
    if (!landing->is_cut_off || !landing->id || landing->is_ahead) return true;
    const hg_unit_survey *survey = &f->ground->units[landing->unit];
    const char *cause = hg_access_why_cut_off(f->brief, &survey->site);
    if (f->brief->edited)
        return hg_log_infeasible(f->log, (hg_infeasible){landing->id, NULL, cause}, f->error);
    HG_LOG_WARNING(f->log, survey->unit, "landing %s is not used: %s", landing->id, cause);
    if (!landing->required) return true;
    f->log->culprit = survey->unit;
    return HG_REFUSE(f->error,
                     "landing %s is required, but %s; move it, or add its road to --roads",
                     landing->id, cause);
}

/* Once the spurs are laid out. The fans that exist already follow their landings' costs. */
static bool price_haul(const hg_finder *f) {
    hg_block_candidates *found = f->found;
    for (size_t i = 0; i < found->landings.count; i++) {
        hg_landing *landing = &found->landings.items[i];
        double haul_m3 = haul_of(&found->spurs, landing);
        if (i < found->fans.count)
            hg_fan_add_haul(&found->fans.items[i], f->site, haul_m3 - landing->haul_m3);
        landing->haul_m3 = haul_m3;
        if (!tell_if_cut_off(f, landing)) return false;
    }
    return true;
}

/* True if there are landings at a unit, or at any if that is NULL, and all near it are cut off. */
static bool are_all_cut_off(const hg_finder *f, const hg_unit_survey *unit) {
    bool has_any = false;
    for (size_t i = 0; i < f->found->landings.count; i++) {
        const hg_landing *landing = &f->found->landings.items[i];
        double near_m =
            f->config->yarding.max_outside_m + (landing->is_cut_off ? 0 : USUAL_YARDING_M);
        if (unit && landing->sale != unit->sale) continue;
        if (unit && !hg_zone_touches(&unit->site.zones[HG_ZONE_UNIT], landing->at, near_m))
            continue;
        if (!landing->is_cut_off) return false;
        has_any = true;
    }
    return has_any;
}

/* True if a required landing is cut off, or all of a unit's are. A block of a large tract has a
 * window of some kilometres already, and widens it only if all its landings are. */
static bool lacks_access(const hg_finder *f) {
    for (size_t i = 0; i < f->found->landings.count; i++) {
        const hg_landing *landing = &f->found->landings.items[i];
        if (landing->is_cut_off && landing->required && !landing->is_ahead) return true;
    }
    for (size_t i = 0; hg_brief_is_whole(f->brief) && i < f->ground->unit_count; i++)
        if (f->ground->units[i].is_live && are_all_cut_off(f, &f->ground->units[i])) return true;
    return are_all_cut_off(f, NULL);
}

/* The tree starts with the spurs that earlier blocks have built in the window, which are free. */
static bool take_built(const hg_finder *f) {
    hg_block_candidates *found = f->found;
    uint32_t number = 0;
    for (size_t block = 0; block < f->brief->index; block++) {
        const hg_block_result *earlier = &f->brief->earlier[block];
        for (size_t i = 0; i < earlier->vertices.count; i++, number++) {
            hg_spur_vertex vertex = earlier->vertices.items[i];
            if (!hg_box_holds(f->ground->window, vertex.end.at)) continue;
            vertex.parent =
                hg_group_find((hg_group){found->built.items, found->built.count}, vertex.parent);
            vertex.cost = vertex.credit = 0;
            if (!HG_APPEND(&found->spurs.vertices, vertex, f->error)) return false;
            if (!HG_APPEND(&found->built, number, f->error)) return false;
        }
    }
    return true;
}

static bool start_tree(const hg_finder *f) {
    f->found->spurs = (hg_spur_tree){
        f->site, f->config, &f->brief->road_map->roads, &f->ground->other_units, {0}};
    f->found->built.count = 0;
    return take_built(f);
}

bool hg_finder_connect(const hg_finder *f) {
    const hg_roads *roads = &f->brief->road_map->roads;
    if (!hg_brief_has_roads(f->brief)) return true;
    if (!start_tree(f)) return false;
    if (!adopt_edited(f)) return false;
    if (!route(f, NULL)) return false;
    if (lacks_access(f)) {
        hg_box wide = hg_window_wide_around(roads, f->config, f->site->box);
        f->found->needs_wide = !f->brief->is_wide && wide.left < f->ground->window.left;
    }
    if (f->found->needs_wide) return true;
    return price_haul(f);
}

/* Copies the spur that ends at a vertex of an earlier tree. */
static bool keep_spur(const hg_finder *f, const hg_spur_tree *earlier, uint32_t vertex) {
    size_t count = 0;
    hg_point *points;
    hg_adoption adoption;
    if (vertex == HG_NONE) return true;
    for (uint32_t at = vertex; at != HG_NONE; at = earlier->vertices.items[at].parent)
        count++;
    if (!HG_POOL_ARRAY(&f->found->pool, points, count, f->error)) return false;
    for (size_t i = count; i-- > 0; vertex = earlier->vertices.items[vertex].parent)
        points[i] = earlier->vertices.items[vertex].end.at;
    return hg_spur_tree_adopt(&f->found->spurs, points, count, &adoption, f->error);
}

/* What the spurs of the chosen landings cost together; infinite if one of them is cut off. */
static bool sum_spurs(const hg_finder *f, const hg_spur_tree *tree, const bool *chosen,
                      double *cost) {
    const hg_spur_vertex *vertices = tree->vertices.items;
    bool *is_paid;
    if (!HG_POOL_ARRAY(&f->found->pool, is_paid, tree->vertices.count, f->error)) return false;
    *cost = 0;
    for (size_t i = 0; i < f->found->landings.count; i++) {
        const hg_landing *landing = &f->found->landings.items[i];
        if (!chosen[i]) continue;
        if (landing->is_cut_off) *cost = INFINITY;
        for (uint32_t at = landing->spur; at != HG_NONE && !is_paid[at]; at = vertices[at].parent) {
            is_paid[at] = true;
            *cost += vertices[at].cost - vertices[at].credit;
        }
    }
    return true;
}

/* The chosen landings keep their earlier spurs if the new ones are dearer. */
static bool route_anew(const hg_finder *f, const hg_spur_tree *earlier, const bool *chosen) {
    hg_landing_list *landings = &f->found->landings;
    double earlier_cost, cost;
    const hg_landing *before =
        hg_pool_copy(&f->found->pool, landings->items, landings->count, sizeof *before, f->error);
    if (!before) return false;
    if (!sum_spurs(f, earlier, chosen, &earlier_cost)) return false;
    if (!route(f, chosen)) return false;
    if (!sum_spurs(f, &f->found->spurs, chosen, &cost)) return false;
    if (cost <= earlier_cost) return true;
    f->found->spurs.vertices.count = f->found->built.count;
    for (size_t i = 0; i < landings->count; i++) {
        landings->items[i] = before[i];
        if (chosen[i] && !keep_spur(f, earlier, before[i].spur)) return false;
    }
    return route(f, chosen);
}

bool hg_finder_reconnect(const hg_finder *f, const bool *chosen) {
    if (!hg_brief_has_roads(f->brief)) return true;
    hg_spur_tree earlier = f->found->spurs;
    bool routed = start_tree(f);
    if (routed) routed = route_anew(f, &earlier, chosen);
    free(earlier.vertices.items);
    if (!routed) return false;
    return price_haul(f);
}
