/* Turns a block's candidates into the optimiser's problem. */
#include "pipeline/problem/seams.h"

typedef struct {
    hg_block_problem *problem;
    hg_problem *model;
    const hg_block_brief *brief;
    const hg_config *config;
    const hg_block_ground *ground;
    const hg_block_candidates *candidates;
    bool is_own_only;                /* see hg_problem_state_own */
    const hg_block_stages *searched; /* only then */
    hg_seams seams;
    uint32_t *parents;  /* by landing: the road or the move-in that it needs, or HG_NONE */
    uint32_t *move_ins; /* by sale, then by machine: the node of its `move_in_cost`, or HG_NONE */
    uint32_t
        *guys; /* of the landing at hand, by machine and spoke: the node of an artificial anchor */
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

static bool offers(const problem_builder *b, size_t landing) {
    if (b->is_own_only && b->candidates->landings.items[landing].is_ahead) return false;
    if (!b->is_own_only && b->candidates->landings.items[landing].is_passed_over) return false;
    return hg_candidates_offer(b->candidates, landing);
}

/* Several blocks may lay out a spur over the same ground, which one road could serve. So in the
 * bound a block pays only for the pieces in its core, and for those that it builds. */
static bool waive_foreign_pieces(problem_builder *b, hg_spur_tree *tree) {
    const hg_block_problem *problem = &b->searched->problem;
    const hg_spur_vertex *whole = tree->vertices.items;
    hg_spur_vertex *vertices =
        hg_pool_copy(&b->scratch, whole, tree->vertices.count, sizeof *whole, b->error);
    if (!vertices) return false;
    tree->vertices.items = vertices;
    for (size_t i = 0; i < tree->vertices.count; i++)
        if (!hg_brief_owns(b->brief, vertices[i].end.at)) vertices[i].cost = vertices[i].credit = 0;
    for (uint32_t i = 0; i < tree->vertices.count; i++)
        for (uint32_t at = i; whole[i].is_required && at != HG_NONE; at = whole[at].parent)
            vertices[at] = whole[at];
    for (size_t node = 0; node < problem->model.nodes.count; node++) {
        if (problem->model.nodes.items[node].kind != HG_LANDING) continue;
        if (!b->searched->layout.solution.open[node]) continue;
        for (uint32_t at = problem->meanings.items[node].landing->spur; at != HG_NONE;
             at = whole[at].parent)
            vertices[at] = whole[at];
    }
    return true;
}

/* They are the first nodes, so each has the index of its segment. */
static bool add_roads(problem_builder *b) {
    const hg_landing_list *landings = &b->candidates->landings;
    hg_spur_load *loads;
    hg_spur_segments segments;
    if (!HG_POOL_ARRAY(&b->scratch, loads, landings->count, b->error)) return false;
    for (size_t i = 0; i < landings->count; i++)
        loads[i].vertex = offers(b, i) ? landings->items[i].spur : HG_NONE;
    hg_spur_tree tree = b->candidates->spurs;
    if (b->is_own_only && !waive_foreign_pieces(b, &tree)) return false;
    if (!hg_spur_segments_find(&segments, &tree, loads, landings->count, &b->scratch, b->error))
        return false;
    for (size_t i = 0; i < landings->count; i++)
        b->parents[i] = hg_spur_segment_ending_at(&segments, loads[i].vertex);
    for (size_t i = 0; i < segments.count; i++) {
        const hg_spur_segment *segment = &segments.items[i];
        hg_node node = {.kind = HG_ROAD,
                        .parent = segment->parent,
                        .cost = segment->cost,
                        .required = segment->is_required};
        if (!add_node(b, node, (hg_node_meaning){.vertex = segment->end})) return false;
    }
    return true;
}

/* Adds the node of a cost that a sale pays once, unless an earlier block has paid it. */
static bool add_once(const problem_builder *b, const hg_landing *landing, const hg_machine *machine,
                     bool is_of_stands, double cost, uint32_t *node) {
    const hg_block_brief *brief = b->brief;
    hg_move_in move_in = {brief->block->units.items[landing->unit], (uint32_t)machine->index,
                          is_of_stands};
    if (*node != HG_NONE || b->is_own_only) return true;
    if (hg_move_in_is_paid(move_in, brief->units, brief->earlier, brief->index)) return true;
    *node = next_node(b);
    return add_node(b, (hg_node){.kind = HG_SHARED_COST, .parent = HG_NONE, .cost = cost},
                    (hg_node_meaning){0});
}

/* The machine's move-in to a sale, and the one landing and set-up that all its stands there share.
 */
static bool add_move_ins(const problem_builder *b, uint32_t sale, const hg_machine *machine) {
    uint32_t *move_in = &b->move_ins[sale * b->config->machines.count + machine->index];
    uint32_t of_stands = *move_in = HG_NONE;
    for (size_t i = 0; i < b->candidates->landings.count; i++) {
        const hg_landing *landing = &b->candidates->landings.items[i];
        const hg_candidate_fan *fan = &b->candidates->fans.items[i];
        if (landing->sale != sale || !offers(b, i)) continue;
        if (machine->move_in_cost > 0 &&
            !add_once(b, landing, machine, false, machine->move_in_cost, move_in))
            return false;
        if (!landing->is_stand || fan->lines.count == 0 || fan->lines.items[0].machine != machine)
            continue;
        double cost =
            b->config->landing.cost + machine->setup_cost - hg_setting_cost(landing, machine);
        if (!add_once(b, landing, machine, true, cost, &of_stands)) return false;
        b->parents[i] = of_stands;
    }
    return true;
}

static bool open_setting(const problem_builder *b, uint32_t parent, hg_node_meaning meaning) {
    const hg_machine *machine = meaning.candidate->machine;
    uint32_t move_in =
        b->move_ins[meaning.landing->sale * b->config->machines.count + machine->index];
    hg_node setting = {.kind = HG_SETTING,
                       .parent = parent,
                       .slot = hg_machine_slot(machine),
                       .cost = hg_setting_cost(meaning.landing, machine) +
                               hg_landing_pad_cost(meaning.landing, machine)};
    if (!add_node(b, setting, meaning)) return false;
    return move_in == HG_NONE || hg_problem_add_need(b->model, next_node(b) - 1, move_in, b->error);
}

/* A guyline's artificial anchor is paid once, whichever of the tower's lines pull on it. */
static bool add_guy_anchors(const problem_builder *b, const hg_candidate_fan *fan) {
    hg_node anchor = {
        .kind = HG_SHARED_COST, .parent = HG_NONE, .cost = b->config->anchors.artificial_cost};
    for (size_t i = 0; i < b->config->machines.count * HG_GUY_SPOKES; i++)
        b->guys[i] = HG_NONE;
    for (const hg_candidate *line = fan->lines.items; line < fan->lines.items + fan->lines.count;
         line++)
        for (size_t spoke = 0; line->built_guys >> spoke; spoke++) {
            uint32_t *node = &b->guys[line->machine->index * HG_GUY_SPOKES + spoke];
            if (!(line->built_guys >> spoke & 1) || *node != HG_NONE || anchor.cost == 0) continue;
            *node = next_node(b);
            if (!add_node(b, anchor, (hg_node_meaning){0})) return false;
        }
    return true;
}

/* Of the line that was added last. */
static bool need_guy_anchors(const problem_builder *b, const hg_candidate *line) {
    for (size_t spoke = 0; line->built_guys >> spoke; spoke++) {
        uint32_t node = b->guys[line->machine->index * HG_GUY_SPOKES + spoke];
        if (!(line->built_guys >> spoke & 1) || node == HG_NONE) continue;
        if (!hg_problem_add_need(b->model, next_node(b) - 1, node, b->error)) return false;
    }
    return true;
}

static bool add_setting(const problem_builder *b, uint32_t parent, const hg_candidate_fan *fan,
                        const hg_machine *machine) {
    const hg_landing *landing = b->problem->meanings.items[parent].landing;
    uint32_t first = next_node(b);
    for (size_t i = 0; i < fan->lines.count; i++) {
        const hg_candidate *candidate = &fan->lines.items[i];
        if (candidate->machine != machine) continue;
        hg_node_meaning meaning = {landing, .candidate = candidate};
        hg_node cableway = {.kind = HG_CABLEWAY,
                            .parent = first,
                            .cost = candidate->rigging_cost,
                            .required = candidate->drawn && candidate->drawn->required,
                            .haul_m3 = landing->haul_m3 - b->config->haul_m3};
        if (!hg_seams_trim(&b->seams, meaning, &cableway.tiles, &b->model->pool, b->error))
            return false;
        if (cableway.tiles.count == 0 && !cableway.required) continue;
        if (next_node(b) == first && !open_setting(b, parent, meaning)) return false;
        if (!add_node(b, cableway, meaning)) return false;
        if (!need_guy_anchors(b, candidate)) return false;
    }
    return true;
}

/* One that a later block will have to build costs this one nothing. */
static bool add_landing(const problem_builder *b, size_t index) {
    const hg_landing *landing = &b->candidates->landings.items[index];
    if (!offers(b, index)) return true;
    if (!add_guy_anchors(b, &b->candidates->fans.items[index])) return false;
    uint32_t own = next_node(b);
    hg_node node = {.kind = HG_LANDING,
                    .parent = b->parents[index],
                    .cost = landing->required && landing->is_ahead ? 0 : landing->cost,
                    .required = landing->required && !landing->is_ahead};
    if (!add_node(b, node, (hg_node_meaning){.landing = landing})) return false;
    for (size_t i = 0; i < b->config->machines.count; i++)
        if (!add_setting(b, own, &b->candidates->fans.items[index], &b->config->machines.items[i]))
            return false;
    return true;
}

/* A price on leaving a square metre at which the least patch that is flagged is worth any loss on
 * its timber and a spur, landing, machine and line of its own. */
static double price_of_leaving(const problem_builder *b) {
    const hg_site *site = &b->ground->site;
    const hg_node *nodes = b->model->nodes.items;
    double dearest[HG_NODE_KINDS] = {0}, worst_loss_m2 = 0, cell_m = site->grid.cell_m;
    for (size_t i = 0; i < b->model->nodes.count; i++) {
        double cost = nodes[i].cost;
        if (nodes[i].kind == HG_LANDING)
            for (uint32_t above = nodes[i].parent; above != HG_NONE; above = nodes[above].parent)
                cost += nodes[above].cost;
        dearest[nodes[i].kind] = hg_max(dearest[nodes[i].kind], cost);
    }
    for (size_t i = 0; i < site->parcel_count; i++) {
        const hg_parcel *parcel = &site->parcels[i];
        double value =
            hg_candidate_base(b->config, parcel) + HG_LANE(b->problem->least, parcel->number);
        worst_loss_m2 = hg_max(worst_loss_m2, -value / parcel->area_m2);
    }
    double fixed_cost = dearest[HG_LANDING] + dearest[HG_SETTING] + dearest[HG_CABLEWAY];
    fixed_cost += 3 * b->config->anchors.artificial_cost; /* of its guylines */
    for (size_t i = 0; i < b->config->machines.count; i++)
        fixed_cost += b->config->machines.items[i].move_in_cost;
    double least_m2 = cell_m * cell_m;
    if (b->config->borders.felling_reach_m > 0) /* so less is adopted */
        least_m2 = hg_max(least_m2, b->config->borders.least_patch_m2);
    return 1 + 2 * (worst_loss_m2 + fixed_cost / least_m2);
}

static void find_least(const problem_builder *b) {
    hg_tile *least = b->problem->least;
    for (size_t place = 0; place < hg_tile_count(b->ground->site.parcel_count); place++)
        least[place] = hg_tile_of(INFINITY);
    for (size_t i = 0; i < b->candidates->landings.count; i++) {
        const hg_candidate_fan *fan = &b->candidates->fans.items[i];
        if (b->candidates->landings.items[i].is_ahead || !offers(b, i)) continue;
        for (size_t k = 0; k < fan->lines.count; k++)
            hg_tiles_lower(&fan->lines.items[k].tiles, least);
    }
}

static bool add_parcels(const problem_builder *b) {
    const hg_site *site = &b->ground->site;
    hg_block_problem *problem = b->problem;
    find_least(b);
    if (b->brief->planning->harvest == HG_HARVEST_ALL && !b->is_own_only &&
        !b->candidates->is_settled)
        problem->leaving_m2 = price_of_leaving(b);
    for (size_t number = 0; number < site->parcel_count; number++) {
        const hg_parcel *parcel = &site->parcels[site->numbered[number]];
        hg_problem_parcel entry = {.leave =
                                       0 - hg_problem_round(problem->leaving_m2 * parcel->area_m2),
                                   .base = hg_candidate_base(b->config, parcel),
                                   .volume_m3 = parcel->volume_m3};
        if (HG_LANE(problem->least, number) < INFINITY) problem->is_reached[number] = true;
        if (!HG_APPEND(&b->model->parcels, entry, b->error)) return false;
    }
    return true;
}

/* Mostly enough, so that the lists need not grow. */
static bool reserve_nodes(const problem_builder *b) {
    size_t count = 0;
    for (size_t i = 0; i < b->candidates->landings.count; i++)
        count +=
            b->candidates->fans.items[i].lines.count + b->config->machines.count * HG_GUY_SPOKES;
    if (!HG_RESERVE(&b->model->nodes, count, b->error)) return false;
    return HG_RESERVE(&b->problem->meanings, count, b->error);
}

static bool build(problem_builder *b) {
    hg_block_problem *problem = b->problem;
    size_t landings = b->candidates->landings.count, machines = b->config->machines.count;
    size_t parcels = b->ground->site.parcel_count;
    if (!HG_POOL_ARRAY(&b->scratch, b->parents, landings, b->error)) return false;
    if (!HG_POOL_ARRAY(&b->scratch, b->move_ins, b->ground->sale_count * machines, b->error))
        return false;
    if (!HG_POOL_ARRAY(&b->scratch, b->guys, machines * HG_GUY_SPOKES, b->error)) return false;
    if (!HG_POOL_ARRAY(&problem->pool, problem->least, hg_tile_count(parcels), b->error))
        return false;
    if (!problem->is_reached &&
        !HG_POOL_ARRAY(&problem->pool, problem->is_reached, parcels, b->error))
        return false;
    if (!b->is_own_only &&
        !hg_seams_find(&b->seams, b->brief, b->ground, &b->candidates->landings, b->error))
        return false;
    if (!reserve_nodes(b) || !add_roads(b)) return false;
    for (uint32_t sale = 0; sale < b->ground->sale_count; sale++)
        for (size_t i = 0; i < machines; i++)
            if (!add_move_ins(b, sale, &b->config->machines.items[i])) return false;
    for (size_t i = 0; i < landings; i++)
        if (!add_landing(b, i)) return false;
    return add_parcels(b);
}

static bool state(problem_builder b) {
    b.model = &b.problem->model;
    b.config = b.brief->config;
    bool is_built = build(&b);
    hg_seams_free(&b.seams);
    hg_pool_free(&b.scratch);
    return is_built;
}

bool hg_problem_state(hg_block_problem *problem, const hg_block_brief *brief,
                      const hg_block_ground *ground, const hg_block_candidates *candidates,
                      hg_error *error) {
    hg_problem_free(&problem->model);
    problem->model.max_landings =
        isnan(candidates->max_landings) ? 0 : (size_t)candidates->max_landings;
    problem->meanings.count = 0;
    return state((problem_builder){problem, .brief = brief, .ground = ground,
                                   .candidates = candidates, .error = error});
}

bool hg_problem_state_own(hg_block_problem *problem, const hg_block_stages *stages,
                          hg_error *error) {
    return state((problem_builder){problem, .brief = &stages->brief, .ground = &stages->ground,
                                   .candidates = &stages->candidates, .is_own_only = true,
                                   .searched = stages, .error = error});
}
