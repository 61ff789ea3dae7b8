/* Gives each landing a way to the existing roads. */
#include "pipeline/candidates/finder.h"

/* A landing in a neighbour this near is likely to serve a unit. */
static const double USUAL_YARDING_M = 250;

/* The program's own sites beside a road give way to those on it. */
static bool gives_way(const hg_spur_tree *spurs, const hg_landing *landing) {
    if (landing->is_on_road || landing->id) return false;
    return hg_spur_tree_road_under(spurs, landing->at) != HG_NONE ||
           hg_spur_tree_proposal_under(spurs, landing->at) != HG_NONE;
}

/* The vertex of the tree that a landing is at. A twin wants another. */
static uint32_t vertex_under(const hg_spur_tree *spurs, const hg_landing *landing) {
    if (landing->is_twin) return HG_NONE;
    uint32_t vertex = hg_spur_tree_find_level(spurs, landing->at, HG_SAME_VERTEX_M);
    return vertex != HG_NONE ? vertex : hg_spur_tree_proposal_under(spurs, landing->at);
}

/* Lists the landings that are tried, and are not on an existing road. `rivals` gets their ways so
 * far. For a required one, a proposed road that may never be built is only such a rival. */
static size_t list_targets(const hg_finder *f, const double *volumes_m3, hg_spur_target *targets,
                           uint32_t *rivals) {
    const hg_spur_tree *spurs = &f->found->spurs;
    size_t count = 0;
    for (size_t i = 0; i < f->found->landings.count; i++) {
        hg_landing *landing = &f->found->landings.items[i];
        landing->is_cut_off |= gives_way(spurs, landing);
        if (landing->is_cut_off || hg_spur_tree_road_under(spurs, landing->at) != HG_NONE) continue;
        uint32_t vertex = vertex_under(spurs, landing);
        double volume_m3 = volumes_m3 ? volumes_m3[i] : 0;
        bool has_choice = landing->required && !f->brief->edited && vertex != HG_NONE &&
                          !spurs->vertices.items[vertex].is_sure;
        rivals[count] = landing->spur != HG_NONE ? landing->spur : vertex;
        targets[count++] =
            (hg_spur_target){landing->at, volume_m3, landing->required || volume_m3 > 0,
                             .vertex = has_choice ? HG_NONE : vertex};
    }
    return count;
}

static bool take_targets(const hg_finder *f, const hg_spur_target *targets) {
    hg_block_candidates *found = f->found;
    while (found->obstacles.count < found->landings.count)
        if (!HG_APPEND(&found->obstacles, ((hg_road_obstacle){.kind = HG_OBSTACLE_KINDS}),
                       f->error))
            return false;
    for (size_t i = 0; i < found->landings.count; i++) {
        hg_landing *landing = &found->landings.items[i];
        if (landing->is_cut_off || hg_spur_tree_road_under(&found->spurs, landing->at) != HG_NONE)
            continue;
        landing->spur = targets++->vertex;
        landing->is_cut_off = landing->spur == HG_NONE;
        if (landing->is_cut_off && !hg_finder_explain(f, landing->at, &found->obstacles.items[i]))
            return false;
        /* The landings of two sales on one spot share the last piece too. */
        if (!landing->is_cut_off && f->ground->sale_count > 1 &&
            landing->spur >= found->known_vertices)
            landing->spur = hg_spur_tree_find(
                &found->spurs, found->spurs.vertices.items[landing->spur].end.at, HG_SAME_VERTEX_M);
    }
    return true;
}

/* First a network for the landings that are required or have a volume, and then branches to all
 * others. A landing that no branch reaches keeps its way in `earlier`, which may be NULL. */
static bool route(const hg_finder *f, const double *volumes_m3, const hg_spur_tree *earlier) {
    hg_block_candidates *found = f->found;
    hg_spur_tree *spurs = &found->spurs;
    hg_spur_target *targets;
    uint32_t *rivals;
    if (!HG_POOL_ARRAY(&found->pool, targets, found->landings.count, f->error)) return false;
    if (!HG_POOL_ARRAY(&found->pool, rivals, found->landings.count, f->error)) return false;
    size_t count = list_targets(f, volumes_m3, targets, rivals);
    for (size_t i = 0; i < count; i++)
        if (targets[i].is_first) hg_spur_tree_assure(spurs, targets[i].vertex);
    if (!hg_spur_tree_design(found->router, spurs, targets, count, earlier ? earlier : spurs,
                             rivals, f->error))
        return false;
    if (!hg_router_join_all(found->router, spurs, targets, count, f->error)) return false;
    for (size_t i = 0; earlier && i < count; i++) {
        if (targets[i].vertex != HG_NONE) continue;
        targets[i].vertex = rivals[i];
        if (!hg_spur_tree_graft(spurs, earlier, &targets[i].vertex, f->error)) return false;
    }
    return take_targets(f, targets);
}

void hg_finder_price_haul(const hg_finder *f, size_t index) {
    const hg_spur_tree *spurs = &f->found->spurs;
    const hg_roads *roads = spurs->roads;
    hg_landing *landing = &f->found->landings.items[index];
    double before_m3 = landing->haul_m3;
    if (landing->has_own_haul || landing->is_cut_off) return;
    if (landing->spur != HG_NONE) {
        landing->haul_m3 = hg_spur_tree_haul_m3(spurs, landing->spur);
    } else {
        double mill_m = roads->points.items[hg_spur_tree_road_under(spurs, landing->at)].mill_m;
        landing->haul_m3 = hg_haul_cost_m3(f->config, 0, roads->has_mill ? mill_m : NAN);
    }
    if (index < f->found->fans.count)
        hg_fan_add_haul(&f->found->fans.items[index], f->site, landing->haul_m3 - before_m3);
}

bool hg_finder_price_hauls(const hg_finder *f) {
    if (!hg_brief_has_roads(f->brief)) return true;
    for (size_t i = 0; i < f->found->landings.count; i++) {
        hg_finder_price_haul(f, i);
        if (!hg_finder_tell_if_cut_off(f, i)) return false;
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

bool hg_finder_connect(const hg_finder *f) {
    hg_block_candidates *found = f->found;
    if (!hg_brief_has_roads(f->brief)) return true;
    found->router = hg_router_new(&found->spurs, f->ground->window, f->log->monitor, f->error);
    if (!found->router || !route(f, NULL, NULL)) return false;
    found->has_spurs = found->spurs.vertices.count > found->known_vertices;
    if (lacks_access(f)) {
        hg_box wide = hg_window_wide_around(found->spurs.roads, f->config, f->site->box);
        found->needs_wide = !f->brief->is_wide && !hg_box_is_within(wide, f->ground->window);
    }
    return true;
}

bool hg_finder_reconnect(const hg_finder *f, const double *volumes_m3) {
    if (!hg_brief_has_roads(f->brief)) return true;
    if (!f->found->has_spurs) return route(f, volumes_m3, NULL) && hg_finder_price_hauls(f);
    hg_spur_tree earlier = f->found->spurs, known;
    bool is_routed = hg_candidates_copy_known(f->found, &known, f->error);
    f->found->spurs = known;
    if (is_routed) is_routed = route(f, volumes_m3, &earlier);
    free(earlier.vertices.items);
    return is_routed && hg_finder_price_hauls(f);
}
