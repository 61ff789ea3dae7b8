/* The ground machines behind machine/machine.h. Each has one candidate at a landing: all that it
 * can fetch by the quickest paths. */
#include "machine/family.h"

#include "machine/ground/seeds.h"
#include "machine/ground/trails.h"

/* A main trail carries the timber of at least this much ground. */
static const double MAIN_TRAIL_M2 = 1500;

static const hg_ground_system *const SYSTEMS[HG_SYSTEM_COUNT] = {
#define HG_CABLE_SYSTEM(...)
#define HG_GROUND_SYSTEM(constant, name, functions, traits) [constant] = &(functions),
#include "config/systems.def"
};

static bool prepare(hg_fleet *fleet, const hg_machine *machine, hg_error *error) {
    hg_network *network;
    if (!HG_POOL_ARRAY(&fleet->pool, network, 1, error)) return false;
    fleet->prepared[machine->index] = network;
    network->driver = (hg_driver){fleet->site, machine, SYSTEMS[machine->system],
                                  fleet->config->yarding.max_outside_m};
    return hg_network_build(network, error);
}

static void free_prepared(void *network) {
    hg_network_free(network);
}

static bool propose_landings(const hg_fleet *fleet, const hg_machine *machine,
                             hg_forbidden_landings shunned, hg_landing_list *landings,
                             hg_error *error) {
    return hg_seeds_add(landings, fleet->prepared[machine->index], fleet->config, shunned, error);
}

static bool add_reached(const hg_fleet *fleet, const hg_landing *landing, const hg_paths *paths,
                        hg_packer *packer, hg_candidate_fan *fan, hg_error *error) {
    const hg_site *site = fleet->site;
    hg_candidate all = {.machine = paths->network->driver.machine};
    if (!hg_packer_start(packer, site->parcel_count, error)) return false;
    for (uint32_t number = 0; number < site->parcel_count; number++) {
        uint32_t index = site->numbered[number];
        const hg_parcel *parcel = &site->parcels[index];
        double cost = parcel->volume_m3 * hg_paths_seconds_m3(paths, fleet->config, index) *
                      all.machine->cost_per_s;
        if (!isnan(cost))
            hg_packer_add(packer, number, hg_candidate_value(fleet->config, landing, parcel, cost));
    }
    if (packer->places.count == 0) return true;
    if (!hg_packer_finish(packer, &all.tiles, &fan->pool, error)) return false;
    return HG_APPEND(&fan->lines, all, error);
}

static bool add_candidate(const hg_fleet *fleet, const hg_landing *landing,
                          const hg_network *network, hg_candidate_fan *fan, hg_error *error) {
    hg_paths paths;
    if (!hg_paths_find(&paths, network, landing->at, HG_BEST_PATHS, error)) return false;
    hg_packer packer = {0};
    bool added = add_reached(fleet, landing, &paths, &packer, fan, error);
    hg_packer_free(&packer);
    hg_paths_free(&paths);
    return added;
}

static bool add_candidates(const hg_fleet *fleet, const hg_landing *landing, hg_candidate_fan *fan,
                           hg_error *error) {
    for (size_t i = 0; i < fleet->config->machines.count; i++) {
        const hg_machine *machine = &fleet->config->machines.items[i];
        if (!hg_machine_has(machine, HG_DRIVES) || !hg_landing_suits(landing, machine)) continue;
        if (!add_candidate(fleet, landing, fleet->prepared[i], fan, error)) return false;
    }
    return true;
}

/* `hooked_m3` has the timber that is hooked on at each node. */
static bool add_trails(const hg_paths *best, const double *hooked_m3, double least_m3,
                       hg_trail_list *trails, hg_pool *pool, hg_error *error) {
    hg_paths gathered;
    if (!hg_paths_find(&gathered, best->network, best->landing, HG_GATHERED_PATHS, error))
        return false;
    bool added = hg_trails_add(trails, &gathered, hooked_m3, least_m3, pool, error);
    hg_paths_free(&gathered);
    return added;
}

/* Lists the deliveries, and the trails that they make. */
static bool deliver(const hg_fleet *fleet, hg_assignment assignment, hg_paths *paths,
                    hg_operation *operation, hg_pool *pool, hg_error *error) {
    double *hooked_m3, volume_m3 = 0, area_m2 = 0;
    if (!HG_POOL_ARRAY(&paths->pool, hooked_m3, paths->network->nodes.count, error)) return false;
    for (uint32_t i = 0; i < fleet->site->parcel_count; i++) {
        const hg_parcel *parcel = &fleet->site->parcels[i];
        if (assignment.owners[parcel->number] != assignment.self) continue;
        hg_fetch fetch = paths->fetches[i];
        hg_delivery delivery = {i, hg_paths_seconds_m3(paths, fleet->config, i),
                                (double)fetch.length_m + fetch.pull_m};
        if (!HG_APPEND(&operation->deliveries, delivery, error)) return false;
        hooked_m3[fetch.node] += parcel->volume_m3;
        volume_m3 += parcel->volume_m3;
        area_m2 += parcel->area_m2;
    }
    return add_trails(paths, hooked_m3, MAIN_TRAIL_M2 * volume_m3 / area_m2, &operation->trails,
                      pool, error);
}

static bool describe(const hg_fleet *fleet, hg_assignment assignment, hg_operation *operation,
                     hg_pool *pool, hg_error *error) {
    const hg_network *network = fleet->prepared[assignment.candidate->machine->index];
    hg_paths paths;
    if (!hg_paths_find(&paths, network, assignment.landing->at, HG_BEST_PATHS, error)) return false;
    bool delivered = deliver(fleet, assignment, &paths, operation, pool, error);
    hg_paths_free(&paths);
    return delivered;
}

const hg_family hg_ground_family = {.add_candidates = add_candidates,
                                    .describe = describe,
                                    .prepare = prepare,
                                    .free_prepared = free_prepared,
                                    .propose_landings = propose_landings};
