/* The ground machines behind machine/machine.h. Each has one candidate at a landing: all that it
 * can fetch by the quickest paths. */
#include "machine/ground/paths.h"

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
    return hg_network_build(network, &fleet->pool, error);
}

static hg_trip trip_of(const hg_paths *paths, size_t parcel) {
    const hg_driver *d = &paths->network->driver;
    hg_fetch fetch = paths->fetches[parcel];
    return d->system->trip(d->machine, &d->site->parcels[parcel], fetch,
                           paths->network->nodes.trails_m[fetch.node]);
}

/* Machine time for each cubic metre of a parcel; NaN if the machine cannot bring it in. */
static double seconds_m3(const hg_fleet *fleet, const hg_paths *paths, size_t parcel) {
    const hg_driver *d = &paths->network->driver;
    if (paths->fetches[parcel].time_s == INFINITY) return NAN;
    hg_turn_model model = hg_fleet_turn_in(fleet, d->machine, &d->site->parcels[parcel]);
    if (d->machine->max_load_kg < model.least_kg) return NAN;
    return hg_turn_seconds_m3(&model, trip_of(paths, parcel));
}

static bool add_reached(const hg_fleet *fleet, const hg_landing *landing, const hg_network *network,
                        hg_paths *paths, hg_packer *packer, hg_candidate_fan *fan,
                        hg_error *error) {
    const hg_site *site = fleet->site;
    hg_candidate all = {.machine = network->driver.machine};
    if (!hg_paths_find(paths, network, landing->at, HG_BEST_PATHS, error)) return false;
    if (!hg_packer_start(packer, site->parcel_count, error)) return false;
    for (uint32_t number = 0; number < site->parcel_count; number++) {
        uint32_t index = site->numbered[number];
        if (paths->fetches[index].time_s == INFINITY) continue;
        const hg_parcel *parcel = &site->parcels[index];
        double cost = parcel->volume_m3 * seconds_m3(fleet, paths, index) * all.machine->cost_per_s;
        if (!isnan(cost))
            hg_packer_add(packer, number, hg_candidate_value(fleet->config, landing, parcel, cost));
    }
    if (packer->places.count == 0) return true;
    if (!hg_packer_finish(packer, &all.tiles, &fan->pool, error)) return false;
    return HG_APPEND(&fan->lines, all, error);
}

static bool add_candidates(const hg_fleet *fleet, const hg_landing *landing, hg_candidate_fan *fan,
                           hg_error *error) {
    for (size_t i = 0; i < fleet->config->machines.count; i++) {
        const hg_machine *machine = &fleet->config->machines.items[i];
        if (!hg_machine_has(machine, HG_DRIVES) || !hg_landing_suits(landing, machine)) continue;
        if (!fleet->has_work[i]) continue;
        hg_paths paths;
        hg_packer packer = {0};
        bool added = add_reached(fleet, landing, fleet->prepared[i], &paths, &packer, fan, error);
        hg_packer_free(&packer);
        hg_paths_free(&paths);
        if (!added) return false;
    }
    return true;
}

/* Lists the deliveries by the best paths, and the trails that they make on the gathered ones. */
static bool deliver(const hg_fleet *fleet, hg_assignment assignment, hg_paths *best,
                    hg_paths *gathered, hg_operation *operation, hg_pool *pool, hg_error *error) {
    const hg_network *network = fleet->prepared[assignment.candidate->machine->index];
    hg_point landing = assignment.landing->at;
    double *hooked_m3, volume_m3 = 0, area_m2 = 0;
    if (!hg_paths_find(best, network, landing, HG_BEST_PATHS, error)) return false;
    if (!HG_POOL_ARRAY(&best->pool, hooked_m3, network->nodes.count, error)) return false;
    for (uint32_t i = 0; i < fleet->site->parcel_count; i++) {
        const hg_parcel *parcel = &fleet->site->parcels[i];
        double own_m3 = hg_assigned_m3(assignment, parcel);
        hg_fetch fetch = best->fetches[i];
        hg_delivery delivery = {i, i, seconds_m3(fleet, best, i),
                                .distance_m = (double)fetch.length_m + fetch.pull_m};
        if (own_m3 == 0 || isnan(delivery.seconds_m3)) continue;
        delivery.trip = trip_of(best, i);
        if (!HG_APPEND(&operation->deliveries, delivery, error)) return false;
        hooked_m3[fetch.node] += own_m3;
        volume_m3 += parcel->volume_m3;
        area_m2 += parcel->area_m2;
    }
    if (!assignment.volumes_m3) return true;
    if (!hg_paths_find(gathered, network, landing, HG_GATHERED_PATHS, error)) return false;
    double least_m3 = MAIN_TRAIL_M2 * volume_m3 / area_m2;
    return hg_trails_add(&operation->trails, gathered, hooked_m3, least_m3, pool, error);
}

static bool describe(const hg_fleet *fleet, hg_assignment assignment, hg_operation *operation,
                     hg_pool *pool, hg_error *error) {
    hg_paths best = {0}, gathered = {0};
    bool delivered = deliver(fleet, assignment, &best, &gathered, operation, pool, error);
    hg_paths_free(&best);
    hg_paths_free(&gathered);
    return delivered;
}

static bool find_hindrance(const hg_fleet *fleet, const hg_landing *landing,
                           const hg_machine *machine, const hg_parcel *parcel,
                           hg_hindrance *hindrance, hg_error *error) {
    const hg_network *network = fleet->prepared[machine->index];
    const size_t *starts = &network->hookup_starts[parcel - fleet->site->parcels];
    (void)landing;
    (void)error;
    if (starts[0] < starts[1])
        *hindrance = HG_NO_PATH;
    else if (hg_site_zone_near(fleet->site, HG_DRIVE_BARRIERS, parcel->at, 0) != HG_ZONE_COUNT)
        *hindrance = HG_GROUND_CLOSED;
    else if (hg_driving_is_stable(&network->driver, parcel->at) &&
             hg_driving_lacks_anchor(&network->driver, parcel->at))
        *hindrance = HG_NO_TETHER;
    else
        *hindrance = HG_GROUND_TOO_STEEP;
    return true;
}

const hg_family hg_ground_family = {.add_candidates = add_candidates,
                                    .describe = describe,
                                    .find_hindrance = find_hindrance,
                                    .prepare = prepare,
                                    .propose_landings = hg_seeds_add};
