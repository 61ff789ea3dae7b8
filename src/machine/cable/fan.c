/* The yarders' candidate lines all around a landing. */
#include "machine/cable/yarder.h"

typedef struct {
    const hg_landing *landing;
    hg_candidate_fan *fan;
    hg_tailhold_search search;
    hg_packer packer;
} fan_builder;

/* Makes a candidate of each tailhold that was kept. */
static bool add_lines(fan_builder *b, double azimuth_rad, hg_error *error) {
    const hg_tailhold_search *found = &b->search;
    for (size_t k = 0; k < found->kept.count; k++) {
        const hg_tailhold *tailhold = &found->kept.items[k];
        hg_candidate line = {.machine = found->machine,
                             .azimuth_rad = azimuth_rad,
                             .tail = tailhold->tail,
                             .tail_height_m = tailhold->tail_height_m,
                             .rigging_cost = tailhold->rigging_cost};
        if (!hg_supports_keep(&line.supports, &tailhold->supports, &b->fan->pool, error))
            return false;
        for (size_t i = 0; i < tailhold->cost_count; i++) {
            const hg_pickup *pickup = &found->pickups.items[i];
            const hg_parcel *parcel = &found->fleet->site->parcels[pickup->parcel];
            double cost = found->costs.items[tailhold->first_cost + i];
            if (isnan(cost)) continue;
            hg_packer_add(&b->packer, parcel->number,
                          hg_candidate_value(found->fleet->config, b->landing, parcel, cost));
            line.yarding_m = hg_max(line.yarding_m, pickup->along_m);
        }
        if (!hg_packer_finish(&b->packer, &line.tiles, &b->fan->pool, error)) return false;
        if (!HG_APPEND(&b->fan->lines, line, error)) return false;
    }
    return true;
}

/* Goes round the landing, `offset` steps of azimuth from north, unless it has its own azimuths.
 * `yarders` ends with NULL. */
static bool go_round(fan_builder *b, const hg_machine *const *yarders, double offset,
                     hg_error *error) {
    const hg_fleet *fleet = b->search.fleet;
    const double *own_rad = b->landing->azimuths_rad;
    size_t count =
        own_rad ? b->landing->azimuth_count : (size_t)hg_fan_azimuth_count(fleet->config);
    if (!yarders[0]) return true;
    if (!hg_packer_start(&b->packer, fleet->site->parcel_count, error)) return false;
    for (size_t i = 0; i < count; i++) {
        double azimuth_rad =
            own_rad ? own_rad[i] : 2 * HG_PI * ((double)i + offset) / (double)count;
        if (!hg_transect_take(&b->search.transect, fleet, b->landing, azimuth_rad, error))
            return false;
        if (b->search.transect.pickups.count == 0) continue;
        for (size_t k = 0; yarders[k]; k++) {
            if (!hg_tailholds_find(&b->search, yarders[k], error)) return false;
            if (!add_lines(b, azimuth_rad, error)) return false;
        }
    }
    return true;
}

static void finish(fan_builder *b) {
    HG_TRIM(&b->fan->lines);
    hg_packer_free(&b->packer);
    hg_tailhold_search_free(&b->search);
}

bool hg_fan_add_lines(const hg_fleet *fleet, const hg_landing *landing, hg_candidate_fan *fan,
                      hg_error *error) {
    if (fleet->only_drawn) return true;
    const hg_machine **yarders;
    if (!HG_POOL_ARRAY(&fan->pool, yarders, fleet->config->machines.count + 1, error)) return false;
    for (size_t i = 0, count = 0; i < fleet->config->machines.count; i++) {
        const hg_machine *machine = &fleet->config->machines.items[i];
        if (!hg_machine_may_rig_at(machine, landing)) continue;
        if (!hg_yarder_is_dominated(fleet, landing, machine, fan)) yarders[count++] = machine;
    }
    fan_builder b = {.landing = landing, .fan = fan, .search.fleet = fleet};
    bool added = go_round(&b, yarders, 0, error);
    finish(&b);
    return added;
}

bool hg_fan_add_lines_between(const hg_fleet *fleet, const hg_landing *landing,
                              const hg_machine *yarder, hg_candidate_fan *fan, hg_error *error) {
    if (fleet->only_drawn || landing->azimuths_rad) return true;
    fan_builder b = {.landing = landing, .fan = fan, .search.fleet = fleet};
    bool added = go_round(&b, (const hg_machine *[]){yarder, NULL}, 0.5, error);
    finish(&b);
    return added;
}
