/* How far a block looks beyond its core. It has no parcels far beyond the landings that it looks
 * ahead to, for it would take them all by long hauls; unless nobody else is likely to. */
#include "pipeline/tract.h"

static const double LANDING_HALO_M = 250, PARCEL_HALO_M = 500;

/* Machines that reach farther still do so within the core. */
static const double WIDEST_HALO_M = 1200;

/* Spurs wind, so they seldom get farther from a road than this share of their greatest length. */
static const double REMOTE_SHARE = 0.75;

static double longest_reach_m(const hg_config *config) {
    double reach_m = PARCEL_HALO_M;
    for (size_t i = 0; i < config->machines.count; i++)
        reach_m = hg_max(reach_m, config->machines.items[i].reach_m);
    return hg_min(reach_m, WIDEST_HALO_M);
}

/* Whether there is ground beyond the edge of a halo that no spur may come near. */
static bool is_remote(const hg_tract *tract, hg_box beyond) {
    const hg_inputs *inputs = tract->inputs;
    double most_m = REMOTE_SHARE * inputs->config->roads.max_length_m;
    for (size_t i = 0; i < tract->units.count; i++) {
        const hg_unit *unit = &inputs->unit_map.units[tract->units.items[i]];
        hg_box part = unit->fault ? HG_NO_BOX : hg_box_common(unit->feature->box, beyond);
        if (hg_box_is_empty(part)) continue;
        hg_point middle = hg_box_middle(part);
        if (hg_roads_nearest(&inputs->road_map.roads, hg_box_of(middle, middle), most_m) == HG_NONE)
            return true;
    }
    return false;
}

/* Takes each side of `near` out to `far` if remote ground lies between. */
static hg_box take_in_remote(const hg_tract *tract, hg_box near, hg_box far) {
    const hg_box beyond[] = {{far.left, near.bottom, near.left, near.top},
                             {near.right, near.bottom, far.right, near.top},
                             {near.left, far.bottom, near.right, near.bottom},
                             {near.left, near.top, near.right, far.top}};
    for (size_t i = 0; i < HG_COUNT(beyond); i++)
        if (is_remote(tract, beyond[i])) near = hg_box_join(near, beyond[i]);
    return near;
}

/* Around the lines that the planner drew from the core, as far as they could work. */
static hg_box drawn_reach(const hg_tract *tract, hg_box core) {
    const hg_given_layout *given = &tract->inputs->given;
    double lateral_m = hg_config_lateral_reach_m(tract->inputs->config);
    if (tract->edited)
        return hg_edited_reach(&tract->edited->layouts[tract->index], core, lateral_m);
    hg_box reach = HG_NO_BOX;
    for (size_t i = 0; i < given->lines.count; i++) {
        const hg_given_line *line = &given->lines.items[i];
        if (!line->unit || line->unit->tract != tract->index || line->status == HG_FORBIDDEN)
            continue;
        if (!hg_box_holds(core, line->ends.a)) continue;
        if (hg_point_distance(line->ends.a, line->ends.b) > HG_LONGEST_LINE_M) continue;
        reach = hg_box_join(reach, hg_box_grow(hg_box_of(line->ends.a, line->ends.b), lateral_m));
    }
    return reach;
}

static void set_halos(hg_block *block, const hg_tract *tract) {
    const hg_inputs *inputs = tract->inputs;
    hg_box busy = HG_NO_BOX; /* where its own landings may be */
    for (size_t i = 0; i < tract->units.count; i++) {
        const hg_unit *unit = &inputs->unit_map.units[tract->units.items[i]];
        if (unit->fault) continue;
        hg_box near = hg_box_grow(unit->feature->box, inputs->config->yarding.max_outside_m + 1);
        busy = hg_box_join(busy, hg_box_common(near, block->core));
    }
    hg_box far = hg_box_grow(busy, longest_reach_m(inputs->config));
    block->landings = hg_box_grow(busy, LANDING_HALO_M);
    block->parcels = hg_box_grow(busy, PARCEL_HALO_M);
    if (inputs->settings->planning.only_given) /* there are few landings, which may be far apart */
        block->landings = block->parcels = far;
    else if (inputs->road_map.layer.name)
        block->parcels = take_in_remote(tract, block->parcels, far);
    block->parcels = hg_box_join(block->parcels, drawn_reach(tract, block->core));
}

bool hg_block_surround(hg_block *block, const hg_tract *tract, bool is_first, hg_pool *pool,
                       hg_error *error) {
    hg_indexes members = {0};
    if (!HG_RESERVE(&members, tract->units.count, error)) return false;
    set_halos(block, tract);
    for (size_t i = 0; i < tract->units.count; i++) {
        const hg_unit *unit = &tract->inputs->unit_map.units[tract->units.items[i]];
        if (unit->fault ? is_first : hg_box_meets(unit->feature->box, block->parcels))
            members.items[members.count++] = tract->units.items[i];
    }
    block->units = (hg_group){
        hg_pool_copy(pool, members.items, members.count, sizeof(uint32_t), error), members.count};
    free(members.items);
    return block->units.items != NULL;
}
