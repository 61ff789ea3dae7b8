/* Passes each call of machine/machine.h on to the family of the machine. */
#include "machine/machine.h"

static const hg_family *family_of(const hg_machine *machine) {
    return hg_machine_has(machine, HG_RIGS_LINES) ? &hg_cable_family : &hg_ground_family;
}

bool hg_fleet_prepare(hg_fleet *fleet, hg_error *error) {
    const hg_config *config = fleet->config;
    size_t count = config->machines.count, types = config->types.count;
    if (!HG_POOL_ARRAY(&fleet->pool, fleet->turns, count * types, error)) return false;
    if (!HG_POOL_ARRAY(&fleet->pool, fleet->prepared, count, error)) return false;
    if (!HG_POOL_ARRAY(&fleet->pool, fleet->has_work, count, error)) return false;
    for (size_t i = 0; i < count; i++) {
        const hg_machine *machine = &config->machines.items[i];
        for (size_t k = 0; k < fleet->site->parcel_count && !fleet->has_work[i]; k++)
            fleet->has_work[i] = hg_machine_fits_cut(machine, &fleet->site->parcels[k]);
        for (size_t type = 0; type < types; type++)
            fleet->turns[i * types + type] = hg_turn_model_of(machine, &config->types.items[type]);
        const hg_family *family = family_of(machine);
        if (!family->prepare) continue;
        if (!family->prepare(fleet, machine, error)) return false;
    }
    return true;
}

void hg_fleet_free(hg_fleet *fleet) {
    hg_pool_free(&fleet->pool);
}

bool hg_fleet_propose_landings(const hg_fleet *fleet, hg_forbidden_landings shunned,
                               hg_landing_list *landings, hg_error *error) {
    for (size_t i = 0; i < fleet->config->machines.count; i++) {
        const hg_machine *machine = &fleet->config->machines.items[i];
        const hg_family *family = family_of(machine);
        if (!family->propose_landings) continue;
        if (!family->propose_landings(fleet, machine, shunned, landings, error)) return false;
    }
    return true;
}

/* The ground machines go first: no line is worked out for a yarder that one is sure to beat. */
bool hg_fleet_add_candidates(const hg_fleet *fleet, const hg_landing *landing,
                             hg_candidate_fan *fan, hg_error *error) {
    if (!hg_ground_family.add_candidates(fleet, landing, fan, error)) return false;
    return hg_cable_family.add_candidates(fleet, landing, fan, error);
}

bool hg_fleet_refine_candidates(const hg_fleet *fleet, const hg_landing *landing,
                                const bool *wanted, hg_candidate_fan *fan, hg_error *error) {
    for (size_t i = 0; i < fleet->config->machines.count; i++) {
        const hg_machine *machine = &fleet->config->machines.items[i];
        const hg_family *family = family_of(machine);
        if (!wanted[i] || !family->refine_candidates) continue;
        if (!family->refine_candidates(fleet, landing, machine, fan, error)) return false;
    }
    hg_fan_sort(fan);
    return true;
}

bool hg_machine_may_rig_at(const hg_machine *machine, const hg_landing *landing) {
    return family_of(machine)->try_line && hg_landing_suits(landing, machine);
}

bool hg_fleet_try_line(const hg_fleet *fleet, const hg_landing *landing, const hg_machine *machine,
                       hg_line_request request, hg_line_trial *trial, hg_pool *pool,
                       hg_error *error) {
    return family_of(machine)->try_line(fleet, landing, machine, request, trial, pool, error);
}

bool hg_fleet_find_hindrance(const hg_fleet *fleet, const hg_landing *landing,
                             const hg_machine *machine, const hg_parcel *parcel,
                             hg_hindrance *hindrance, hg_error *error) {
    if (!hg_landing_suits(landing, machine))
        *hindrance = HG_NOT_TRIED;
    else if (!hg_machine_fits_cut(machine, parcel))
        *hindrance = HG_CUT_TOO_LIGHT;
    else if (hg_fleet_turn(fleet, machine, parcel->type)->least_kg > machine->max_load_kg)
        *hindrance = HG_LOGS_TOO_HEAVY;
    else
        return family_of(machine)->find_hindrance(fleet, landing, machine, parcel, hindrance,
                                                  error);
    return true;
}

bool hg_fleet_describe(const hg_fleet *fleet, hg_assignment assignment, hg_operation *operation,
                       hg_pool *pool, hg_error *error) {
    *operation = (hg_operation){0};
    return family_of(assignment.candidate->machine)
        ->describe(fleet, assignment, operation, pool, error);
}

void hg_operation_free(hg_operation *operation) {
    free(operation->deliveries.items);
    free(operation->trails.items);
}
