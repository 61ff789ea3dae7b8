#include "machine/cable/fan.h"

#include "machine/cable/dominance.h"
#include "machine/cable/supports.h"
#include "machine/cable/tailholds.h"
#include "machine/cable/transect.h"

typedef struct {
    const hg_fleet *fleet;
    const hg_landing *landing;
    hg_candidate_fan *fan;
    const hg_machine **yarders; /* those to try */
    size_t yarder_count;
    hg_turn_model *models; /* by those, then by timber type */
    hg_transect transect;
    hg_tailhold_search search;
    hg_packer packer;
    hg_pool pool;
} fan_builder;

/* Makes a candidate of each tailhold that was kept. */
static bool add_lines(fan_builder *b, const hg_machine *machine, double azimuth_rad,
                      hg_error *error) {
    const hg_tailhold_list *found = &b->search.found;
    for (size_t k = 0; k < found->kept.count; k++) {
        const hg_tailhold *tailhold = &found->kept.items[k];
        hg_candidate line = {.machine = machine,
                             .azimuth_rad = azimuth_rad,
                             .tail = tailhold->tail,
                             .tail_height_m = tailhold->tail_height_m,
                             .rigging_cost = tailhold->rigging_cost};
        if (!hg_supports_keep(&line.supports, &tailhold->supports, &b->fan->pool, error))
            return false;
        for (size_t i = 0; i < tailhold->cost_count; i++) {
            const hg_pickup *pickup = &found->pickups.items[i];
            const hg_parcel *parcel = &b->fleet->site->parcels[pickup->parcel];
            double cost = found->costs.items[tailhold->first_cost + i];
            if (isnan(cost)) continue;
            hg_packer_add(&b->packer, parcel->number,
                          hg_candidate_value(b->fleet->config, b->landing, parcel, cost));
            line.yarding_m = hg_max(line.yarding_m, pickup->along_m);
        }
        if (!hg_packer_finish(&b->packer, &line.tiles, &b->fan->pool, error)) return false;
        if (!HG_APPEND(&b->fan->lines, line, error)) return false;
    }
    return true;
}

static bool add_azimuth(fan_builder *b, double azimuth_rad, hg_error *error) {
    const hg_config *config = b->fleet->config;
    if (!hg_transect_take(&b->transect, b->fleet, b->landing, azimuth_rad, error)) return false;
    if (b->transect.strip.pickups.count == 0) return true;
    for (size_t i = 0; i < b->yarder_count; i++) {
        hg_tailhold_query query = {.site = b->fleet->site,
                                   .config = config,
                                   .machine = b->yarders[i],
                                   .models = &b->models[i * config->types.count],
                                   .profile = &b->transect.profile,
                                   .strip = &b->transect.strip};
        if (!hg_tailholds_find(&b->search, &query, error)) return false;
        if (!add_lines(b, query.machine, azimuth_rad, error)) return false;
    }
    return true;
}

/* Goes round the landing, `offset` steps of azimuth from north, unless it has its own azimuths. */
static bool add_azimuths(fan_builder *b, double offset, hg_error *error) {
    const hg_config *config = b->fleet->config;
    size_t types = config->types.count;
    if (b->yarder_count == 0) return true;
    if (!hg_packer_start(&b->packer, b->fleet->site->parcel_count, error)) return false;
    if (!HG_POOL_ARRAY(&b->pool, b->models, b->yarder_count * types, error)) return false;
    for (size_t i = 0; i < b->yarder_count * types; i++)
        b->models[i] = hg_turn_model_of(b->yarders[i / types], &config->types.items[i % types]);
    const double *own_rad = b->landing->azimuths_rad;
    size_t count = own_rad ? b->landing->azimuth_count : (size_t)hg_fan_azimuth_count(config);
    for (size_t i = 0; i < count; i++) {
        double azimuth_rad =
            own_rad ? own_rad[i] : 2 * HG_PI * ((double)i + offset) / (double)count;
        if (!add_azimuth(b, azimuth_rad, error)) return false;
    }
    return true;
}

static void finish(fan_builder *b) {
    HG_TRIM(&b->fan->lines);
    hg_packer_free(&b->packer);
    hg_tailhold_search_free(&b->search);
    hg_transect_free(&b->transect);
    hg_pool_free(&b->pool);
}

bool hg_fan_add_lines(const hg_fleet *fleet, const hg_landing *landing, hg_candidate_fan *fan,
                      hg_error *error) {
    if (fleet->only_drawn) return true;
    fan_builder b = {.fleet = fleet, .landing = landing, .fan = fan};
    if (!HG_POOL_ARRAY(&b.pool, b.yarders, fleet->config->machines.count, error)) return false;
    for (size_t i = 0; i < fleet->config->machines.count; i++) {
        const hg_machine *machine = &fleet->config->machines.items[i];
        if (!hg_yarder_suits(machine, landing)) continue;
        if (!hg_yarder_is_dominated(fleet, landing, machine, fan))
            b.yarders[b.yarder_count++] = machine;
    }
    bool added = add_azimuths(&b, 0, error);
    finish(&b);
    return added;
}

bool hg_fan_add_lines_between(const hg_fleet *fleet, const hg_landing *landing,
                              const hg_machine *yarder, hg_candidate_fan *fan, hg_error *error) {
    if (fleet->only_drawn || landing->azimuths_rad) return true;
    fan_builder b = {
        .fleet = fleet, .landing = landing, .fan = fan, .yarders = &yarder, .yarder_count = 1};
    bool added = add_azimuths(&b, 0.5, error);
    finish(&b);
    return added;
}
