/* `--pattern parallel`: a yarder moves in once, and shifts from stand to stand along the roads. */
#include "pipeline/unit.h"

#include "road/faces.h"

/* Two stands within this share of the spacing are one. */
static const double SAME_SHARE = 0.1;

/* The sites that were found for fans keep only their ground machines. */
static bool keep_for_ground(hg_unit_work *work, hg_error *error) {
    const hg_config *config = work->inputs->config;
    size_t kept = 0;
    for (size_t i = 0; i < work->landings.count; i++) {
        hg_landing landing = work->landings.items[i];
        bool *allows, is_kept = landing.id != NULL;
        if (!HG_POOL_ARRAY(&work->pool, allows, config->machines.count, error)) return false;
        for (size_t m = 0; m < config->machines.count; m++) {
            const hg_machine *machine = &config->machines.items[m];
            allows[m] =
                hg_landing_suits(&landing, machine) && (landing.id || machine->system == HG_GROUND);
            is_kept = is_kept || allows[m];
        }
        landing.allows = allows;
        if (is_kept) work->landings.items[kept++] = landing;
    }
    work->landings.count = kept;
    return true;
}

/* Takes the berths at the first one's place, and marks them as taken. */
static bool add_stand(hg_unit_work *work, hg_berth *berths, size_t count, hg_error *error) {
    const hg_config *config = work->inputs->config;
    hg_landing stand = hg_landing_survey(&work->site, config, berths->at);
    HG_LIST(double) azimuths = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        if (!isnan(berths[i].azimuth_rad) &&
            hg_point_distance(berths[i].at, stand.at) <= SAME_SHARE * config->parallel_spacing_m) {
            ok = HG_APPEND(&azimuths, berths[i].azimuth_rad, error);
            berths[i].azimuth_rad = NAN;
        }
    stand.is_on_road = stand.is_stand = true;
    stand.cost = 0;
    stand.side_m = HG_PARALLEL_SIDE_SHARE * config->parallel_spacing_m;
    stand.azimuth_count = azimuths.count;
    ok = ok && (stand.azimuths_rad = hg_pool_copy(&work->pool, azimuths.items, azimuths.count,
                                                  sizeof(double), error));
    free(azimuths.items);
    if (isnan(stand.slope) || !hg_landing_may_stand(&work->site, config, work->shunned, stand.at,
                                                    config->yarding.max_outside_m))
        return ok;
    for (size_t i = 0; ok && i < config->machines.count; i++) {
        stand.only = &config->machines.items[i];
        ok = stand.only->system == HG_GROUND || HG_APPEND(&work->landings, stand, error);
    }
    return ok;
}

bool hg_unit_add_stands(hg_unit_work *work, hg_error *error) {
    const hg_config *config = work->inputs->config;
    hg_berths berths = {0};
    bool ok =
        keep_for_ground(work, error) &&
        hg_faces_find_berths(&berths, &work->site, &work->inputs->roads,
                             config->yarding.max_outside_m, config->parallel_spacing_m, error);
    for (size_t i = 0; ok && i < berths.count; i++)
        ok = isnan(berths.items[i].azimuth_rad) ||
             add_stand(work, &berths.items[i], berths.count - i, error);
    free(berths.items);
    return ok;
}

double hg_unit_setup_cost(const hg_landing *landing, const hg_machine *machine) {
    return landing->is_stand ? hg_min(machine->setup_cost, machine->shift_s * machine->cost_per_s)
                             : machine->setup_cost;
}

static const hg_machine *yarder_at_stand(const hg_unit_work *work, size_t index) {
    bool has_yarder = work->landings.items[index].is_stand && hg_unit_offers_landing(work, index) &&
                      work->fans[index].lines.count > 0;
    return has_yarder ? work->fans[index].lines.items[0].machine : NULL;
}

bool hg_unit_add_moving_nodes(hg_unit_work *work, uint32_t *parents, hg_error *error) {
    const hg_config *config = work->inputs->config;
    for (size_t m = 0; m < config->machines.count; m++) {
        uint32_t index = (uint32_t)work->problem.nodes.count;
        for (size_t i = 0; i < work->landings.count; i++) {
            const hg_machine *machine = yarder_at_stand(work, i);
            if (!machine || machine->index != m) continue;
            double cost = config->landing.cost + machine->setup_cost -
                          hg_unit_setup_cost(&work->landings.items[i], machine);
            hg_node node = {.kind = HG_ROAD, .parent = HG_NONE, .cost = hg_problem_round(cost)};
            parents[i] = index;
            if (index == work->problem.nodes.count &&
                (!HG_APPEND(&work->problem.nodes, node, error) ||
                 !HG_APPEND(&work->meanings, (hg_meaning){0}, error)))
                return false;
        }
    }
    return true;
}

bool hg_unit_is_first_stand(const hg_unit_work *work, uint32_t node) {
    const hg_node *nodes = work->problem.nodes.items;
    if (!work->meanings.items[node].landing->is_stand || nodes[node].parent == HG_NONE)
        return false;
    for (uint32_t other = nodes[node].parent; other < node; other++)
        if (nodes[other].parent == nodes[node].parent && work->solution.open[other]) return false;
    return true;
}
