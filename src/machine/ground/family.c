/* The ground machines behind machine/machine.h. Each has one candidate at a landing: all that it
 * can fetch by the quickest paths. */
#include "machine/family.h"

#include "machine/ground/seeds.h"
#include "machine/ground/skidding.h"

/* A main trail carries the timber of at least this much ground. */
static const double MAIN_TRAIL_M2 = 1500;

static bool prepare(hg_fleet *fleet, const hg_machine *machine, hg_error *error) {
    hg_network *network;
    if (!HG_POOL_ARRAY(&fleet->pool, network, 1, error)) return false;
    fleet->prepared[machine->index] = network;
    return hg_network_build(network, fleet->site, machine, &fleet->config->yarding, error);
}

static void free_prepared(void *network) {
    hg_network_free(network);
}

static bool propose_landings(const hg_fleet *fleet, const hg_machine *machine, hg_shunned shunned,
                             hg_landing_list *landings, hg_error *error) {
    return hg_seeds_add(landings, fleet->prepared[machine->index], fleet->config, shunned, error);
}

static bool add_reached(const hg_fleet *fleet, const hg_landing *landing, const hg_skidding *paths,
                        hg_packer *packer, hg_candidate_fan *fan, hg_error *error) {
    const hg_site *site = fleet->site;
    hg_candidate all = {.machine = paths->network->machine};
    if (paths->reached == 0) return true;
    if (!hg_packer_start(packer, site->parcel_count, error)) return false;
    for (uint32_t number = 0; number < site->parcel_count; number++) {
        uint32_t index = site->numbered[number];
        const hg_parcel *parcel = &site->parcels[index];
        double cost = parcel->volume_m3 * hg_skidding_trip(paths, fleet->config, index).seconds_m3 *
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
    hg_skidding paths;
    if (!hg_skidding_find(&paths, network, landing->at, HG_BEST_PATHS, error)) return false;
    hg_packer packer = {0};
    bool added = add_reached(fleet, landing, &paths, &packer, fan, error);
    hg_packer_free(&packer);
    hg_skidding_free(&paths);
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
static bool add_trails(const hg_skidding *best, const double *hooked_m3, double least_m3,
                       hg_trail_list *trails, hg_pool *pool, hg_error *error) {
    hg_skidding gathered;
    if (!hg_skidding_find(&gathered, best->network, best->landing, HG_GATHERED_PATHS, error))
        return false;
    bool added = hg_skidding_trails(&gathered, hooked_m3, least_m3, trails, pool, error);
    hg_skidding_free(&gathered);
    return added;
}

static bool deliver(const hg_fleet *fleet, hg_assignment assignment, hg_skidding *paths,
                    hg_operation *operation, hg_pool *pool, hg_error *error) {
    double *hooked_m3, volume_m3 = 0, area_m2 = 0;
    if (!HG_POOL_ARRAY(&paths->pool, hooked_m3, paths->network->node_count, error)) return false;
    for (uint32_t i = 0; i < fleet->site->parcel_count; i++) {
        const hg_parcel *parcel = &fleet->site->parcels[i];
        if (assignment.owners[parcel->number] != assignment.self) continue;
        hg_skid skid = hg_skidding_trip(paths, fleet->config, i);
        hg_delivery delivery = {i, skid.seconds_m3, skid.distance_m};
        if (!HG_APPEND(&operation->deliveries, delivery, error)) return false;
        hooked_m3[skid.node] += parcel->volume_m3;
        volume_m3 += parcel->volume_m3;
        area_m2 += parcel->area_m2;
    }
    return add_trails(paths, hooked_m3, MAIN_TRAIL_M2 * volume_m3 / area_m2, &operation->trails,
                      pool, error);
}

static bool describe(const hg_fleet *fleet, hg_assignment assignment, hg_operation *operation,
                     hg_pool *pool, hg_error *error) {
    const hg_network *network = fleet->prepared[assignment.candidate->machine->index];
    hg_skidding paths;
    if (!hg_skidding_find(&paths, network, assignment.landing->at, HG_BEST_PATHS, error))
        return false;
    bool delivered = deliver(fleet, assignment, &paths, operation, pool, error);
    hg_skidding_free(&paths);
    return delivered;
}

const hg_family hg_ground_family = {.add_candidates = add_candidates,
                                    .describe = describe,
                                    .prepare = prepare,
                                    .free_prepared = free_prepared,
                                    .propose_landings = propose_landings};
