#include "pipeline/plan/builder.h"

typedef struct {
    const char *landing_id;
    size_t line_count;
    hg_accounts accounts;
} setting_so_far;

/* Adds each parcel to the accounts, and to the pieces of the outline at hand. */
static bool book(hg_plan_builder *b, hg_node_meaning meaning, const hg_operation *operation,
                 hg_accounts *sum) {
    const hg_config *config = b->stages->brief.config;
    const hg_unit_ground *ground = &b->stages->ground;
    for (size_t i = 0; i < operation->deliveries.count; i++) {
        hg_delivery delivery = operation->deliveries.items[i];
        const hg_parcel *parcel = &ground->site.parcels[delivery.parcel];
        double volume_m3 = parcel->volume_m3, machine_s = volume_m3 * delivery.seconds_m3;
        hg_accounts accounts = {
            .area_m2 = parcel->area_m2,
            .volume_m3 = volume_m3,
            .revenue = volume_m3 * config->types.items[parcel->type].price_m3,
            .costs = {[HG_FELLING_COST] = volume_m3 * config->felling_m3,
                      [HG_YARDING_COST] = machine_s * meaning.candidate->machine->cost_per_s,
                      [HG_HAUL_COST] = volume_m3 * meaning.landing->haul_m3,
                      [HG_OTHER_COST] = volume_m3 * config->other_m3},
            .machine_s = machine_s,
            .moment_m4 = volume_m3 * delivery.distance_m,
        };
        hg_accounts_add(sum, &accounts);
        if (!HG_APPEND(&b->pieces, ground->mosaic.shapes[parcel->piece], b->error)) return false;
    }
    return true;
}

static bool is_given_id(const hg_given_layout *given, const char *id) {
    for (size_t i = 0; i < given->lines.count; i++)
        if (hg_id_same(given->lines.items[i].id, id)) return true;
    return false;
}

/* The program's lines are named after their landing, and keep clear of the planner's ids. */
static const char *name_line(hg_plan_builder *b, const hg_candidate *line,
                             setting_so_far *setting) {
    hg_pool *pool = &b->plan->pool;
    setting->line_count++;
    if (line->drawn) return line->drawn->id;
    const char *id =
        hg_pool_format(pool, b->error, "%s-%zu", setting->landing_id, setting->line_count);
    while (is_given_id(b->stages->brief.given, id))
        id = hg_pool_format(pool, b->error, "%s_", id);
    return id;
}

static bool draw_line(hg_plan_builder *b, hg_node_meaning meaning, const hg_operation *operation,
                      setting_so_far *setting) {
    hg_accounts accounts = {.costs[HG_RIGGING_COST] = meaning.candidate->rigging_cost};
    size_t first_piece = b->pieces.count;
    const char *id = name_line(b, meaning.candidate, setting);
    if (!id) return false;
    if (!book(b, meaning, operation, &accounts)) return false;
    hg_accounts_add(&setting->accounts, &accounts);

    hg_cableway_row *line = hg_lines_add(b->plan, id, meaning, operation, &b->stages->ground.site);
    line->landing_id = setting->landing_id;
    line->volume_m3 = accounts.volume_m3;
    if (b->pieces.count == first_piece) {
        line->message = "it yards nothing";
        return true;
    }
    hg_corridor_row *corridor = hg_plan_add_corridor(b->plan);
    corridor->cableway_id = id;
    corridor->landing_id = setting->landing_id;
    corridor->area_ha = accounts.area_m2 / HG_HECTARE_M2;
    corridor->volume_m3 = accounts.volume_m3;
    return hg_draw_outline(b, first_piece, &corridor->shape);
}

static bool draw_operation(hg_plan_builder *b, uint32_t node, hg_operation *operation,
                           setting_so_far *setting) {
    const hg_unit_stages *stages = b->stages;
    hg_node_meaning meaning = stages->problem.meanings.items[node];
    hg_assignment assignment = {meaning.landing, meaning.candidate, stages->layout.solution.owner,
                                node};
    if (!hg_fleet_describe(&stages->candidates.fleet, assignment, operation, &b->scratch, b->error))
        return false;
    for (size_t i = 0; i < operation->trails.count; i++) {
        const hg_trail *trail = &operation->trails.items[i];
        hg_skid_trail_row *row = hg_plan_add_skid_trail(b->plan);
        row->shape = hg_plan_shape_of(b->plan, trail->points, trail->point_count);
        row->landing_id = setting->landing_id;
        row->volume_m3 = trail->volume_m3;
    }
    if (hg_candidate_has_line(meaning.candidate)) return draw_line(b, meaning, operation, setting);
    return book(b, meaning, operation, &setting->accounts);
}

static bool draw_cutting_unit(hg_plan_builder *b, const hg_machine *machine,
                              const setting_so_far *setting) {
    const hg_accounts *accounts = &setting->accounts;
    if (b->pieces.count == 0) return true; /* its lines are required, and yard nothing */
    hg_cutting_unit_row *row = hg_plan_add_cutting_unit(b->plan);
    row->landing_id = setting->landing_id;
    row->machine = machine->name;
    row->system = hg_machine_system_name(machine);
    row->area_ha = accounts->area_m2 / HG_HECTARE_M2;
    row->volume_m3 = accounts->volume_m3;
    row->ayd_m = accounts->moment_m4 / accounts->volume_m3;
    row->machine_hours = accounts->machine_s / HG_HOUR_S;
    row->revenue = accounts->revenue;
    row->felling_cost = accounts->costs[HG_FELLING_COST];
    row->yarding_cost = accounts->costs[HG_YARDING_COST];
    row->haul_cost = accounts->costs[HG_HAUL_COST];
    row->other_cost = accounts->costs[HG_OTHER_COST];
    return hg_draw_outline(b, 0, &row->shape);
}

/* The first open stand of a yarder is the one whose accounts show its move-in. */
static bool pays_move_in(const hg_unit_stages *stages, uint32_t landing) {
    const hg_node *nodes = stages->problem.model.nodes.items;
    uint32_t move_in = nodes[landing].parent;
    if (move_in == HG_NONE || nodes[move_in].kind != HG_SHARED_COST) return false;
    for (uint32_t other = move_in; other < landing; other++)
        if (nodes[other].parent == move_in && stages->layout.solution.open[other]) return false;
    return true;
}

/* A setting's cableways follow it in the problem, by azimuth. */
bool hg_draw_setting(hg_plan_builder *b, uint32_t node, const char *landing_id,
                     hg_accounts *landing) {
    const hg_problem *model = &b->stages->problem.model;
    hg_node_meaning meaning = b->stages->problem.meanings.items[node];
    const hg_machine *machine = meaning.candidate->machine;
    setting_so_far setting = {.landing_id = landing_id};
    setting.accounts.costs[HG_SETUP_COST] = hg_setting_cost(meaning.landing, machine);
    if (pays_move_in(b->stages, model->nodes.items[node].parent)) {
        setting.accounts.costs[HG_SETUP_COST] = machine->setup_cost;
        landing->costs[HG_LANDING_COST] += b->stages->brief.config->landing.cost;
    }
    b->pieces.count = 0;
    for (uint32_t child = node + 1; child < model->nodes.count; child++) {
        if (model->nodes.items[child].parent != node) break;
        if (!b->stages->layout.solution.open[child]) continue;
        hg_operation operation = {0};
        bool drawn = draw_operation(b, child, &operation, &setting);
        hg_operation_free(&operation);
        if (!drawn) return false;
    }
    hg_accounts_add(landing, &setting.accounts);
    return draw_cutting_unit(b, machine, &setting);
}
