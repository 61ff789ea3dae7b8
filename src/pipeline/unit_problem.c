/* States a unit's candidates as the optimiser's problem. */
#include "pipeline/unit.h"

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
        hg_candidate *line = &fan->lines.items[i];
        hg_meaning meaning = {landing, line};
        if (line->machine != machine) continue;
        if (setting == work->problem.nodes.count &&
            !add_node(work,
                      (hg_node){.kind = HG_SETTING,
                                .parent = parent,
                                .slot = machine->system == HG_GROUND,
                                .cost = hg_unit_setup_cost(landing, machine)},
                      meaning, error))
            return false;
        hg_node node = {.kind = HG_CABLEWAY,
                        .parent = setting,
                        .cost = line->rigging_cost,
                        .required = line->drawn && line->drawn->required,
                        .tiles = line->tiles,
                        .haul_m3 = landing->haul_m3 - work->inputs->config->haul_m3};
        if (!add_node(work, node, meaning, error)) return false;
    }
    return true;
}

static bool add_landing(hg_unit_work *work, size_t index, uint32_t road, hg_error *error) {
    const hg_landing *landing = &work->landings.items[index];
    const hg_candidate_fan *fan = &work->fans[index];
    const hg_config *config = work->inputs->config;
    uint32_t node = (uint32_t)work->problem.nodes.count;
    work->plan->summary.landings_tried += !landing->is_cut_off;
    if (!hg_unit_offers_landing(work, index)) return true;
    for (size_t i = 0; i < fan->lines.count; i++)
        work->plan->summary.lines_tried += fan->lines.items[i].machine->system != HG_GROUND;

    if (!add_node(work,
                  (hg_node){.kind = HG_LANDING,
                            .parent = road,
                            .cost = landing->cost,
                            .required = landing->required},
                  (hg_meaning){landing, NULL}, error))
        return false;
    for (size_t i = 0; i < config->machines.count; i++)
        if (!add_setting(work, node, fan, &config->machines.items[i], error)) return false;
    return true;
}

/* A price on leaving a square metre at which one whole parcel is worth any loss on its timber and a
 * spur, landing, machine and line of its own. `least` is each parcel's least value. */
static double price_of_leaving(const hg_unit_work *work, const hg_tile *least) {
    const hg_site *site = &work->site;
    double dearest[HG_NODE_KINDS] = {0}, worst_loss_m2 = 0, cell_m = site->grid.cell_m;
    for (size_t i = 0; i < work->problem.nodes.count; i++) {
        const hg_node *node = &work->problem.nodes.items[i];
        double cost = node->cost;
        for (uint32_t road = node->parent; node->kind == HG_LANDING && road != HG_NONE;
             road = work->problem.nodes.items[road].parent)
            cost += work->problem.nodes.items[road].cost;
        dearest[node->kind] = hg_max(dearest[node->kind], cost);
    }
    for (size_t i = 0; i < site->parcel_count; i++) {
        const hg_parcel *parcel = &site->parcels[i];
        double value =
            hg_candidate_base(work->inputs->config, parcel) + HG_LANE(least, parcel->number);
        worst_loss_m2 = hg_max(worst_loss_m2, -value / parcel->area_m2);
    }
    return 1 +
           2 * (worst_loss_m2 + (dearest[HG_LANDING] + dearest[HG_SETTING] + dearest[HG_CABLEWAY]) /
                                    (cell_m * cell_m));
}

static bool add_parcels(hg_unit_work *work, hg_error *error) {
    hg_site *site = &work->site;
    hg_tile *least;
    if (!HG_POOL_ARRAY(&work->pool, least, hg_tile_count(site->parcel_count), error)) return false;
    for (size_t place = 0; place < hg_tile_count(site->parcel_count); place++)
        least[place] = hg_tile_of(INFINITY);
    for (size_t i = 0; i < work->problem.nodes.count; i++)
        hg_tiles_lower(&work->problem.nodes.items[i].tiles, least);
    double price_m2 = hg_options_is(work->inputs->options, HG_OPT_HARVEST, "all")
                          ? price_of_leaving(work, least)
                          : 0;
    for (size_t number = 0; number < site->parcel_count; number++) {
        const hg_parcel *parcel = &site->parcels[site->numbered[number]];
        hg_problem_parcel entry = {.leave = 0 - hg_problem_round(price_m2 * parcel->area_m2),
                                   .base = hg_candidate_base(work->inputs->config, parcel),
                                   .volume_m3 = parcel->volume_m3};
        if (HG_LANE(least, number) < INFINITY) site->piece_fates[parcel->piece] = HG_UNECONOMIC;
        if (!HG_APPEND(&work->problem.parcels, entry, error)) return false;
    }
    return true;
}

bool hg_unit_build_problem(hg_unit_work *work, hg_error *error) {
    double max_landings = work->inputs->config->max_landings;

    hg_unit_drop_forbidden_lines(work);
    hg_problem_free(&work->problem);
    work->meanings.count = work->plan->summary.lines_tried = 0;
    work->plan->summary.landings_tried = 0;
    work->problem.max_landings = isnan(max_landings) ? 0 : (size_t)max_landings;
    uint32_t *roads;
    if (!HG_POOL_ARRAY(&work->pool, roads, work->landings.count, error) ||
        !hg_unit_add_road_nodes(work, roads, error) ||
        !hg_unit_add_moving_nodes(work, roads, error))
        return false;
    for (size_t i = 0; i < work->landings.count; i++)
        if (!add_landing(work, i, roads[i], error)) return false;
    return add_parcels(work, error);
}
