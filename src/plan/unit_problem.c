/* Finds a unit's candidate landings and lines, and states them as the optimiser's problem. */
#include "plan/unit.h"

/* Of a unit's time, roughly. */
static const double CANDIDATE_SHARE = 0.65;

static const char *fault_of_given(const hg_unit_work *work, const hg_given_landing *given,
                                  const hg_landing *landing, hg_error *reason) {
    hg_zone_kind zone = hg_site_zone_near(&work->site, HG_LANDING_BARRIERS, given->at, 0);
    bool has_machine = false;
    for (size_t i = 0; i < work->inputs->config->machines.count; i++)
        has_machine = has_machine || given->allows[i];
    if (isnan(landing->slope) || zone == HG_ZONE_NO_DATA)
        return "lies off the DEM";
    if (zone == HG_ZONE_FOREIGN)
        return "lies outside the ownership";
    if (zone < HG_RULE_COUNT) {
        hg_error_set(reason, HG_BAD_INPUT, "lies in a %s zone", hg_rule_names[zone]);
        return reason->message;
    }
    return has_machine ? NULL : "allows none of the fleet's machines";
}

static bool add_given(hg_unit_work *work, const hg_given_landing *given, hg_error *error) {
    hg_landing landing = hg_landing_survey(&work->site, work->inputs->config, given->at);
    landing.id = given->id;
    landing.allows = given->allows;
    landing.required = given->status == HG_REQUIRED && given->home == work->unit;
    if (!isnan(given->cost))
        landing.cost = given->cost;
    if (!isnan(given->haul_m3))
        landing.haul_m3 = given->haul_m3;
    hg_error reason;
    const char *fault = fault_of_given(work, given, &landing, &reason),
               *file = work->inputs->options->values[HG_OPT_LANDINGS];
    if (!fault)
        return HG_APPEND(&work->landings, landing, error);
    hg_notes_add(&work->plan->warnings, "landing %s of %s %s, and is not used", given->id, file,
                 fault);
    return !landing.required ||
           HG_REFUSE(error, "the required landing %s of %s %s; move it or drop it", given->id, file,
                     fault);
}

static bool list_landings(hg_unit_work *work, hg_error *error) {
    const hg_inputs *inputs = work->inputs;
    hg_point *forbidden;
    size_t forbidden_count = 0;
    if (!HG_POOL_ARRAY(&work->pool, forbidden, inputs->landings.count, error))
        return false;
    for (size_t i = 0; i < inputs->landings.count; i++) {
        const hg_given_landing *given = &inputs->landings.items[i];
        if (given->status == HG_FORBIDDEN)
            forbidden[forbidden_count++] = given->at;
        else if (hg_zone_touches(&work->site.zones[HG_ZONE_UNIT], given->at,
                                 inputs->config->yarding.max_outside_m) &&
                 !add_given(work, given, error))
            return false;
    }
    return inputs->options->values[HG_OPT_ONLY_GIVEN] || work->site.parcel_count == 0 ||
           hg_landings_find(&work->landings, &work->site, inputs->config, forbidden,
                            forbidden_count, error);
}

static void find_fan(hg_unit_work *work, size_t landing, double share, hg_error *first_error) {
    hg_error error;
    if (hg_monitor_advance(work->monitor, share, &error) &&
        hg_fan_find(&work->fans[landing], &work->site, work->inputs->config,
                    &work->landings.items[landing], &error))
        return;
#pragma omp critical(hg_fan_error)
    *first_error = error;
}

/* As tasks, so that threads with no unit of their own left help with this one. */
static bool find_fans(hg_unit_work *work, hg_error *error) {
    if (!HG_POOL_ARRAY(&work->pool, work->fans, work->landings.count, error))
        return false;
    enum { BATCH = 64 }; /* libgomp runs tasks on the spot once too many wait */
    double share = work->share_left * CANDIDATE_SHARE / (double)(work->landings.count + 1);
    error->status = HG_OK;
    for (size_t first = 0; first < BATCH; first++) {
#pragma omp task firstprivate(first, work, share, error)
        for (size_t i = first; i < work->landings.count; i += BATCH)
            find_fan(work, i, share, error);
    }
#pragma omp taskwait
    work->share_left -= share * (double)work->landings.count;
    return error->status == HG_OK;
}

static bool add_node(hg_unit_work *work, hg_node node, hg_meaning meaning, hg_error *error) {
    node.cost = hg_problem_round(node.cost);
    return HG_APPEND(&work->problem.nodes, node, error) &&
           HG_APPEND(&work->meanings, meaning, error);
}

static bool add_setting(hg_unit_work *work, uint32_t parent, const hg_candidate_fan *fan,
                        const hg_machine *machine, hg_error *error) {
    const hg_landing *landing = work->meanings.items[parent].landing;
    uint32_t setting = (uint32_t)work->problem.nodes.count;
    for (size_t i = 0; i < fan->lines.count; i++) {
        const hg_candidate *line = &fan->lines.items[i];
        hg_meaning meaning = {landing, line};
        if (line->machine != machine)
            continue;
        if (setting == work->problem.nodes.count &&
            !add_node(work,
                      (hg_node){.kind = HG_SETTING, .parent = parent, .cost = machine->setup_cost},
                      meaning, error))
            return false;
        hg_node node = {.kind = HG_CABLEWAY,
                        .parent = setting,
                        .cost = line->rigging_cost,
                        .yards = line->yards,
                        .yard_count = line->yard_count};
        if (!add_node(work, node, meaning, error))
            return false;
    }
    return true;
}

static bool add_landing(hg_unit_work *work, size_t index, hg_error *error) {
    const hg_landing *landing = &work->landings.items[index];
    const hg_candidate_fan *fan = &work->fans[index];
    const hg_config *config = work->inputs->config;
    uint32_t node = (uint32_t)work->problem.nodes.count;
    work->plan->summary.lines_tried += fan->lines.count;
    if (fan->lines.count == 0 && landing->id)
        hg_notes_add(&work->plan->warnings,
                     "no line can be rigged from landing %s to the unit's timber", landing->id);
    if (fan->lines.count == 0 && !landing->required)
        return true;
    if (!add_node(work,
                  (hg_node){.kind = HG_LANDING,
                            .parent = HG_NONE,
                            .cost = landing->cost,
                            .required = landing->required},
                  (hg_meaning){landing, NULL}, error))
        return false;
    for (size_t i = 0; i < config->machines.count; i++)
        if (!add_setting(work, node, fan, &config->machines.items[i], error))
            return false;
    return true;
}

/* A price on leaving a square metre at which one whole parcel is worth any loss on its timber and a
 * landing, machine and line of its own. */
static double price_of_leaving(const hg_unit_work *work) {
    double dearest[HG_NODE_KINDS] = {0}, worst_loss_m2 = 0, cell_m = work->site.grid.cell_m;
    for (size_t i = 0; i < work->problem.nodes.count; i++) {
        const hg_node *node = &work->problem.nodes.items[i];
        dearest[node->kind] = hg_max(dearest[node->kind], node->cost);
        for (size_t k = 0; k < node->yard_count; k++)
            if (node->yards[k].value < 0)
                worst_loss_m2 =
                    hg_max(worst_loss_m2, -node->yards[k].value /
                                              work->site.parcels[node->yards[k].parcel].area_m2);
    }
    return 1 +
           2 * (worst_loss_m2 + (dearest[HG_LANDING] + dearest[HG_SETTING] + dearest[HG_CABLEWAY]) /
                                    (cell_m * cell_m));
}

static bool add_parcels(hg_unit_work *work, hg_error *error) {
    hg_site *site = &work->site;
    double price_m2 =
        hg_options_is(work->inputs->options, HG_OPT_HARVEST, "all") ? price_of_leaving(work) : 0;
    for (size_t i = 0; i < site->parcel_count; i++) {
        hg_problem_parcel parcel = {.leave =
                                        0 - hg_problem_round(price_m2 * site->parcels[i].area_m2)};
        if (!HG_APPEND(&work->problem.parcels, parcel, error))
            return false;
    }
    for (size_t i = 0; i < work->problem.nodes.count; i++) {
        const hg_node *node = &work->problem.nodes.items[i];
        for (size_t k = 0; k < node->yard_count; k++)
            site->piece_fates[site->parcels[node->yards[k].parcel].piece] = HG_UNECONOMIC;
    }
    return true;
}

bool hg_unit_build_problem(hg_unit_work *work, hg_error *error) {
    double max_landings = work->inputs->config->max_landings;
    if (!list_landings(work, error) || !find_fans(work, error))
        return false;
    work->plan->summary.landings_tried = work->landings.count;
    work->problem.max_landings = isnan(max_landings) ? 0 : (size_t)max_landings;
    for (size_t i = 0; i < work->landings.count; i++)
        if (!add_landing(work, i, error))
            return false;
    return add_parcels(work, error);
}
