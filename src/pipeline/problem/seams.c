#include "pipeline/problem/seams.h"

bool hg_geometry_place_parcels(hg_rule_geometry *geometry, const hg_site *site, hg_point origin,
                               hg_pool *pool, hg_error *error) {
    hg_tile *x, *y;
    double *areas_m2;
    if (!HG_POOL_ARRAY(pool, x, hg_tile_count(site->parcel_count), error)) return false;
    if (!HG_POOL_ARRAY(pool, y, hg_tile_count(site->parcel_count), error)) return false;
    if (!HG_POOL_ARRAY(pool, areas_m2, site->parcel_count, error)) return false;
    for (size_t i = 0; i < site->parcel_count; i++) {
        const hg_parcel *parcel = &site->parcels[i];
        HG_LANE(x, parcel->number) = (float)(parcel->at.x - origin.x);
        HG_LANE(y, parcel->number) = (float)(parcel->at.y - origin.y);
        areas_m2[parcel->number] = parcel->area_m2;
    }
    geometry->x = x;
    geometry->y = y;
    geometry->areas_m2 = areas_m2;
    return true;
}

hg_rope_path hg_geometry_rope_of(const hg_rule_geometry *geometry, hg_node_meaning line,
                                 uint32_t landing, hg_point origin) {
    hg_rope_start start = {landing, line.landing->sale, geometry->spacing_m, line.landing->is_stand,
                           line.landing->required};
    const hg_candidate *candidate = line.candidate;
    double length_m =
        hg_candidate_has_line(candidate) ? hg_rule_reach_m(geometry, candidate->yarding_m) : 0;
    return hg_rope_path_of(start, hg_point_from(origin, line.landing->at),
                           hg_point_heading(candidate->azimuth_rad), length_m);
}

/* The rope runs `length_m` from the start of `ends` towards their end. Without a length, it stands
 * for a landing there. */
static bool add_rope(hg_seams *seams, uint32_t sale, hg_edge ends, double length_m,
                     hg_error *error) {
    hg_point way = hg_point_from(ends.a, ends.b);
    hg_rope_start start = {HG_NONE, sale, seams->geometry.spacing_m, length_m > 0, true};
    if (sale == HG_NONE) return true;
    hg_rope_path rope = hg_rope_path_of(start, hg_point_from(seams->origin, ends.a),
                                        hg_point_heading(atan2(way.x, way.y)), length_m);
    return HG_APPEND(&seams->ropes, rope, error);
}

/* The block's sale that a unit belongs to; HG_NONE if it has none of it, or the unit is NULL. */
static uint32_t sale_of(const hg_block_ground *ground, const hg_unit *unit) {
    for (size_t i = 0; unit && i < ground->unit_count; i++)
        if (ground->units[i].is_live && ground->units[i].unit->sale == unit->sale)
            return ground->units[i].sale;
    return HG_NONE;
}

static const hg_unit *unit_named(const hg_block_brief *brief, hg_group units, const char *id) {
    for (size_t i = 0; i < units.count; i++)
        if (hg_id_same(brief->units[units.items[i]].id, id)) return &brief->units[units.items[i]];
    return NULL;
}

static bool add_rigged(hg_seams *seams, const hg_block_brief *brief, const hg_block_ground *ground,
                       size_t block, hg_error *error) {
    const hg_plan *plan = &brief->earlier[block].plan;
    const hg_block *earlier = &brief->tract->blocks[block];
    if (!hg_box_meets(earlier->parcels, brief->block->parcels)) return true;
    for (size_t i = 0; i < plan->cableways.count; i++) {
        const hg_cableway_row *line = &plan->cableways.items[i];
        if (line->shape.point_count != 2) continue;
        hg_edge ends = {hg_plan_point_m(plan, line->shape.points[0]),
                        hg_plan_point_m(plan, line->shape.points[1])};
        const hg_unit *unit = unit_named(brief, earlier->units, line->unit_id);
        if (line->yarding_m > 0 &&
            !add_rope(seams, sale_of(ground, unit), ends, line->yarding_m, error))
            return false;
    }
    for (size_t i = 0; i < plan->landings.count; i++) {
        const hg_landing_row *landing = &plan->landings.items[i];
        hg_point at = hg_plan_point_m(plan, landing->shape.points[0]);
        uint32_t sale = sale_of(ground, unit_named(brief, earlier->units, landing->unit_id));
        if (landing->stand != 1 && !add_rope(seams, sale, (hg_edge){at, at}, 0, error))
            return false;
    }
    return true;
}

static bool list_ropes(hg_seams *seams, const hg_block_brief *brief, const hg_block_ground *ground,
                       const hg_landing_list *landings, hg_error *error) {
    if (brief->edited) return true;
    for (const hg_landing *at = landings->items; at < landings->items + landings->count; at++)
        if (at->required && !add_rope(seams, at->sale, (hg_edge){at->at, at->at}, 0, error))
            return false;
    for (size_t block = 0; block < brief->index; block++)
        if (!add_rigged(seams, brief, ground, block, error)) return false;
    for (size_t i = 0; i < brief->given->lines.count; i++) {
        const hg_given_line *line = &brief->given->lines.items[i];
        if (line->status != HG_REQUIRED) continue;
        if (hg_tract_block_at(brief->tract, line->ends.a) <= brief->index) continue;
        double span_m = hg_point_distance(line->ends.a, line->ends.b);
        if (!add_rope(seams, sale_of(ground, line->unit), line->ends, span_m, error)) return false;
    }
    return true;
}

bool hg_seams_find(hg_seams *seams, const hg_block_brief *brief, const hg_block_ground *ground,
                   const hg_landing_list *landings, hg_error *error) {
    const hg_site *site = &ground->site;
    size_t tiles = hg_tile_count(site->parcel_count);
    seams->origin = hg_box_middle(site->box);
    seams->geometry.step_m = brief->config->yarding.profile_step_m;
    seams->geometry.spacing_m = brief->config->landing.min_spacing_m;
    if (!list_ropes(seams, brief, ground, landings, error)) return false;
    if (hg_brief_is_whole(brief) && seams->ropes.count == 0) return true;
    if (!hg_geometry_place_parcels(&seams->geometry, site, seams->origin, &seams->pool, error))
        return false;
    if (!HG_POOL_ARRAY(&seams->pool, seams->gone, tiles, error)) return false;
    if (!HG_POOL_ARRAY(&seams->pool, seams->values, tiles, error)) return false;
    if (!HG_POOL_ARRAY(&seams->pool, seams->places, tiles, error)) return false;
    for (size_t i = 0; i < site->parcel_count; i++)
        if (hg_ground_is_cut(ground, &site->parcels[i]))
            HG_LANE(seams->gone, site->parcels[i].number) = HG_ABSENT;
    return true;
}

/* Lines from one spar may share it, and one that is required crosses what it must. */
static double clear_reach_m(const hg_seams *seams, hg_node_meaning line, const hg_rope_path *rope) {
    double reach_m = HG_WHOLE;
    if (line.candidate->drawn && line.candidate->drawn->required) return reach_m;
    for (size_t i = 0; i < seams->ropes.count; i++) {
        const hg_rope_path *other = &seams->ropes.items[i];
        if (!hg_ropes_may_meet(rope, other)) continue;
        if ((line.landing->is_ahead || line.landing->required) &&
            hg_point_distance(rope->from, other->from) < HG_SAME_SPOT_M)
            continue;
        reach_m =
            hg_min(reach_m, hg_rule_clear_reach_m(&seams->geometry, rope, other, other->length_m));
    }
    return reach_m;
}

bool hg_seams_trim(const hg_seams *seams, hg_node_meaning line, hg_tiles *tiles, hg_pool *pool,
                   hg_error *error) {
    const hg_tiles *whole = &line.candidate->tiles;
    *tiles = *whole;
    if (!seams->gone) return true;
    hg_rope_path rope = hg_geometry_rope_of(&seams->geometry, line, 0, seams->origin);
    hg_tiles clipped = hg_rule_clip(&seams->geometry, &rope, whole,
                                    clear_reach_m(seams, line, &rope), seams->values);
    size_t count = 0;
    bool is_changed = false;
    for (size_t i = 0; i < whole->count; i++) {
        hg_tile values = clipped.values[i];
        bool has_any = false;
        for (int lane = 0; lane < HG_LANES; lane++) {
            values.of[lane] += seams->gone[whole->places[i]].of[lane];
            has_any |= values.of[lane] != HG_ABSENT;
            is_changed |= values.of[lane] != whole->values[i].of[lane];
        }
        seams->values[count] = values;
        seams->places[count] = whole->places[i];
        count += has_any;
    }
    if (!is_changed) return true;
    *tiles = (hg_tiles){hg_pool_copy(pool, seams->places, count, sizeof(uint32_t), error),
                        hg_pool_copy(pool, seams->values, count, sizeof(hg_tile), error), count};
    return tiles->places && tiles->values;
}

void hg_seams_free(hg_seams *seams) {
    free(seams->ropes.items);
    hg_pool_free(&seams->pool);
}
