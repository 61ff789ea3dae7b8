#include "pipeline/stages.h"

typedef struct {
    hg_unit_problem *problem;
    hg_problem *model;
    const hg_config *config;
    const hg_site *site;
    const hg_unit_candidates *candidates;
    uint32_t *parents; /* by landing: the road or the move-in that it needs, or HG_NONE */
    hg_pool scratch;
    hg_error *error;
} problem_builder;

double hg_setting_cost(const hg_landing *landing, const hg_machine *machine) {
    if (!landing->is_stand) return machine->setup_cost;
    return hg_min(machine->setup_cost, machine->shift_s * machine->cost_per_s);
}

static uint32_t next_node(const problem_builder *b) {
    return (uint32_t)b->model->nodes.count;
}

static bool add_node(const problem_builder *b, hg_node node, hg_node_meaning meaning) {
    node.cost = hg_problem_round(node.cost);
    if (!HG_APPEND(&b->model->nodes, node, b->error)) return false;
    return HG_APPEND(&b->problem->meanings, meaning, b->error);
}

/* They are the first nodes, so each has the index of its segment. */
static bool add_roads(problem_builder *b) {
    const hg_landing_list *landings = &b->candidates->landings;
    hg_spur_load *loads;
    hg_spur_segments segments;
    if (!HG_POOL_ARRAY(&b->scratch, loads, landings->count, b->error)) return false;
    for (size_t i = 0; i < landings->count; i++)
        loads[i].vertex = hg_candidates_offer(b->candidates, i) ? landings->items[i].spur : HG_NONE;
    if (!hg_spur_segments_find(&segments, &b->candidates->spurs, loads, landings->count,
                               &b->scratch, b->error))
        return false;
    for (size_t i = 0; i < landings->count; i++)
        b->parents[i] = hg_spur_segment_ending_at(&segments, loads[i].vertex);
    for (size_t i = 0; i < segments.count; i++) {
        const hg_spur_segment *segment = &segments.items[i];
        hg_node node = {.kind = HG_ROAD, .parent = segment->parent, .cost = segment->cost};
        if (!add_node(b, node, (hg_node_meaning){0})) return false;
    }
    return true;
}

/* One cost that all the stands of a yarder share. */
static bool add_move_in(const problem_builder *b, const hg_machine *machine) {
    const hg_landing *stand = NULL;
    for (size_t i = 0; i < b->candidates->landings.count; i++) {
        const hg_candidate_fan *fan = &b->candidates->fans.items[i];
        if (!b->candidates->landings.items[i].is_stand) continue;
        if (!hg_candidates_offer(b->candidates, i)) continue;
        if (fan->lines.count == 0 || fan->lines.items[0].machine != machine) continue;
        stand = &b->candidates->landings.items[i];
        b->parents[i] = next_node(b);
    }
    if (!stand) return true;
    double cost = b->config->landing.cost + machine->setup_cost - hg_setting_cost(stand, machine);
    hg_node node = {.kind = HG_SHARED_COST, .parent = HG_NONE, .cost = cost};
    return add_node(b, node, (hg_node_meaning){0});
}

static bool add_setting(const problem_builder *b, uint32_t parent, const hg_candidate_fan *fan,
                        const hg_machine *machine) {
    const hg_landing *landing = b->problem->meanings.items[parent].landing;
    uint32_t first = next_node(b);
    hg_node setting = {.kind = HG_SETTING,
                       .parent = parent,
                       .slot = hg_machine_slot(machine),
                       .cost = hg_setting_cost(landing, machine)};
    for (size_t i = 0; i < fan->lines.count; i++) {
        const hg_candidate *candidate = &fan->lines.items[i];
        if (candidate->machine != machine) continue;
        hg_node_meaning meaning = {landing, candidate};
        hg_node cableway = {.kind = HG_CABLEWAY,
                            .parent = first,
                            .cost = candidate->rigging_cost,
                            .required = candidate->drawn && candidate->drawn->required,
                            .tiles = candidate->tiles,
                            .haul_m3 = landing->haul_m3 - b->config->haul_m3};
        if (next_node(b) == first && !add_node(b, setting, meaning)) return false;
        if (!add_node(b, cableway, meaning)) return false;
        b->problem->lines_tried += hg_candidate_has_line(candidate);
    }
    return true;
}

static bool add_landing(const problem_builder *b, size_t index) {
    const hg_landing *landing = &b->candidates->landings.items[index];
    uint32_t own = next_node(b);
    b->problem->landings_tried += !landing->is_cut_off;
    if (!hg_candidates_offer(b->candidates, index)) return true;
    hg_node node = {.kind = HG_LANDING,
                    .parent = b->parents[index],
                    .cost = landing->cost,
                    .required = landing->required};
    if (!add_node(b, node, (hg_node_meaning){landing, NULL})) return false;
    for (size_t i = 0; i < b->config->machines.count; i++)
        if (!add_setting(b, own, &b->candidates->fans.items[index], &b->config->machines.items[i]))
            return false;
    return true;
}

/* A price on leaving a square metre at which one whole parcel is worth any loss on its timber and a
 * spur, landing, machine and line of its own. `least` is each parcel's least value. */
static double price_of_leaving(const problem_builder *b, const hg_tile *least) {
    const hg_node *nodes = b->model->nodes.items;
    double dearest[HG_NODE_KINDS] = {0}, worst_loss_m2 = 0, cell_m = b->site->grid.cell_m;
    for (size_t i = 0; i < b->model->nodes.count; i++) {
        double cost = nodes[i].cost;
        if (nodes[i].kind == HG_LANDING)
            for (uint32_t above = nodes[i].parent; above != HG_NONE; above = nodes[above].parent)
                cost += nodes[above].cost;
        dearest[nodes[i].kind] = hg_max(dearest[nodes[i].kind], cost);
    }
    for (size_t i = 0; i < b->site->parcel_count; i++) {
        const hg_parcel *parcel = &b->site->parcels[i];
        double value = hg_candidate_base(b->config, parcel) + HG_LANE(least, parcel->number);
        worst_loss_m2 = hg_max(worst_loss_m2, -value / parcel->area_m2);
    }
    double fixed_cost = dearest[HG_LANDING] + dearest[HG_SETTING] + dearest[HG_CABLEWAY];
    return 1 + 2 * (worst_loss_m2 + fixed_cost / (cell_m * cell_m));
}

static bool add_parcels(problem_builder *b, hg_harvest_goal goal) {
    const hg_site *site = b->site;
    hg_tile *least;
    if (!HG_POOL_ARRAY(&b->scratch, least, hg_tile_count(site->parcel_count), b->error))
        return false;
    for (size_t place = 0; place < hg_tile_count(site->parcel_count); place++)
        least[place] = hg_tile_of(INFINITY);
    for (size_t i = 0; i < b->model->nodes.count; i++)
        hg_tiles_lower(&b->model->nodes.items[i].tiles, least);
    double price_m2 = goal == HG_HARVEST_ALL ? price_of_leaving(b, least) : 0;
    for (size_t number = 0; number < site->parcel_count; number++) {
        const hg_parcel *parcel = &site->parcels[site->numbered[number]];
        hg_problem_parcel entry = {.leave = 0 - hg_problem_round(price_m2 * parcel->area_m2),
                                   .base = hg_candidate_base(b->config, parcel),
                                   .volume_m3 = parcel->volume_m3};
        if (HG_LANE(least, number) < INFINITY) b->problem->is_reached[number] = true;
        if (!HG_APPEND(&b->model->parcels, entry, b->error)) return false;
    }
    return true;
}

static bool build(problem_builder *b, hg_harvest_goal goal) {
    size_t landing_count = b->candidates->landings.count;
    if (!HG_POOL_ARRAY(&b->scratch, b->parents, landing_count, b->error)) return false;
    if (!add_roads(b)) return false;
    for (size_t i = 0; i < b->config->machines.count; i++)
        if (!add_move_in(b, &b->config->machines.items[i])) return false;
    for (size_t i = 0; i < landing_count; i++)
        if (!add_landing(b, i)) return false;
    return add_parcels(b, goal);
}

bool hg_problem_state(hg_unit_problem *problem, const hg_unit_brief *brief, const hg_site *site,
                      const hg_unit_candidates *candidates, hg_error *error) {
    double max_landings = brief->config->max_landings;
    problem_builder b = {problem, &problem->model, brief->config, site, candidates, .error = error};
    hg_problem_free(&problem->model);
    problem->model.max_landings = isnan(max_landings) ? 0 : (size_t)max_landings;
    problem->meanings.count = problem->landings_tried = problem->lines_tried = 0;
    if (!problem->is_reached &&
        !HG_POOL_ARRAY(&problem->pool, problem->is_reached, site->parcel_count, error))
        return false;
    bool ok = build(&b, brief->planning->harvest);
    hg_pool_free(&b.scratch);
    return ok;
}
