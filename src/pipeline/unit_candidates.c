/* Finds a unit's candidate landings, and what each machine could yard from each. */
#include "pipeline/unit.h"

#include "machine/ground/seeds.h"

/* Of a unit's time, roughly. */
static const double CANDIDATE_SHARE = 0.25;

const char *hg_unit_fault_of_site(const hg_unit_work *work, const hg_landing *landing,
                                  hg_error *reason) {
    hg_zone_kind zone = hg_site_zone_near(&work->site, HG_LANDING_BARRIERS, landing->at, 0);
    bool has_machine = false;
    for (size_t i = 0; i < work->inputs->config->machines.count; i++)
        has_machine = has_machine || landing->allows[i];
    if (isnan(landing->slope) || zone == HG_ZONE_NO_DATA) return "lies off the DEM";
    if (zone == HG_ZONE_FOREIGN) return "lies outside the ownership";
    if (zone < HG_RULE_COUNT) {
        hg_error_set(reason, HG_BAD_INPUT, "lies in a %s zone%s", hg_rule_names[zone],
                     work->inputs->streams.name ? " of the streams or restrictions" : "");
        return reason->message;
    }
    return has_machine ? NULL : "allows none of the fleet's machines";
}

static bool add_given(hg_unit_work *work, const hg_given_landing *given, hg_error *error) {
    hg_landing landing = hg_landing_survey(&work->site, work->inputs->config, given->at);
    landing.id = given->id;
    landing.allows = given->allows;
    landing.has_required_line = hg_unit_requires_line_at(work, &landing);
    landing.required =
        landing.has_required_line || (given->status == HG_REQUIRED && given->home == work->unit);
    if (!isnan(given->cost)) landing.cost = given->cost;
    landing.has_own_haul = !isnan(given->haul_m3);
    if (landing.has_own_haul) landing.haul_m3 = given->haul_m3;
    hg_error reason;
    const char *fault = hg_unit_fault_of_site(work, &landing, &reason), *file = given->file;
    if (!fault) return HG_APPEND(&work->landings, landing, error);
    hg_notes_add(&work->plan->warnings, "landing %s of %s %s, and is not used", given->id, file,
                 fault);
    return !landing.required ||
           HG_REFUSE(error, "the required landing %s of %s %s; move it or drop it", given->id, file,
                     fault);
}

static bool list_landings(hg_unit_work *work, hg_error *error) {
    const hg_inputs *inputs = work->inputs;
    if (work->unit->stored) return hg_unit_list_stored_landings(work, error);
    hg_point *forbidden;
    size_t forbidden_count = 0;
    if (!HG_POOL_ARRAY(&work->pool, forbidden, inputs->landings.count, error)) return false;
    for (size_t i = 0; i < inputs->landings.count; i++) {
        const hg_given_landing *given = &inputs->landings.items[i];
        if (given->status == HG_FORBIDDEN)
            forbidden[forbidden_count++] = given->at;
        else if (hg_zone_touches(&work->site.zones[HG_ZONE_UNIT], given->at,
                                 inputs->config->yarding.max_outside_m) &&
                 !add_given(work, given, error))
            return false;
    }
    if (inputs->options->values[HG_OPT_ONLY_GIVEN] || work->site.parcel_count == 0) return true;
    hg_shunned shunned = work->shunned = (hg_shunned){forbidden, forbidden_count};
    bool ok = hg_unit_add_road_landings(work, error) &&
              hg_landings_find(&work->landings, &work->site, inputs->config, shunned, error);
    for (size_t i = 0; ok && i < inputs->config->machines.count; i++)
        ok = !work->networks[i].machine ||
             hg_seeds_add(&work->landings, &work->networks[i], inputs->config, shunned, error);
    return ok && (!hg_options_is(inputs->options, HG_OPT_PATTERN, "parallel") ||
                  hg_unit_add_stands(work, error));
}

static bool add_skidding(hg_candidate_fan *fan, const hg_network *network, const hg_config *config,
                         const hg_landing *landing, hg_error *error) {
    const hg_site *site = network->site;
    hg_skidding skidding;
    hg_packer packer = {0};
    hg_candidate all = {.machine = network->machine};
    bool ok = hg_skidding_find(&skidding, network, landing->at, HG_BEST_PATHS, error) &&
              hg_packer_start(&packer, site->parcel_count, error);
    for (uint32_t number = 0; ok && skidding.reached > 0 && number < site->parcel_count; number++) {
        uint32_t index = site->numbered[number];
        const hg_parcel *parcel = &site->parcels[index];
        double cost = parcel->volume_m3 * hg_skidding_trip(&skidding, config, index).seconds_m3 *
                      network->machine->cost_per_s;
        if (!isnan(cost))
            hg_packer_add(&packer, number, hg_candidate_value(config, landing, parcel, cost));
    }
    if (ok && packer.places.count > 0)
        ok = hg_packer_finish(&packer, &all.tiles, &fan->pool, error) &&
             HG_APPEND(&fan->lines, all, error);
    hg_packer_free(&packer);
    hg_skidding_free(&skidding);
    return ok;
}

static void find_fan(hg_unit_work *work, size_t index, double share, hg_error *first_error) {
    const hg_config *config = work->inputs->config;
    const hg_landing *landing = &work->landings.items[index];
    hg_error error;
    bool ok = hg_monitor_advance(work->monitor, share, &error);
    if (ok && landing->is_cut_off) return;
    for (size_t i = 0; ok && i < config->machines.count; i++)
        if (work->networks[i].machine && hg_landing_suits(landing, work->networks[i].machine))
            ok = add_skidding(&work->fans[index], &work->networks[i], config, landing, &error);
    if (ok && work->inputs->only_drawn) return;
    if (ok && hg_fan_find(&work->fans[index], &work->site, config, landing,
                          !hg_options_is(work->inputs->options, HG_OPT_HARVEST, "all"), &error))
        return;
#pragma omp critical(hg_fan_error)
    *first_error = error;
}

/* As tasks, so that threads with no unit of their own left help with this one. */
bool hg_unit_find_fans(hg_unit_work *work, double share, hg_error *error) {
    size_t first = work->fan_count;
    enum { BATCH = 64 }; /* libgomp runs tasks on the spot once too many wait */
    hg_candidate_fan *fans;
    if (!HG_POOL_ARRAY(&work->pool, fans, work->landings.count, error)) return false;
    for (size_t i = 0; i < first; i++)
        fans[i] = work->fans[i];
    work->fans = fans;
    work->fan_count = work->landings.count;
    double each = work->share_left * share / (double)(work->landings.count - first + 1);
    error->status = HG_OK;
    for (size_t batch = 0; batch < BATCH; batch++) {
#pragma omp task firstprivate(first, batch, work, each, error)
        for (size_t i = first + batch; i < work->landings.count; i += BATCH)
            find_fan(work, i, each, error);
    }
#pragma omp taskwait
    work->share_left -= each * (double)(work->landings.count - first);
    return error->status == HG_OK;
}

bool hg_unit_find_candidates(hg_unit_work *work, hg_error *error) {
    const hg_config *config = work->inputs->config;
    if (!HG_POOL_ARRAY(&work->pool, work->networks, config->machines.count, error)) return false;
    for (size_t i = 0; i < config->machines.count; i++)
        if (config->machines.items[i].system == HG_GROUND &&
            !hg_network_build(&work->networks[i], &work->site, &config->machines.items[i],
                              &config->yarding, error))
            return false;
    if (!list_landings(work, error) || !hg_unit_connect_landings(work, error) ||
        !hg_unit_find_fans(work, CANDIDATE_SHARE, error) || !hg_unit_add_drawn_lines(work, error))
        return false;
    for (size_t i = 0; i < work->landings.count; i++)
        if (work->fans[i].lines.count == 0 && work->landings.items[i].id &&
            !work->landings.items[i].is_cut_off && !work->unit->stored)
            hg_notes_add(&work->plan->warnings,
                         "no machine at landing %s can reach the unit's timber%s",
                         work->landings.items[i].id,
                         work->inputs->only_drawn ? " without a line that you did not draw" : "");
    return true;
}
