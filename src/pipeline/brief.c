/* What is a block's own, and what the earlier blocks have left it. */
#include "pipeline/stages.h"

bool hg_brief_owns(const hg_block_brief *brief, hg_point at) {
    return hg_box_holds(brief->block->core, at);
}

bool hg_brief_looks_ahead_to(const hg_block_brief *brief, hg_point at) {
    if (hg_brief_owns(brief, at) || !hg_box_holds(brief->block->landings, at)) return false;
    return hg_tract_block_at(brief->tract, at) > brief->index;
}

const hg_unit_state *hg_brief_state_of(const hg_block_brief *brief, const hg_unit *unit,
                                       const hg_piece_state **pieces) {
    for (size_t block = brief->index; block-- > 0;) {
        uint32_t place =
            hg_group_find(brief->tract->blocks[block].units, (size_t)(unit - brief->units));
        if (place == HG_NONE) continue;
        const hg_unit_state *state = &brief->earlier[block].units.items[place];
        if (pieces && state->piece_count > 0)
            *pieces = &brief->earlier[block].pieces.items[state->first_piece];
        return state;
    }
    return NULL;
}

bool hg_move_in_is_paid(hg_move_in move_in, const hg_unit *units, const hg_block_result *blocks,
                        size_t count) {
    for (size_t block = 0; block < count; block++)
        for (size_t i = 0; i < blocks[block].move_ins.count; i++) {
            hg_move_in paid = blocks[block].move_ins.items[i];
            if (paid.machine != move_in.machine || paid.is_of_stands != move_in.is_of_stands)
                continue;
            if (units[paid.unit].sale == units[move_in.unit].sale) return true;
        }
    return false;
}

static bool is_built(const hg_block_brief *brief, hg_point at) {
    for (size_t block = 0; block < brief->index; block++)
        for (size_t i = 0; i < brief->earlier[block].vertices.count; i++)
            if (hg_point_distance(brief->earlier[block].vertices.items[i].end.at, at) <
                HG_SAME_VERTEX_M)
                return true;
    return false;
}

static bool leaves(const hg_edited_spur *spur, const hg_edited_spur *other) {
    if (!hg_box_holds(hg_box_grow(other->box, HG_SAME_VERTEX_M), spur->points[0])) return false;
    for (size_t i = 1; i < other->point_count; i++)
        if (hg_point_distance(spur->points[0], other->points[i]) < HG_SAME_VERTEX_M) return true;
    return false;
}

/* The spurs near the block's landings, and those that lead from them to a road that is there. */
static bool take_spurs(hg_block_brief *brief, const hg_edited_layout *whole, hg_pool *scratch,
                       hg_error *error) {
    const hg_edited_spur *spurs = whole->spurs.items;
    hg_set taken;
    if (!hg_set_start(&taken, whole->spurs.count, scratch, error)) return false;
    for (uint32_t i = 0; i < whole->spurs.count; i++)
        if (hg_box_meets(spurs[i].box, brief->block->landings)) hg_set_add(&taken, i);
    for (size_t next = 0; next < taken.count; next++) {
        const hg_edited_spur *spur = &spurs[taken.items[next]];
        if (is_built(brief, spur->points[0])) continue;
        for (uint32_t i = 0; i < whole->spurs.count; i++)
            if (leaves(spur, &spurs[i])) hg_set_add(&taken, i);
    }
    for (uint32_t i = 0; i < whole->spurs.count; i++)
        if (hg_set_has(&taken, i) && !HG_APPEND(&brief->edited_part.spurs, spurs[i], error))
            return false;
    return true;
}

static bool sees(const hg_block_brief *brief, hg_point at) {
    return hg_brief_owns(brief, at) || hg_brief_looks_ahead_to(brief, at);
}

static bool take_edited_part(hg_block_brief *brief, const hg_edited_layout *whole,
                             hg_error *error) {
    hg_edited_layout *part = &brief->edited_part;
    for (size_t i = 0; i < whole->landings.count; i++) {
        const hg_edited_landing *landing = &whole->landings.items[i];
        if (sees(brief, landing->at) && !HG_APPEND(&part->landings, *landing, error)) return false;
    }
    for (size_t i = 0; i < whole->lines.count; i++) {
        const hg_edited_line *line = &whole->lines.items[i];
        if (sees(brief, line->given.ends.a) && !HG_APPEND(&part->lines, *line, error)) return false;
    }
    for (size_t i = 0; i < whole->areas.count; i++) {
        const hg_edited_area *area = &whole->areas.items[i];
        if (!hg_box_meets(area->box, brief->block->parcels)) continue;
        if (!HG_APPEND(&part->areas, *area, error)) return false;
    }
    hg_pool scratch = {0};
    bool is_taken = take_spurs(brief, whole, &scratch, error);
    hg_pool_free(&scratch);
    return is_taken;
}

bool hg_brief_requires_road(const hg_block_brief *brief, size_t proposal) {
    const hg_proposed_road *road = &brief->road_map->proposed.items[proposal];
    return road->is_required && road->unit && road->unit->tract == brief->tract->index &&
           brief->index == 0;
}

static bool may_use(const hg_block_brief *brief, const hg_proposed_road *road) {
    if (!road->unit) return false;
    if (road->unit->tract != brief->tract->index &&
        !brief->tract->inputs->settings->inputs.units.apart)
        return false;
    for (size_t i = 0; i < brief->block->units.count; i++) {
        const hg_unit *unit = &brief->units[brief->block->units.items[i]];
        hg_box part =
            unit->fault ? HG_NO_BOX : hg_box_common(unit->feature->box, brief->block->landings);
        if (!hg_box_is_empty(part) &&
            hg_box_distance(part, road->box) < brief->config->roads.max_length_m)
            return true;
    }
    return false;
}

/* With those that lead to them. */
static bool take_proposals(hg_block_brief *brief, hg_error *error) {
    const hg_proposed_road *roads = brief->road_map->proposed.items;
    size_t count = brief->road_map->proposed.count;
    bool *is_taken = calloc(count + 1, sizeof *is_taken);
    if (!is_taken) return HG_NO_MEMORY(error);
    for (size_t i = count; i-- > 0;) {
        is_taken[i] |= hg_brief_requires_road(brief, i) || may_use(brief, &roads[i]);
        if (is_taken[i] && roads[i].parent != HG_NONE) is_taken[roads[i].parent] = true;
    }
    bool has_room = HG_RESERVE(&brief->proposals, count, error);
    for (uint32_t i = 0; has_room && i < count; i++)
        if (is_taken[i]) brief->proposals.items[brief->proposals.count++] = i;
    free(is_taken);
    return has_room;
}

/* The time limit is for each unit, so a block has that of the units that it is the last of. */
bool hg_brief_complete(hg_block_brief *brief, hg_monitor *monitor, hg_error *error) {
    const hg_tract *tract = brief->tract;
    hg_solver_settings settings = tract->inputs->settings->solver;
    double units = 0;
    for (size_t i = 0; i < brief->block->units.count; i++)
        units += hg_tract_last_block(tract, brief->block->units.items[i]) == brief->index;
    settings.time_limit_s *= hg_max(1, units);
    brief->solver = hg_solver_task_make(&settings, monitor);
    if (!take_proposals(brief, error)) return false;
    if (!tract->edited) return true;
    const hg_edited_layout *whole = &tract->edited->layouts[tract->index];
    brief->edited = hg_brief_is_whole(brief) ? whole : &brief->edited_part;
    return hg_brief_is_whole(brief) || take_edited_part(brief, whole, error);
}
