/* The yarders' candidate lines all around a landing. */
#include "machine/cable/yarder.h"

/* Any closer, and the optimiser would take two for the same line. */
static const double MOST_GRAPPLE_LINES = 100;

typedef struct {
    hg_guying guying;
    hg_packer packer; /* has the tiles of all its lines */
} tower;

typedef struct {
    const hg_landing *landing;
    hg_candidate_fan *fan;
    HG_LIST(tower) towers;     /* one for each yarder at hand */
    const hg_machine *grapple; /* that one, if it has a grapple; it then goes round alone */
    hg_tailhold_search search;
    size_t first_line; /* of theirs in the fan */
} fan_builder;

/* Makes a candidate of each tailhold that was kept. Its tiles are only counted so far. */
static bool add_lines(fan_builder *b, hg_packer *packer, double azimuth_rad, hg_guyed guyed,
                      hg_error *error) {
    const hg_tailhold_search *found = &b->search;
    for (size_t k = 0; k < found->kept.count; k++) {
        const hg_tailhold *tailhold = &found->kept.items[k];
        hg_candidate line = {.machine = found->machine,
                             .azimuth_rad = azimuth_rad,
                             .tail = tailhold->tail,
                             .tail_height_m = tailhold->tail_height_m,
                             .rigging_cost = tailhold->rigging_cost,
                             .built_guys = guyed.built};
        if (!hg_supports_keep(&line.supports, &tailhold->supports, &b->fan->pool, error))
            return false;
        if (!hg_packer_start(packer, found->fleet->site->parcel_count, error)) return false;
        for (size_t i = 0; i < tailhold->cost_count; i++) {
            const hg_pickup *pickup = &found->pickups.items[i];
            const hg_parcel *parcel = &found->fleet->site->parcels[pickup->parcel];
            double cost = found->costs.items[tailhold->first_cost + i];
            if (isnan(cost)) continue;
            hg_packer_add(packer, parcel->number,
                          hg_candidate_value(found->fleet->config, b->landing, parcel, cost));
            line.yarding_m = hg_max(line.yarding_m, pickup->along_m);
        }
        line.tiles.count = hg_packer_end_run(packer);
        if (!HG_APPEND(&b->fan->lines, line, error)) return false;
    }
    return true;
}

static bool add_azimuth(fan_builder *b, double azimuth_rad, hg_error *error) {
    hg_transect *transect = &b->search.transect;
    if (!hg_transect_take(transect, b->search.fleet, b->landing, b->grapple, azimuth_rad, error))
        return false;
    for (size_t i = 0; i < b->towers.count && transect->pickups.count > 0; i++) {
        tower *own = &b->towers.items[i];
        hg_guyed guyed = hg_guying_against(&own->guying, azimuth_rad);
        if (!guyed.holds) continue;
        if (!hg_tailholds_find(&b->search, own->guying.machine, error)) return false;
        if (!add_lines(b, &own->packer, azimuth_rad, guyed, error)) return false;
    }
    return true;
}

double hg_yarder_azimuth_count(const hg_config *config, const hg_machine *yarder) {
    double usual = hg_fan_azimuth_count(config);
    if (!yarder->has_grapple) return usual;
    return hg_max(
        usual, hg_min(MOST_GRAPPLE_LINES, ceil(HG_PI * yarder->reach_m / yarder->lateral_reach_m)));
}

/* Goes round the landing, `offset` steps of azimuth from north, unless it has its own azimuths. */
static bool go_round(fan_builder *b, double offset, hg_error *error) {
    const hg_fleet *fleet = b->search.fleet;
    const double *own_rad = b->landing->azimuths_rad;
    size_t count = (size_t)hg_yarder_azimuth_count(fleet->config, b->towers.items->guying.machine);
    if (own_rad) count = b->landing->azimuth_count;
    for (size_t i = 0; i < count; i++) {
        double azimuth_rad =
            own_rad ? own_rad[i] : 2 * HG_PI * ((double)i + offset) / (double)count;
        if (!add_azimuth(b, azimuth_rad, error)) return false;
    }
    return true;
}

/* Tries the lines that run through the planner's anchors. One passes beside all in a narrow sector,
 * so there is a limit to the work however many they are. */
static bool aim_at_found(fan_builder *b, hg_error *error) {
    const hg_fleet *fleet = b->search.fleet;
    hg_point spar = b->landing->at;
    double reach_m = 0;
    for (size_t i = 0; i < b->towers.count; i++)
        reach_m = hg_max(reach_m, b->towers.items[i].guying.machine->reach_m);
    double sectors = ceil(2 * HG_PI * reach_m / HG_BESIDE_ANCHOR_M);
    bool *is_tried;
    if (!HG_POOL_ARRAY(&b->fan->pool, is_tried, (size_t)sectors + 1, error)) return false;
    hg_box box = hg_box_grow(hg_box_of(spar, spar), reach_m);
    size_t node = 0;
    for (const hg_found_anchor *found;
         (found = hg_found_anchors_next(&fleet->site->anchors, box, &node));) {
        double azimuth_rad = atan2(found->at.x - spar.x, found->at.y - spar.y);
        azimuth_rad += azimuth_rad < 0 ? 2 * HG_PI : 0;
        size_t sector = (size_t)(azimuth_rad / (2 * HG_PI) * sectors);
        if (is_tried[sector] || hg_point_distance(spar, found->at) > reach_m) continue;
        is_tried[sector] = true;
        if (!add_azimuth(b, azimuth_rad, error)) return false;
    }
    return true;
}

static bool add_tower(fan_builder *b, const hg_machine *yarder, hg_error *error) {
    if (!HG_RESERVE(&b->towers, 1, error)) return false;
    tower *own = &b->towers.items[b->towers.count++];
    own->packer = (hg_packer){0};
    hg_guying_find(&own->guying, b->search.fleet->site, yarder, b->landing->at);
    b->first_line = b->fan->lines.count;
    b->grapple = yarder->has_grapple ? yarder : NULL;
    return true;
}

/* Gives the new lines their tiles. A tower's lie in a row, as the optimiser reads them. */
static bool take_down_towers(fan_builder *b, hg_error *error) {
    for (; b->towers.count > 0; b->towers.count--) {
        tower *own = &b->towers.items[b->towers.count - 1];
        hg_tiles all;
        if (!hg_packer_finish(&own->packer, &all, &b->fan->pool, error)) return false;
        hg_packer_free(&own->packer);
        for (size_t i = b->first_line; i < b->fan->lines.count; i++) {
            hg_candidate *line = &b->fan->lines.items[i];
            if (line->machine != own->guying.machine) continue;
            line->tiles = (hg_tiles){all.places, all.values, line->tiles.count};
            all.places += line->tiles.count;
            all.values += line->tiles.count;
        }
    }
    return true;
}

/* Adds the lines of the towers at hand, and is done with those. */
static bool add_round(fan_builder *b, hg_error *error) {
    if (b->towers.count == 0) return true;
    if (!go_round(b, 0, error)) return false;
    bool aims = !b->landing->azimuths_rad && b->search.fleet->site->anchors.count > 0;
    if (aims && !aim_at_found(b, error)) return false;
    return take_down_towers(b, error);
}

static bool add_yarders(fan_builder *b, bool with_grapple, hg_error *error) {
    const hg_fleet *fleet = b->search.fleet;
    for (size_t i = 0; i < fleet->config->machines.count; i++) {
        const hg_machine *machine = &fleet->config->machines.items[i];
        if (machine->has_grapple != with_grapple || !fleet->has_work[i]) continue;
        if (!hg_machine_may_rig_at(machine, b->landing)) continue;
        if (hg_yarder_is_dominated(fleet, b->landing, machine, b->fan)) continue;
        if (!add_tower(b, machine, error)) return false;
        if (with_grapple && !add_round(b, error)) return false;
    }
    return add_round(b, error);
}

static bool add_all(fan_builder *b, hg_error *error) {
    if (!add_yarders(b, false, error) || !add_yarders(b, true, error)) return false;
    if (b->search.fleet->site->anchors.count > 0) hg_fan_sort(b->fan);
    return true;
}

static void finish(fan_builder *b) {
    HG_TRIM(&b->fan->lines);
    for (size_t i = 0; i < b->towers.count; i++)
        hg_packer_free(&b->towers.items[i].packer);
    free(b->towers.items);
    hg_tailhold_search_free(&b->search);
}

bool hg_fan_add_lines(const hg_fleet *fleet, const hg_landing *landing, hg_candidate_fan *fan,
                      hg_error *error) {
    if (fleet->only_drawn) return true;
    fan_builder b = {.landing = landing, .fan = fan, .search.fleet = fleet};
    bool added = add_all(&b, error);
    finish(&b);
    return added;
}

bool hg_fan_add_lines_between(const hg_fleet *fleet, const hg_landing *landing,
                              const hg_machine *yarder, hg_candidate_fan *fan, hg_error *error) {
    if (fleet->only_drawn || landing->azimuths_rad || yarder->has_grapple) return true;
    fan_builder b = {.landing = landing, .fan = fan, .search.fleet = fleet};
    bool added = add_tower(&b, yarder, error);
    if (added) added = go_round(&b, 0.5, error);
    if (added) added = take_down_towers(&b, error);
    finish(&b);
    return added;
}
